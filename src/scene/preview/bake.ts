import { normalOf, rightOf, upOf } from '../../space/pose.ts';
import { add, clamp, dot, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { rgbOf } from '../rgb.ts';
import type { Scenery } from './scenery.ts';
import { AXES, distanceToBlock, faceOf, type Block, type Panel } from './shapes.ts';

// Shade is worked out at the vertices, once, so this is as fine as a shadow gets.
const CELL_METERS = 0.055;
const COARSE_CELL_METERS = 0.11;
const SHADE_REACHES = [0.03, 0.08, 0.17, 0.34];
const TO_LIGHT = normalize([-0.45, 0.62, 0.64]);
const BEVEL_STEPS = [0, 0.3, 0.62, 1];
// A tighter curve than this is a single chamfer.
const LEAST_ROUNDED_METERS = 0.025;

export interface BakedMesh {
  readonly positions: number[];
  readonly colours: number[];
  /** Each vertex's place on its own face, in metres. */
  readonly spots: number[];
  readonly indices: number[];
}

/** How much of the light gets to a point: the less room there is in the light's direction, the less. */
function openness(point: Vec3, normal: Vec3, occluders: readonly Block[]): number {
  const near = occluders.filter((each) => distanceToBlock(each, point) < 2 * SHADE_REACHES.at(-1)!);
  const direction = normalize(add(normal, scale(TO_LIGHT, 0.55)));
  let open = 0;
  for (const reach of SHADE_REACHES) {
    const probe = add(point, scale(direction, reach));
    const expected = reach * dot(direction, normal);
    open += clamp(
      near.reduce((least, each) => Math.min(least, distanceToBlock(each, probe)), expected) / expected,
      -0.3,
      1,
    );
  }
  return open / SHADE_REACHES.length;
}

function cuts(from: number, to: number, radius: number, cellMeters: number): number[] {
  const flat = to - from - 2 * radius;
  const count = Math.ceil(flat / cellMeters - 1e-6);
  const middle = Array.from({ length: Math.max(0, count - 1) }, (_, i) => from + radius + (flat * (i + 1)) / count);
  const steps = radius > LEAST_ROUNDED_METERS ? BEVEL_STEPS : radius > 0 ? [0, 1] : [0];
  const bevel = steps.map((step) => step * radius);
  return [...bevel.map((by) => from + by), ...middle, ...bevel.map((by) => to - by).reverse()];
}

function addFace(mesh: BakedMesh, { pose, extent, colour }: Panel, occluders: readonly Block[], block?: Block): void {
  const [right, up, out, rgb] = [rightOf(pose), upOf(pose), normalOf(pose), rgbOf(colour)];
  const isBackWall = !block && out[2] > 0.9;
  const cellMeters = occluders.length === 0 ? 1 : isBackWall ? CELL_METERS : COARSE_CELL_METERS;
  const xs = cuts(extent.left, extent.right, block?.radius ?? 0, cellMeters);
  const ys = cuts(extent.bottom, extent.top, block?.radius ?? 0, cellMeters);
  for (const [row, y] of ys.entries()) {
    for (const [column, x] of xs.entries()) {
      const flat = add(pose.position, add(scale(right, x), scale(up, y)));
      const [point, normal] = block ? roundOff(block, flat) : [flat, out];
      const shade = 1 - openness(point, normal, occluders);
      const light = 0.88 + 0.16 * dot(normal, TO_LIGHT);
      const at = mesh.positions.push(...point) / 3 - 1;
      mesh.spots.push(x, y);
      // Shade is a little cool and light a little warm, as by a window.
      mesh.colours.push(...rgb.map((value, i) => value * light * (1 - shade * [0.4, 0.39, 0.35][i]!)));
      if (row > 0 && column > 0)
        mesh.indices.push(at - xs.length - 1, at - xs.length, at, at - xs.length - 1, at, at - 1);
    }
  }
}

function roundOff({ centre, half, radius }: Block, point: Vec3): [point: Vec3, normal: Vec3] {
  const inner = (i: 0 | 1 | 2): number => clamp(point[i], centre[i] - half[i] + radius, centre[i] + half[i] - radius);
  const core: Vec3 = [inner(0), inner(1), inner(2)];
  const normal = normalize(subtract(point, core));
  return [add(core, scale(normal, radius)), normal];
}

/** One mesh with soft light in its colours, so that drawing the room costs next to nothing. */
export function bake({ panels, blocks, occluders }: Scenery): BakedMesh {
  const mesh: BakedMesh = { positions: [], colours: [], spots: [], indices: [] };
  for (const panel of panels) addFace(mesh, panel, occluders);
  for (const block of blocks) for (const normal of AXES) addFace(mesh, faceOf(block, normal), occluders, block);
  return mesh;
}
