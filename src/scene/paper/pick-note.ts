import type { Picked } from '../../commands/gestures/drawn-notes.ts';
import { paperExtent } from '../../notes/paper-size.ts';
import { invert, transform } from '../../space/pose.ts';
import { pointAlong, reachToRectangle, type Ray } from '../../space/ray.ts';
import { contains } from '../../text/rect.ts';
import { isHidden, type DrawnNote } from './drawn-note.ts';

// Notes nearer to each other than this along a ray are one pile, and the top one is meant.
const SAME_PILE_METERS = 0.002;

/** The note that a ray meets first, as last drawn. It passes through one that is hidden. */
export function pickNote(notes: Iterable<DrawnNote>, ray: Ray): Picked | undefined {
  let best: { drawn: DrawnNote; meters: number; rank: number } | undefined;
  for (const drawn of notes) {
    if (!drawn.worldPose || isHidden(drawn)) continue;
    const meters = reachToRectangle(ray, drawn.worldPose, paperExtent(drawn.lettered.height, drawn.size.value));
    if (meters === undefined) continue;
    const rank = meters - drawn.layer * SAME_PILE_METERS;
    if (!best || rank < best.rank) best = { drawn, meters, rank };
  }
  if (!best) return undefined;
  const { worldPose, lettered, size, shown } = best.drawn;
  const [across, up] = transform(invert(worldPose!), pointAlong(ray, best.meters));
  const x = across / size.value + lettered.width / 2;
  const y = lettered.width / 2 - up / size.value;
  const target = lettered.targets.find(({ rect }) => contains(rect, x, y));
  return { id: shown.note.id, meters: best.meters, point: [x, y], target };
}
