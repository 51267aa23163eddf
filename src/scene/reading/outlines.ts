// Where things are on the screen, in CSS pixels from its middle, y down.
import { paperExtent } from '../../notes/paper-size.ts';
import { compose, invert, type Pose } from '../../space/pose.ts';
import { cornersOf, type Extent } from '../../space/ray.ts';
import type { Rect } from '../../text/rect.ts';
import type { DrawnNote, View } from '../paper/drawn-note.ts';

// A corner that is nearer than this, or behind the eye, is taken to be this near. It is then far off the screen, on
// its own side.
const NEAREST_METERS = 0.02;

type Point = readonly [x: number, y: number];

/** The corners of a convex shape, in order. */
export type Outline = readonly Point[];

export function outlineAt(pose: Pose, extent: Extent, view: View): Outline {
  return cornersOf(compose(invert(view.pose), pose), extent).map(([x, y, z]) => {
    const pixelsAMeter = view.pixelsAtOneMeter / Math.max(-z, NEAREST_METERS);
    return [x * pixelsAMeter, -y * pixelsAMeter];
  });
}

/** For a note that is in view. */
export const outlineOfPaper = ({ worldPose, lettered, size }: DrawnNote, view: View): Outline =>
  outlineAt(worldPose!, paperExtent(lettered.height, size.value), view);

export const outlineOfRect = ({ x, y, width, height }: Rect): Outline => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** The middle of the screen: this share of its width and of its height. */
export function outlineOfScreen(view: View, share = 1): Outline {
  const width = share * view.width;
  const height = share * view.height;
  return outlineOfRect({ x: -width / 2, y: -height / 2, width, height });
}

/** The least and the most that an outline reaches along a direction. */
function spanAlong(outline: Outline, dx: number, dy: number): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const [x, y] of outline) {
    least = Math.min(least, x * dx + y * dy);
    most = Math.max(most, x * dx + y * dy);
  }
  return [least, most];
}

/** The widest gap between two outlines, square to any of their sides. It is negative only if they overlap. */
export function gapPx(a: Outline, b: Outline): number {
  let widest = -Infinity;
  for (const outline of [a, b]) {
    for (const [index, [x, y]] of outline.entries()) {
      const [nextX, nextY] = outline[(index + 1) % outline.length]!;
      const length = Math.hypot(nextX - x, nextY - y);
      if (length === 0) continue;
      const [leastA, mostA] = spanAlong(a, nextY - y, x - nextX);
      const [leastB, mostB] = spanAlong(b, nextY - y, x - nextX);
      widest = Math.max(widest, (leastA - mostB) / length, (leastB - mostA) / length);
    }
  }
  return widest;
}
