import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { normalOf, rightOf, upOf, type Quat } from '../../space/pose.ts';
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

/**
 * The notes that are on the screen and cannot be read. It may go through thousands in every frame, so it works on
 * plain numbers and makes no vectors.
 */
export function findFarNotes(
  notes: Iterable<DrawnNote>,
  { pose, pixelsAtOneMeter, width, height, labelsBacks }: View,
  isLabelled: (drawn: DrawnNote) => boolean,
): FarNote[] {
  const [eyeX, eyeY, eyeZ] = pose.position;
  const [rightX, rightY, rightZ] = rightOf(pose);
  const [upX, upY, upZ] = upOf(pose);
  const [backX, backY, backZ] = normalOf(pose);
  const found: FarNote[] = [];
  for (const drawn of notes) {
    const { worldPose, shown, lettered, size } = drawn;
    if (!worldPose || drawn.isSelected || (shown.opacity ?? 1) < 1 || lettered.fontSize === 0) continue;

    const x = worldPose.position[0] - eyeX;
    const y = worldPose.position[1] - eyeY;
    const z = worldPose.position[2] - eyeZ;
    const depthMeters = -(x * backX + y * backY + z * backZ);
    const pixelsAMeter = pixelsAtOneMeter / depthMeters;
    const facing = -alongNormal(worldPose.orientation, x, y, z) / Math.sqrt(x * x + y * y + z * z);
    const emPx = lettered.fontSize * size.value * pixelsAMeter * Math.min(1, facing / LEGIBLE_SLANT_COSINE);
    if (depthMeters <= 0 || emPx >= KEPT_UP_TO_PX || (facing <= 0 && !labelsBacks)) continue;

    const xPx = (x * rightX + y * rightY + z * rightZ) * pixelsAMeter;
    const yPx = -(x * upX + y * upY + z * upZ) * pixelsAMeter;
    const beyondEdgePx = Math.max(Math.abs(xPx) - width / 2, Math.abs(yPx) - height / 2);
    const isBorderline = emPx >= LEGIBLE_PX || beyondEdgePx > 0;
    if (beyondEdgePx > KEPT_BEYOND_EDGE_PX || (isBorderline && !isLabelled(drawn))) continue;

    const clearOfPaperPx = 0.6 * PAPER_WIDTH_METERS * size.value * pixelsAMeter;
    found.push({ drawn, xPx, yPx: yPx - clearOfPaperPx, depthMeters });
  }
  return found;
}

/** How far a vector goes along an orientation's z axis. */
function alongNormal(orientation: Quat, x: number, y: number, z: number): number {
  const i = orientation[0];
  const j = orientation[1];
  const k = orientation[2];
  const w = orientation[3];
  return 2 * x * (i * k + w * j) + 2 * y * (j * k - w * i) + z * (1 - 2 * (i * i + j * j));
}
