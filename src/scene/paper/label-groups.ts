import { LABEL_PX, countWidthPx } from '../../lettering/protocol.ts';
import { clamp } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import type { DrawnNote, View } from './drawn-note.ts';
import { findFarNotes, type FarNote } from './far-notes.ts';

const GAP_PX = 4;
// A note leaves its group only when it has this much room, or a trembling hand would part and join them by turns.
const PARTING_GAP_PX = 14;
// For the same reason, a group's first note competes to stay so as if it were this much nearer.
const KEPT_DEPTH_SHARE = 0.85;

/** Far notes that share one label. It has the first one's words, and a count of the others. */
export interface LabelGroup {
  readonly first: FarNote;
  readonly notes: DrawnNote[];
  /** In CSS pixels from the middle of the screen, y down. */
  readonly rect: Rect;
}

export const areWithin = (gapPx: number, a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width + gapPx &&
  b.x < a.x + a.width + gapPx &&
  a.y < b.y + b.height + gapPx &&
  b.y < a.y + a.height + gapPx;

/** Where a label goes: its words above its note and its count beside them, but never off the screen. */
function rectFor({ drawn, xPx, yPx }: FarNote, others: number, view: View): Rect {
  const width = drawn.labelWidthPx + countWidthPx(others);
  const { height } = LABEL_PX;
  const rightPx = view.width / 2 - GAP_PX;
  const bottomPx = view.height / 2 - GAP_PX;
  const x = clamp(xPx - drawn.labelWidthPx / 2, -rightPx, rightPx - width);
  const y = clamp(yPx - GAP_PX - height, -bottomPx, bottomPx - height);
  return { x, y, width, height };
}

/** Puts every far note in a group, so that no two labels collide. Groups change as little as they can between views. */
export class LabelGroups {
  #groupOf = new Map<DrawnNote, LabelGroup>();
  #turns = 0;

  /** The group that a note was last put in. */
  of(drawn: DrawnNote): LabelGroup | undefined {
    return this.#groupOf.get(drawn);
  }

  /** Sends a note to the back of its group, so that taps on one label open each of its notes in turn. */
  sendBack(drawn: DrawnNote): void {
    this.#turns++;
    drawn.labelTurn = this.#turns;
  }

  arrange(notes: Iterable<DrawnNote>, view: View): LabelGroup[] {
    const groups: LabelGroup[] = [];
    const groupOf = new Map<DrawnNote, LabelGroup>();
    for (const far of this.#ranked(findFarNotes(notes, view, this.#groupOf))) {
      const { drawn } = far;
      const before = this.of(drawn);
      const wasCounted = before !== undefined && before.first.drawn !== drawn;
      // A note that was only counted leaves room for a count of its own, which it may well get.
      const rect = rectFor(far, (before?.notes.length ?? 1) - 1, view);
      const isNear = (other: LabelGroup): boolean => areWithin(wasCounted ? PARTING_GAP_PX : GAP_PX, rect, other.rect);
      const same = before && groupOf.get(before.first.drawn);
      const joined = same && isNear(same) ? same : groups.find(isNear);
      const group = joined ?? { first: far, notes: [], rect: wasCounted ? rectFor(far, 0, view) : rect };
      if (!joined) groups.push(group);
      group.notes.push(drawn);
      groupOf.set(drawn, group);
    }
    this.#groupOf = groupOf;
    return groups;
  }

  /** Notes in plain sight come first, then those that have waited longest for a turn, then the nearest. */
  #ranked(notes: readonly FarNote[]): FarNote[] {
    const ranked = notes.map((far) => {
      const wasFirst = this.of(far.drawn)?.first.drawn === far.drawn;
      return { far, drawn: far.drawn, meters: far.depthMeters * (wasFirst ? KEPT_DEPTH_SHARE : 1) };
    });
    ranked.sort(
      (a, b) =>
        b.drawn.clarity.goal - a.drawn.clarity.goal || a.drawn.labelTurn - b.drawn.labelTurn || a.meters - b.meters,
    );
    return ranked.map(({ far }) => far);
  }
}
