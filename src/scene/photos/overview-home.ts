import { poseAt } from '../../space/orbit.ts';
import { invert, normalOf, rotate, type Pose } from '../../space/pose.ts';
import { cornersOf } from '../../space/ray.ts';
import { DEGREE, UP, add, dot, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { RoomBox } from '../../vision/photos/room-box.ts';
import type { HomeView } from '../preview/scenery.ts';
import { WALL_HEIGHT_METERS, groundOf, middleOf } from './shell.ts';

const PITCH_RADIANS = 35 * DEGREE;
// Seen from a corner, two walls show. Square on, those at the sides are slivers.
const ASIDE_RADIANS = 28 * DEGREE;
const NOTES_WEIGHT = 2;
// The shares of the way from the screen's middle to its edges that the room may fill. The controls are below.
const REACH = { across: 0.96, up: 0.88, down: 0.8 };

/** Of the directions from a corner, the one that shows most of the notes, and then of the walls. */
function yawFor(box: RoomBox, notes: readonly Pose[]): number {
  const wallSampleCount = box.walls.reduce((sum, { samples }) => sum + samples.length, 1);
  function meritOf(yaw: number): number {
    const back: Vec3 = [Math.sin(yaw), 0, Math.cos(yaw)];
    const walls = box.walls.filter(({ outward }) => dot(outward, back) < 0);
    const wallShare = walls.reduce((sum, { samples }) => sum + samples.length / wallSampleCount, 0);
    // The root makes two notes that are seen at a slant count for more than one that is seen square on.
    const facings = notes.map((pose) => Math.sqrt(Math.max(0, dot(normalOf(pose), back))));
    return (NOTES_WEIGHT * facings.reduce((sum, facing) => sum + facing, 0)) / (notes.length || 1) + wallShare;
  }
  const square = box.walls.map(({ outward: [x, , z] }) => Math.atan2(x, z));
  const yaws = square.flatMap((yaw) => [yaw - ASIDE_RADIANS, yaw + ASIDE_RADIANS]);
  return yaws.reduce((best, yaw) => (meritOf(yaw) > meritOf(best) ? yaw : best));
}

/** A viewpoint that takes in a whole room. `half` is the screen's half width and height at a distance of one. */
export function overviewHome(box: RoomBox, notes: readonly Pose[], half: { width: number; height: number }): HomeView {
  const angles = { target: middleOf(box), yaw: yawFor(box, notes), pitch: PITCH_RADIANS };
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
