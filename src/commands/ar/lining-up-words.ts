// What the page and a headset's panel both say about lining up.
import type { Complaint, Finder } from '../../locating/finder.ts';
import { isOnWall } from '../../locating/landmarks.ts';
import type { Locator } from '../../locating/locator.ts';
import type { Visit } from '../../locating/visit.ts';
import { counted } from '../../notes/counted.ts';
import type { GroupedNote } from '../../notes/frames.ts';

const lengthOf = (meters: number): string =>
  meters < 0.995 ? `${Math.round(100 * meters)} cm` : `${meters.toFixed(1)} m`;

const heightOf = (meters: number): string =>
  Math.abs(meters) < 0.02 ? 'level with' : `${lengthOf(Math.abs(meters))} ${meters > 0 ? 'above' : 'below'}`;

/** Why a tap was refused. */
export function explain(complaint: Complaint): string {
  switch (complaint.kind) {
    case 'no-surface':
      return 'No surface was found there yet. Move the phone slowly over that spot, then tap again.';
    case 'wants-wall':
      return 'This note was on a wall, and that tap was on something flat. Try again.';
    case 'wants-flat':
      return 'This note lay on something flat, and that tap was on a wall. Try again.';
    case 'distance':
      return `That is ${lengthOf(complaint.seen)} from the earlier spot, but this note was ${lengthOf(complaint.stored)} from it. Try again.`;
    case 'height':
      return `That is ${heightOf(complaint.seen)} the earlier spot, but this note was ${heightOf(complaint.stored)} it. Try again.`;
    case 'side':
      return 'That is the right distance from the earlier spot, but on the wrong side or the wrong wall. Try again.';
  }
}

/** Whether the camera is looking for the very notes that are being asked for, with no tap made yet. */
export function isCameraLooking(finder: Finder, { visit, recognisable }: Locator): boolean {
  const isUnfound = !visit.value.frames.alignments.value.has(finder.root);
  return isUnfound && finder.answers.value.length === 0 && recognisable.value.has(finder.root);
}

/** What to do next. */
export function requestOf(finder: Finder, locator: Locator, { place }: GroupedNote): string {
  const visit = locator.visit.value;
  const isFirst = finder.answers.value.length === 0;
  if (isCameraLooking(finder, locator))
    return 'Look round slowly, from where you stood before. Or tap this note’s spot.';
  if (!isFirst)
    return finder.isRefining
      ? 'Tap this note’s real spot.'
      : 'Good. Now tap this one’s real spot. The faint notes are a first guess.';
  if (place.source === 'distance') return 'Stand where you stuck this note, and tap its spot.';
  const where = isOnWall(place)
    ? 'Tap the spot on the wall where this note was.'
    : 'From the side where you stuck it, tap the spot where this note lay.';
  const marker = visit.room.marker.value;
  const isMarked = marker && visit.frames.rootOf(marker.frame).root === finder.root;
  return isMarked ? `${where} Or point at the room’s marker.` : where;
}

/** A few words, for beside the room's name. */
export function lineUpState(visit: Visit): string {
  if (visit.finder.value?.isRefining === false) return 'Lining up…';
  if (!visit.isLinedUp.value) return 'Not lined up';
  const noteCount = visit.room.notes.value.length;
  if (noteCount === 0) return 'No notes yet';
  if (noteCount === visit.tray.value.length) return 'None stuck yet';
  return visit.unfoundCount.value > 0 ? `Lined up, ${visit.unfoundCount.value} to find` : 'Lined up';
}

/** The state in full, with what can be done about it. */
export function lineUpSummary(visit: Visit): string {
  const unfound = visit.unfoundCount.value;
  if (!visit.isLinedUp.value)
    return `${counted(unfound, 'note')} from before cannot be shown until the room is lined up. Notes that you stick now will join them then.`;
  if (unfound > 0)
    return `${counted(unfound, 'note')} from a visit that was never lined up with this room cannot be shown yet.`;
  return visit.canAdjust.value
    ? 'If your notes look out of place, any of these puts them right.'
    : 'There is nothing to line up: this room has no notes from an earlier visit.';
}
