import { yawBetween } from '../../space/angles.ts';
import { rotate, yawPose, type Pose } from '../../space/pose.ts';
import { add, dot, length, level, mean, scale, subtract, type Vec3 } from '../../space/vector.ts';

// Two points straight above one another say nothing of the heading.
const LEAST_SPAN_METERS = 0.05;
// Nor do two level rays say how far along them anything is.
const LEAST_SLOPE = 0.02;
const NEAREST_METERS = 0.1;

/** A ray of this visit that passes through a stored point. */
export interface SightLine {
  readonly eye: Vec3;
  readonly ray: Vec3;
  readonly stored: Vec3;
}

/**
 * Gives each `rootFromVisit`, as a turn about the vertical and a shift, that puts both stored points on their rays:
 * none, one or two. The rays may start at different eyes. The points' difference in height ties how far along one ray
 * to how far along the other, and their level distance then gives a quadratic.
 */
export function solveTwoRays(a: SightLine, b: SightLine): Pose[] {
  const [steep, other] = Math.abs(a.ray[1]) > Math.abs(b.ray[1]) ? [a, b] : [b, a];
  const storedSpan = subtract(steep.stored, other.stored);
  const spanMeters = length(level(storedSpan));
  if (spanMeters < LEAST_SPAN_METERS || Math.abs(steep.ray[1]) < LEAST_SLOPE) return [];

  // The steep ray's reach is `offset + ratio × the other's`, so the span that is seen is `start + step × the other's`.
  const eyeSpan = subtract(steep.eye, other.eye);
  const offset = (storedSpan[1] - eyeSpan[1]) / steep.ray[1];
  const ratio = other.ray[1] / steep.ray[1];
  const start = level(add(eyeSpan, scale(steep.ray, offset)));
  const step = level(subtract(scale(steep.ray, ratio), other.ray));
  const middle = -dot(start, step) / dot(step, step);
  const halfWidth = Math.sqrt(middle ** 2 - (dot(start, start) - spanMeters ** 2) / dot(step, step));

  // With no root, these are not numbers, and fail the test.
  const reaches = [middle - halfWidth, middle + halfWidth].filter(
    (reach) => reach > NEAREST_METERS && offset + ratio * reach > NEAREST_METERS,
  );
  return reaches.map((reach) => {
    const steepSeen = add(steep.eye, scale(steep.ray, offset + ratio * reach));
    const otherSeen = add(other.eye, scale(other.ray, reach));
    const yaw = yawBetween(subtract(steepSeen, otherSeen), storedSpan);
    return yawPose(
      yaw,
      subtract(mean([steep.stored, other.stored]), rotate(yawPose(yaw), mean([steepSeen, otherSeen]))),
    );
  });
}
