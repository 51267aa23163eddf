// What the recogniser is told about rooms, at the start of a session and when it stores what it has learned.
import { groupNotes, rootOf } from '../../notes/frames.ts';
import type { FrameId } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { IDENTITY } from '../../space/pose.ts';
import { distance, type Vec3 } from '../../space/vector.ts';
import type { Lesson, RoomPlan, Tie } from '../../vision/recognition/protocol.ts';
import { isRefining } from '../alignment.ts';
import type { Visit } from '../visit.ts';

const SPACING_METERS = 0.5;
const MOST_SPOTS = 40;

/** One for each cluster of notes. */
function fewOf(positions: readonly Vec3[]): Vec3[] {
  const few: Vec3[] = [];
  for (const position of positions) {
    if (few.length < MOST_SPOTS && few.every((other) => distance(other, position) > SPACING_METERS)) few.push(position);
  }
  return few;
}

export function planOf({ id, notes, links }: Room): RoomPlan {
  const groups = [...groupNotes(notes.value, links.value)];
  return {
    id,
    links: new Map(Array.from(links.value.keys(), (frame) => [frame, rootOf(frame, links.value)])),
    spots: new Map(groups.map(([root, group]) => [root, fewOf(group.map(({ place }) => place.pose.position))])),
  };
}

/** Nothing while the visit has no note whose place is sure. It teaches nothing through a root in `disputed`. */
export function lessonOf(visit: Visit, disputed: ReadonlySet<FrameId>): Lesson | undefined {
  const found = visit.found.value;
  const sure = visit.locate(visit.room.notes.value).filter(({ isGuess }) => !isGuess);
  if (sure.length === 0 || found.some(([root]) => disputed.has(root))) return undefined;
  const ties = found.map(([root, alignment]): Tie => {
    const { visitFromRoot, bend } = alignment;
    return { root, warp: { visitFromRoot, bend }, by: isRefining(alignment) ? 'camera' : 'person' };
  });
  const own: Tie = { root: visit.frames.first, warp: { visitFromRoot: IDENTITY }, by: 'own' };
  return {
    room: visit.room.id,
    ties: ties.length > 0 ? ties : [own],
    spots: fewOf(sure.map(({ pose }) => pose.position)),
  };
}
