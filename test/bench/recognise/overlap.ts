// Says from poses and depth alone, without the recogniser, whether a frame shows what other frames showed.
import { invert, transform } from '../../../src/space/pose.ts';
import { DEGREE, distance, dot, normalize, subtract, type Vec3 } from '../../../src/space/vector.ts';
import type { Frame } from '../../drivers/footage.ts';

const GRID = 8;
const LEAST_SHARE = 0.3;
const SAME_SIDE_COSINE = Math.cos(35 * DEGREE);
const MOST_REACH_RATIO = 2;

function metersAt({ depth }: Frame, x: number, y: number) {
  if (!depth || Math.min(x, y) < 0 || Math.max(x, y) >= 1) return 0;
  return depth.millimetres[Math.floor(y * depth.height) * depth.width + Math.floor(x * depth.width)] / 1000;
}

/** The point of the room at a place in a frame (0 to 1), or nothing where there is no depth. */
export function pointIn(frame: Frame, x: number, y: number): Vec3 | undefined {
  const { width, height, fx, fy, cx, cy } = frame.lens;
  const meters = metersAt(frame, x, y);
  return meters
    ? transform(frame.pose, [(meters * (x * width - cx)) / fx, (meters * (cy - y * height)) / fy, -meters])
    : undefined;
}

/** Whether a frame shows a point unhidden, from about the side and the distance of `eye`. */
function showsAlike(frame: Frame, point: Vec3, eye: Vec3) {
  const own = frame.pose.position;
  const isSameSide = dot(normalize(subtract(own, point)), normalize(subtract(eye, point))) > SAME_SIDE_COSINE;
  if (!isSameSide || Math.abs(Math.log(distance(own, point) / distance(eye, point))) > Math.log(MOST_REACH_RATIO))
    return false;
  const { width, height, fx, fy, cx, cy } = frame.lens;
  const [x, y, z] = transform(invert(frame.pose), point);
  return z < 0 && Math.abs(metersAt(frame, (cx + (fx * x) / -z) / width, (cy - (fy * y) / -z) / height) + z) < 0.1 * -z;
}

export function seesWhatWasLearned(frame: Frame, learned: readonly Frame[]) {
  let count = 0;
  for (let cell = 0; cell < GRID ** 2; cell++) {
    const point = pointIn(frame, ((cell % GRID) + 0.5) / GRID, (Math.floor(cell / GRID) + 0.5) / GRID);
    if (point && learned.some((other) => showsAlike(other, point, frame.pose.position))) count++;
  }
  return count >= LEAST_SHARE * GRID ** 2;
}
