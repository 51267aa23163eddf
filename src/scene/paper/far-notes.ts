import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { normalOf, rightOf, upOf } from '../../space/pose.ts';
import { dot, length, subtract } from '../../space/vector.ts';
import type { DrawnNote, View } from './drawn-note.ts';

// A note gets a label when an em of its words is smaller than this on the screen, in CSS pixels.
export const LEGIBLE_PX = 7.5;
// A note that has a label keeps it until its words are a little larger, or it is this far off the screen, so that
// labels do not flicker.
const KEPT_UP_TO_PX = 8.5;
const KEPT_BEYOND_EDGE_PX = 8;
// Seen more nearly edge on than this, words are squeezed too thin to read, and count as smaller.
const LEGIBLE_SLANT_COSINE = 0.3;

/** A note that is too far away, or too slanted, to read. */
export interface FarNote {
  readonly drawn: DrawnNote;
  /** A point just above its paper, in CSS pixels from the middle of the screen, y down. */
  readonly xPx: number;
  readonly yPx: number;
  readonly depthMeters: number;
}

/** The notes that are on the screen and cannot be read. */
export function findFarNotes(
  notes: Iterable<DrawnNote>,
  { pose, pixelsAtOneMeter, width, height, labelsBacks }: View,
  isLabelled: (drawn: DrawnNote) => boolean,
): FarNote[] {
  const right = rightOf(pose);
  const up = upOf(pose);
  const back = normalOf(pose);
  const found: FarNote[] = [];
  for (const drawn of notes) {
    const { worldPose, shown, lettered, size } = drawn;
    if (!worldPose || drawn.isSelected || (shown.opacity ?? 1) < 1 || lettered.fontSize === 0) continue;

    const offset = subtract(worldPose.position, pose.position);
    const depthMeters = -dot(offset, back);
    const pixelsAMeter = pixelsAtOneMeter / depthMeters;
    const hasLabel = isLabelled(drawn);
    const facing = -dot(offset, normalOf(worldPose)) / length(offset);
    const emPx = lettered.fontSize * size.value * pixelsAMeter * Math.min(1, facing / LEGIBLE_SLANT_COSINE);
    if (depthMeters <= 0 || emPx >= (hasLabel ? KEPT_UP_TO_PX : LEGIBLE_PX)) continue;

    const xPx = dot(offset, right) * pixelsAMeter;
    const yPx = -dot(offset, up) * pixelsAMeter;
    const beyondEdgePx = Math.max(Math.abs(xPx) - width / 2, Math.abs(yPx) - height / 2);
    const isOffScreen = beyondEdgePx > (hasLabel ? KEPT_BEYOND_EDGE_PX : 0);
    if (isOffScreen || (facing <= 0 && !labelsBacks)) continue;

    const clearOfPaperPx = 0.6 * PAPER_WIDTH_METERS * size.value * pixelsAMeter;
    found.push({ drawn, xPx, yPx: yPx - clearOfPaperPx, depthMeters });
  }
  return found;
}
