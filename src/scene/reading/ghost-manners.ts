import { PAPER_WIDTH_METERS, paperExtent } from '../../notes/paper-size.ts';
import { invert, transform, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import { DEGREE, clamp, distance, dot } from '../../space/vector.ts';
import type { DrawnNote, View } from '../paper/drawn-note.ts';
import { LEGIBLE_PX } from '../paper/far-notes.ts';
import type { OnScreen } from '../paper/note-layer.ts';
import { gapPx, outlineAt, outlineOfPaper, outlineOfRect, outlineOfScreen } from './outlines.ts';

// The ghost's halo makes it this much larger than a paper.
const GHOST_EXTENT = paperExtent(PAPER_WIDTH_METERS, 1.08);
// It fades over this gap as it nears a note. At a sharp limit, a trembling hand would make it blink.
const FADING_GAP_PX = 16;
// A hand that holds the phone still stays within these.
const STILL_COSINE = Math.cos(4 * DEGREE);
const STILL_METERS = 0.06;
// Someone who is choosing a spot has tapped or moved on by now.
const READING_AFTER_MS = 1200;
// A note that is being read reaches into this share of the screen's width and height.
const MIDDLE_SHARE = 0.4;
// A trace stays, for someone who is only slow to tap.
const READING_OPACITY = 0.2;

/** The most opacity that the ghost may have at a pose: none over any paper or label, and all of it well clear. */
export function roomForGhost(pose: Pose, { notes, labels }: OnScreen, view: View): number {
  const ghost = outlineAt(pose, GHOST_EXTENT, view);
  let leastPx = FADING_GAP_PX;
  for (const rect of labels) leastPx = Math.min(leastPx, gapPx(ghost, outlineOfRect(rect)));
  for (const drawn of notes) {
    if (leastPx <= 0) break;
    leastPx = Math.min(leastPx, gapPx(ghost, outlineOfPaper(drawn, view)));
  }
  return clamp(leastPx / FADING_GAP_PX, 0, 1);
}

function isInReadingPlace(drawn: DrawnNote, view: View): boolean {
  const depthMeters = -transform(invert(view.pose), drawn.worldPose!.position)[2];
  const emPx = (drawn.lettered.fontSize * drawn.size.value * view.pixelsAtOneMeter) / depthMeters;
  const isLegible = emPx >= LEGIBLE_PX && drawn.clarity.goal === 1;
  return isLegible && gapPx(outlineOfPaper(drawn, view), outlineOfScreen(view, MIDDLE_SHARE)) < 0;
}

/** Tells reading from aiming: someone who reads holds still, with a legible note near the middle of the screen. */
export class ReadingWatch {
  #rest: { readonly aim: Ray; readonly sinceMs: number; isReading: boolean } | undefined;

  /** The opacity that the ghost should have. Once it has faded, only moving the aim brings it back. */
  ghostOpacity(aim: Ray, notes: Iterable<DrawnNote>, view: View, nowMs: number): number {
    const rest = this.#rest;
    const isStill =
      rest !== undefined &&
      dot(aim.direction, rest.aim.direction) > STILL_COSINE &&
      distance(aim.origin, rest.aim.origin) < STILL_METERS;
    if (!isStill) {
      this.#rest = { aim, sinceMs: nowMs, isReading: false };
      return 1;
    }
    if (nowMs - rest.sinceMs > READING_AFTER_MS)
      rest.isReading ||= [...notes].some((each) => isInReadingPlace(each, view));
    return rest.isReading ? READING_OPACITY : 1;
  }
}
