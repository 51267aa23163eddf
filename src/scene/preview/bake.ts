import { normalOf, rightOf, upOf } from '../../space/pose.ts';
import { add, clamp, dot, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { rgbOf } from '../rgb.ts';
import type { Scenery } from './scenery.ts';
import { AXES, distanceToBlock, faceOf, type Block, type Panel } from './shapes.ts';

// Shade is worked out once for each vertex, so no shadow has finer detail than a cell.
const CELL_METERS = 0.055;
const COARSE_CELL_METERS = 0.11;
const WASHED_CELL_METERS = 0.16;
// A floor that spans a whole house, or a note that an import has put miles away, would otherwise stop the page.
const MOST_CELLS = 100;
// How far from a surface the probes for shade are.
const PROBE_REACHES_METERS = [0.03, 0.08, 0.17, 0.34];
const TO_LIGHT = normalize([-0.45, 0.62, 0.64]);
// How much of red, green and blue full shade takes away. Shade is a little cool and light a little warm, as by a window.
const SHADE_DEPTHS = [0.4, 0.39, 0.35];
// Where a rounded edge is cut, as shares of its radius.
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

/** The share of the light that reaches a point. It probes towards the light, and a probe near a block adds less. */
function openness(point: Vec3, normal: Vec3, occluders: readonly Block[]): number {
  const near = occluders.filter((each) => distanceToBlock(each, point) < 2 * PROBE_REACHES_METERS.at(-1)!);
  const direction = normalize(add(normal, scale(TO_LIGHT, 0.55)));
  let open = 0;
  for (const reach of PROBE_REACHES_METERS) {
    const probe = add(point, scale(direction, reach));
    const openClearance = reach * dot(direction, normal);
    const clearance = near.reduce((least, each) => Math.min(least, distanceToBlock(each, probe)), openClearance);
    open += clamp(clearance / openClearance, -0.3, 1);
  }
  return open / PROBE_REACHES_METERS.length;
}

function bevelStepsFor(radius: number): readonly number[] {
  if (radius > LEAST_ROUNDED_METERS) return BEVEL_STEPS;
  return radius > 0 ? [0, 1] : [0];
}

/** Where a face's grid lines lie along one axis: close together round its edges, and evenly spaced between them. */
function gridLines(from: number, to: number, radius: number, cellMeters: number): number[] {
  const flat = to - from - 2 * radius;
  const count = Math.min(MOST_CELLS, Math.ceil(flat / cellMeters - 1e-6));
  const middle = Array.from({ length: Math.max(0, count - 1) }, (_, i) => from + radius + (flat * (i + 1)) / count);
  const bevel = bevelStepsFor(radius).map((step) => step * radius);
  return [...bevel.map((by) => from + by), ...middle, ...bevel.map((by) => to - by).reverse()];
}

/** Adds a panel as a grid of lit vertices. If it is a face of `block`, its edges are rounded. */
function addFace(mesh: BakedMesh, { pose, extent, colour }: Panel, occluders: readonly Block[], block?: Block): void {
  const right = rightOf(pose);
  const up = upOf(pose);
  const out = normalOf(pose);
  const isPlain = typeof colour === 'string';
  const isBackWall = !block && out[2] > 0.9;
  const shadedCellMeters = isBackWall ? CELL_METERS : COARSE_CELL_METERS;
  const plainCellMeters = occluders.length === 0 ? 1 : shadedCellMeters;
  const cellMeters = isPlain ? plainCellMeters : WASHED_CELL_METERS;
  const xs = gridLines(extent.left, extent.right, block?.radius ?? 0, cellMeters);
  const ys = gridLines(extent.bottom, extent.top, block?.radius ?? 0, cellMeters);
  for (const [row, y] of ys.entries()) {
    for (const [column, x] of xs.entries()) {
      const flat = add(pose.position, add(scale(right, x), scale(up, y)));
      const { point, normal } = block ? roundOff(block, flat) : { point: flat, normal: out };
      const shade = 1 - openness(point, normal, occluders);
      const light = 0.88 + 0.16 * dot(normal, TO_LIGHT);
      const vertex = mesh.positions.length / 3;
      const rgb = isPlain ? rgbOf(colour) : colour(point);
      mesh.positions.push(...point);
      mesh.spots.push(x, y);
      mesh.colours.push(...rgb.map((value, channel) => value * light * (1 - shade * SHADE_DEPTHS[channel]!)));
      const below = vertex - xs.length;
      if (row > 0 && column > 0) mesh.indices.push(below - 1, below, vertex, below - 1, vertex, vertex - 1);
    }
  }
}

/** Moves a point of a block's sharp-edged box onto its rounded surface. */
function roundOff({ centre, half, radius }: Block, point: Vec3): { point: Vec3; normal: Vec3 } {
  const inner = (i: 0 | 1 | 2): number => clamp(point[i], centre[i] - half[i] + radius, centre[i] + half[i] - radius);
  const core: Vec3 = [inner(0), inner(1), inner(2)];
  const normal = normalize(subtract(point, core));
  return { point: add(core, scale(normal, radius)), normal };
}

/** One mesh with soft light in its colours, so that drawing the room costs next to nothing. */
export function bake({ panels, blocks, occluders }: Scenery): BakedMesh {
  const mesh: BakedMesh = { positions: [], colours: [], spots: [], indices: [] };
  for (const panel of panels) addFace(mesh, panel, occluders);
  for (const block of blocks) for (const normal of AXES) addFace(mesh, faceOf(block, normal), occluders, block);
  return mesh;
}
