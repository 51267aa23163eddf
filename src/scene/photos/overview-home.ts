import { poseAt } from '../../space/orbit.ts';
import { invert, normalOf, rotate } from '../../space/pose.ts';
import { cornersOf } from '../../space/ray.ts';
import { DEGREE, UP, add, dot, mean, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { PlacedPhoto } from '../../vision/photos/placed-photo.ts';
import type { RoomBox } from '../../vision/photos/room-box.ts';
import type { HomeView } from '../preview/scenery.ts';
import { WALL_HEIGHT_METERS, groundOf, middleOf } from './shell.ts';

const PITCH_RADIANS = 35 * DEGREE;
// Seen from a corner, two walls show. Square on, those at the sides are slivers.
const ASIDE_RADIANS = 28 * DEGREE;
// The shares of the way from the screen's middle to its edges that the room may fill. The controls are below.
const REACH = { across: 0.96, up: 0.85, down: 0.62 };

/** Of the directions from a corner, the one that faces most of what the photos show. */
function yawFor(box: RoomBox, photos: readonly PlacedPhoto[]): number {
  const behind = mean(photos.map(({ vantage }) => normalOf(vantage.pose)));
  const wallSampleCount = box.walls.reduce((sum, { samples }) => sum + samples.length, 1);
  function meritOf(yaw: number): number {
    const back: Vec3 = [Math.sin(yaw), 0, Math.cos(yaw)];
    const shown = box.walls.filter(({ outward }) => dot(outward, back) < 0);
    return dot(back, behind) + shown.reduce((sum, { samples }) => sum + samples.length / wallSampleCount, 0);
  }
  const square = box.walls.map(({ outward: [x, , z] }) => Math.atan2(x, z));
  const yaws = square.flatMap((yaw) => [yaw - ASIDE_RADIANS, yaw + ASIDE_RADIANS]);
  return yaws.reduce((best, yaw) => (meritOf(yaw) > meritOf(best) ? yaw : best));
}

/** A viewpoint that takes in a whole room. `half` is the screen's half width and height at a distance of one. */
export function overviewHome(
  box: RoomBox,
  photos: readonly PlacedPhoto[],
  half: { width: number; height: number },
): HomeView {
  const angles = { target: middleOf(box), yaw: yawFor(box, photos), pitch: PITCH_RADIANS };
  const cameraFromRoom = invert(poseAt({ ...angles, distance: 1 }));
  const { pose, extent } = groundOf(box);
  const corners = cornersOf(pose, extent).flatMap((corner) => [corner, add(corner, scale(UP, WALL_HEIGHT_METERS))]);
  const distances = corners.map((corner) => {
    const [x, y, z] = rotate(cameraFromRoom, subtract(corner, angles.target));
    return (
      z +
      Math.max(Math.abs(x) / (REACH.across * half.width), y / (REACH.up * half.height), -y / (REACH.down * half.height))
    );
  });
  return { ...angles, meters: Math.max(...distances) };
}
