import { groupNotes, rootOf } from '../notes/frames.ts';
import type { Room } from '../notes/room.ts';
import { matchPoses } from '../space/alignment.ts';
import { wrapAngle, yawOf } from '../space/angles.ts';
import { compose, type Pose } from '../space/pose.ts';
import { DEGREE, distance } from '../space/vector.ts';
import { agreedPose, measuredSize, type MarkerSighting } from '../vision/marker/marker-pose.ts';
import type { Visit } from './visit.ts';

const ERROR_METERS = 0.01;
const HEADING_ERROR = 0.5 * DEGREE;
// More than lining up by taps could be out by.
const MOVED_METERS = 0.2;
const MOVED_RADIANS = 10 * DEGREE;

/** A room's marker as it is seen now, in the visit's frame. */
export interface SeenMarker {
  readonly pose: Pose;
  /** As a share of the stated size. */
  readonly size: number;
}

export type MarkerOutcome = 'remembered' | 'lined-up' | 'in-place' | 'moved' | 'needs-lining-up' | 'needs-a-writer';

/** A marker keeps the size that it was first measured at, so that it is found the same way with or without its wall. */
export function seeMarker({ room }: Visit, sightings: readonly MarkerSighting[]): SeenMarker | undefined {
  const size = room.marker.value?.size ?? measuredSize(sightings);
  const pose = agreedPose(sightings, size);
  return pose && { pose, size };
}

export function rememberMarker(visit: Visit, { pose, size }: SeenMarker): void {
  visit.room.setDetails({ marker: { frame: visit.frames.frameAt(pose.position), pose, size } });
}

export function lineUpByMarker(visit: Visit, seen: SeenMarker): void {
  const stored = visit.room.marker.value;
  if (!stored) return;
  const { root, rootFromFrame } = visit.frames.rootOf(stored.frame);
  if (!visit.frames.isOwn(root))
    visit.settle(root, [matchPoses(compose(rootFromFrame, stored.pose), seen.pose, ERROR_METERS, HEADING_ERROR)]);
}

/**
 * The room's marker, unless it is cut off from all of the room's notes and so says nothing of where they are. That
 * happens when the line-up by which it was remembered is undone.
 */
export function joinedMarker({ marker, notes, links }: Room): Room['marker']['value'] {
  const groups = groupNotes(notes.value, links.value);
  const isCutOff = marker.value && groups.size > 0 && !groups.has(rootOf(marker.value.frame, links.value).root);
  return isCutOff ? undefined : marker.value;
}

/** Does what a marker in view calls for. It never overrules an alignment that is there: the person is asked instead. */
export function useMarker(visit: Visit, seen: SeenMarker): MarkerOutcome {
  const stored = joinedMarker(visit.room);
  if (!stored) {
    if (visit.room.isReadOnly.value) return 'needs-a-writer';
    if (!visit.isLinedUp.value || visit.finder.value) return 'needs-lining-up';
    rememberMarker(visit, seen);
    return 'remembered';
  }
  const expected = visit.frames.inVisit(stored.frame, stored.pose);
  if (!expected) {
    lineUpByMarker(visit, seen);
    return visit.isLinedUp.value ? 'lined-up' : 'needs-lining-up';
  }
  const hasTurned = Math.abs(wrapAngle(yawOf(expected) - yawOf(seen.pose))) > MOVED_RADIANS;
  return hasTurned || distance(expected.position, seen.pose.position) > MOVED_METERS ? 'moved' : 'in-place';
}
