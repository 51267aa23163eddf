import { matchPoses, shiftMatch } from '../space/alignment.ts';
import { compose, yawPose, type Pose } from '../space/pose.ts';
import { DEGREE, type Vec3 } from '../space/vector.ts';
import { warpPose, type Warp } from '../space/warp.ts';
import type { Answer } from './finder.ts';

// What the camera's answer counts for, if the person adds a tap to it.
const CAMERA_ERROR_METERS = 0.02;
const CAMERA_HEADING_ERROR = 0.5 * DEGREE;

/** Where one group of notes is in a visit, and what that rests on. */
export interface Alignment extends Warp {
  readonly answers: readonly Answer[];
  /** A marker or an anchor counts as the person, who hung it or lined the room up for it. */
  readonly by: 'camera' | 'person';
  /** Set once the person has moved it by eye. The camera then leaves it alone. */
  readonly isNudged?: boolean;
}

/** Whether the camera is still refining it. */
export const isRefining = ({ by, isNudged }: Alignment): boolean => by === 'camera' && !isNudged;

/** `middle` is that of the group's notes, in its root frame. */
export function alignmentByCamera(warp: Warp, middle: Vec3): Alignment {
  const stored = yawPose(0, middle);
  const answer = matchPoses(stored, warpPose(warp, stored), CAMERA_ERROR_METERS, CAMERA_HEADING_ERROR);
  return { ...warp, answers: [answer], by: 'camera' };
}

export const shiftAlignment = (alignment: Alignment, shift: Pose): Alignment => ({
  ...alignment,
  answers: alignment.answers.map((answer) => shiftMatch(answer, shift)),
  visitFromRoot: compose(shift, alignment.visitFromRoot),
});
