// The clean model that the overview's photos lie on: a floor, walls and tops, coloured as the photos show them.
import { invert, poseFacing, transform } from '../../space/pose.ts';
import { cornersOf } from '../../space/ray.ts';
import { UP, add, cross, distance, dot, mean, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { RoomBox } from '../../vision/photos/room-box.ts';
import type { Panel } from '../preview/shapes.ts';
import { rgbOf, type Rgb } from '../rgb.ts';
import type { Developed } from './develop.ts';
import { washOf } from './wash.ts';

export const WALL_HEIGHT_METERS = 2.4;
const UNSEEN_FLOOR = rgbOf('#cbbfae');
const SLAB = { meters: 0.12, colour: '#fbf8f2' };
const TOP_THICKNESS_METERS = 0.05;
// How much light a corner or the floor under a top loses, and over what distance that fades.
const SHADE = { depth: 0.22, meters: 0.3 };

const shaded = (colour: Rgb, metersAway: number): Rgb =>
  scale(colour, 1 - SHADE.depth * Math.exp(-Math.max(0, metersAway) / SHADE.meters));

/** The middle of a box's floor. */
export function middleOf({ floor, walls }: RoomBox): Vec3 {
  const halves = walls.map(({ outward, meters }) => scale(outward, meters / 2));
  return halves.reduce(add, scale(floor.outward, floor.meters));
}

/** From the middle of the box to one of its walls. */
const halfSpanTo = ({ walls }: RoomBox, index: number): number =>
  (walls[index % 4]!.meters + walls[(index + 2) % 4]!.meters) / 2;

/** The rectangle of a box's floor. */
export function groundOf(box: RoomBox): Omit<Panel, 'colour'> {
  const across = halfSpanTo(box, 1);
  const along = halfSpanTo(box, 0);
  return {
    pose: poseFacing(middleOf(box), UP, box.walls[0].outward),
    extent: { left: -across, right: across, bottom: -along, top: along },
  };
}

/** The four sides that give a level rectangle a thickness. */
function edgesOf({ pose, extent }: Omit<Panel, 'colour'>, meters: number, colour: Panel['colour']): Panel[] {
  const corners = cornersOf(pose, extent);
  return corners.map((from, index) => {
    const to = corners[(index + 1) % 4]!;
    const half = distance(from, to) / 2;
    const outward = cross(subtract(to, from), UP);
    return {
      pose: poseFacing(mean([from, to]), outward, UP),
      extent: { left: -half, right: half, bottom: -meters, top: 0 },
      colour,
    };
  });
}

/** How far a point is from the nearest wall that is there, other than one. */
function metersToWalls({ walls }: RoomBox, point: Vec3, except = -1): number {
  const others = walls.filter(({ samples }, index) => samples.length > 0 && index !== except);
  return Math.min(...others.map(({ outward, meters }) => meters - dot(outward, point)));
}

function metersFromUnderTops({ tops }: RoomBox, point: Vec3): number {
  const gaps = tops.map(({ pose, extent: { left, right, bottom, top } }) => {
    const [x, y] = transform(invert(pose), point);
    return Math.hypot(Math.max(0, left - x, x - right), Math.max(0, bottom - y, y - top));
  });
  return Math.min(...gaps);
}

function floorOf(box: RoomBox, developed: readonly Developed[]): Panel[] {
  const wash = washOf(box.floor.samples, developed);
  const colour = (point: Vec3): Rgb =>
    shaded(wash?.(point) ?? UNSEEN_FLOOR, Math.min(metersToWalls(box, point), metersFromUnderTops(box, point)));
  return [{ ...groundOf(box), colour }, ...edgesOf(groundOf(box), SLAB.meters, SLAB.colour)];
}

function wallsOf(box: RoomBox, developed: readonly Developed[]): Panel[] {
  return box.walls.flatMap(({ outward, samples }, index) => {
    const wash = washOf(samples, developed);
    if (!wash) return [];
    const pose = poseFacing(add(middleOf(box), scale(outward, halfSpanTo(box, index))), scale(outward, -1), UP);
    const half = halfSpanTo(box, index + 1);
    const colour = (point: Vec3): Rgb =>
      shaded(wash(point), Math.min(metersToWalls(box, point, index), point[1] + box.floor.meters));
    return { pose, extent: { left: -half, right: half, bottom: 0, top: WALL_HEIGHT_METERS }, colour };
  });
}

/** Only the walls that a photo shows are there. */
export function shellOf(box: RoomBox, developed: readonly Developed[]): Panel[] {
  const tops = box.tops.flatMap((top) => {
    const colour = washOf(top.samples, developed);
    return colour
      ? [{ ...top, colour }, ...edgesOf(top, TOP_THICKNESS_METERS, (point) => shaded(colour(point), 0))]
      : [];
  });
  return [...floorOf(box, developed), ...wallsOf(box, developed), ...tops];
}
