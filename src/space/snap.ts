import { IDENTITY, compose, invert, normalOf, rightOf, transform, type Pose } from './pose.ts';
import { cornersOf, extentOf, type Extent } from './ray.ts';
import { DEGREE, distance, dot } from './vector.ts';

const GAP_METERS = 0.012;
const PULL_METERS = 0.02;
// Two taps on one wall differ in depth and angle by about this much.
const SAME_SURFACE_METERS = 0.03;
const SAME_WAY = Math.cos(8 * DEGREE);

export interface Placed {
  readonly pose: Pose;
  readonly extent: Extent;
}

const liesWith = (a: Pose, b: Pose): boolean =>
  dot(normalOf(a), normalOf(b)) > SAME_WAY && Math.abs(transform(invert(a), b.position)[2]) < SAME_SURFACE_METERS;

/** Where a sheet lies in line with another, from that one's origin: to its right, below, to its left, and above. */
const spotsRound = (other: Extent, own: Extent): [x: number, y: number][] => [
  [other.right + GAP_METERS - own.left, other.top - own.top],
  [other.left - own.left, other.bottom - GAP_METERS - own.top],
  [other.left - GAP_METERS - own.right, other.top - own.top],
  [other.left - own.left, other.top + GAP_METERS - own.bottom],
];

/** In line beside, above or below a neighbour on the same surface, if it is nearly there. Otherwise where it is. */
export function snap({ pose, extent: own }: Placed, neighbours: Iterable<Placed>): Pose {
  let [best, least] = [pose, PULL_METERS];
  for (const { pose: other, extent } of neighbours) {
    if (
      distance(other.position, pose.position) > 2 ||
      !liesWith(other, pose) ||
      dot(rightOf(other), rightOf(pose)) < SAME_WAY
    )
      continue;
    const [x, y] = transform(invert(other), pose.position);
    for (const [toX, toY] of spotsRound(extent, own)) {
      if (Math.hypot(toX - x, toY - y) >= least) continue;
      [best, least] = [{ ...other, position: transform(other, [toX, toY, 0]) }, Math.hypot(toX - x, toY - y)];
    }
  }
  return best;
}

/** The shift to some way up a pile whose sheets all show an edge. */
export const onPile = (count: number): Pose => ({
  ...IDENTITY,
  position: [count * GAP_METERS, -count * GAP_METERS, 0],
});

/** The shift that puts a copy of a sheet at its first free side that `isAllowed`, or else on top of it. */
export function shiftToFreeSide(
  { pose, extent }: Placed,
  others: readonly Placed[],
  isAllowed: (shift: Pose) => boolean,
): Pose {
  const near = others
    .filter((other) => liesWith(pose, other.pose))
    .map((other) => extentOf(cornersOf(compose(invert(pose), other.pose), other.extent)));
  const isFree = ({ position: [x, y] }: Pose): boolean =>
    near.every(
      ({ left, right, bottom, top }) =>
        left >= x + extent.right || right <= x + extent.left || bottom >= y + extent.top || top <= y + extent.bottom,
    );
  const sides = spotsRound(extent, extent).map(([x, y]): Pose => ({ ...IDENTITY, position: [x, y, 0] }));
  const piled = near.filter(({ left, top }) => Math.hypot(left - extent.left, top - extent.top) < extent.right);
  return sides.find((shift) => isFree(shift) && isAllowed(shift)) ?? onPile(piled.length + 1);
}
