import { LABEL_PX, countWidthPx } from '../../lettering/protocol.ts';
import { clamp } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import { isHidden, type DrawnNote, type View } from './drawn-note.ts';
import { findFarNotes, type FarNote } from './far-notes.ts';

const GAP_PX = 4;
// A note leaves its group only when it has this much room, or a trembling hand would part and join them by turns.
const PARTING_GAP_PX = 14;
// For the same reason, a group's first note competes to stay so as if it were this much nearer.
const KEPT_DEPTH_SHARE = 0.85;
// In metres of distance. Each outweighs all that comes after it.
const HIDDEN_RANK = 1e9;
const TURN_RANK = 1e3;
const NO_CONTROLS: readonly Rect[] = [];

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

/** Where a label goes: its words above its note and its count beside them, but never off the screen or under a control. */
function rectFor({ drawn, xPx, yPx }: FarNote, others: number, view: View): Rect {
  const width = drawn.labelWidthPx + countWidthPx(others);
  const { height } = LABEL_PX;
  const rightPx = view.width / 2 - GAP_PX;
  const bottomPx = view.height / 2 - GAP_PX;
  const x = clamp(xPx - drawn.labelWidthPx / 2, -rightPx, rightPx - width);
  let y = clamp(yPx - GAP_PX - height, -bottomPx, bottomPx - height);
  for (const control of view.controls ?? NO_CONTROLS) {
    const isBeside = x + width <= control.x || x >= control.x + control.width;
    if (isBeside) continue;
    const isAtTop = control.y + control.height / 2 < 0;
    y = isAtTop ? Math.max(y, control.y + control.height + GAP_PX) : Math.min(y, control.y - GAP_PX - height);
  }
  return { x, y, width, height };
}

interface Membership {
  group: LabelGroup | undefined;
  arrangement: number;
}

interface Entrant {
  readonly far: FarNote;
  readonly membership: Membership;
  readonly before: LabelGroup | undefined;
  readonly rank: number;
}

/** Notes in plain sight come first, then those that have waited longest for a turn, then the nearest. */
function rankOf({ drawn, depthMeters }: FarNote, before: LabelGroup | undefined): number {
  const meters = before?.first.drawn === drawn ? KEPT_DEPTH_SHARE * depthMeters : depthMeters;
  return (isHidden(drawn) ? HIDDEN_RANK : 0) + TURN_RANK * drawn.labelTurn + meters;
}

const byRank = (a: Entrant, b: Entrant): number => a.rank - b.rank;

/** The label that a note asks for. One that was only counted leaves room for a count, which it may well get. */
const wantedRect = ({ far, before }: Entrant, view: View): Rect => rectFor(far, (before?.notes.length ?? 1) - 1, view);

/** Parts the notes that may get a label of their own from those that are still outranked by their group's first. */
function partByRank(entrants: readonly Entrant[]): { contenders: Entrant[]; followers: Entrant[] } {
  const firstRanks = new Map<LabelGroup | undefined, number>();
  for (const { far, before, rank } of entrants) {
    if (before?.first.drawn === far.drawn) firstRanks.set(before, rank);
  }
  const contenders: Entrant[] = [];
  const followers: Entrant[] = [];
  for (const entrant of entrants) {
    const isOutranked = entrant.rank > (firstRanks.get(entrant.before) ?? Infinity);
    (isOutranked ? followers : contenders).push(entrant);
  }
  return { contenders, followers };
}

/** Puts every far note in a group, so that no two labels collide. Groups change as little as they can between views. */
export class LabelGroups {
  /** Kept from one arrangement to the next, as filling a new map would double the time for thousands of notes. */
  readonly #memberships = new WeakMap<DrawnNote, Membership>();
  #arrangements = 0;
  #turns = 0;

  /** The group that a note is in, if the latest arrangement has put it in one. */
  of(drawn: DrawnNote): LabelGroup | undefined {
    const membership = this.#memberships.get(drawn);
    return membership?.arrangement === this.#arrangements ? membership.group : undefined;
  }

  /** Sends a note to the back of its group, so that taps on one label open each of its notes in turn. */
  sendBack(drawn: DrawnNote): void {
    this.#turns++;
    drawn.labelTurn = this.#turns;
  }

  /** In a crowd nearly every note stays in its group, so only the few others are sorted and looked for a place. */
  arrange(notes: Iterable<DrawnNote>, view: View): LabelGroup[] {
    const farNotes = findFarNotes(notes, view, (drawn) => this.of(drawn) !== undefined);
    const { contenders, followers } = partByRank(farNotes.map((far) => this.#entrantOf(far)));
    this.#arrangements++;
    const groups: LabelGroup[] = [];
    for (const entrant of contenders.sort(byRank)) this.#seat(entrant, groups, view);
    const strays: Entrant[] = [];
    for (const entrant of followers) {
      const same = this.#sameGroup(entrant, view);
      if (same) this.#join(entrant, same);
      else strays.push(entrant);
    }
    for (const entrant of strays.sort(byRank)) this.#seat(entrant, groups, view);
    return groups;
  }

  #entrantOf(far: FarNote): Entrant {
    let membership = this.#memberships.get(far.drawn);
    if (!membership) {
      membership = { group: undefined, arrangement: this.#arrangements };
      this.#memberships.set(far.drawn, membership);
    }
    const before = membership.arrangement === this.#arrangements ? membership.group : undefined;
    return { far, membership, before, rank: rankOf(far, before) };
  }

  /** The group that now has the note which this one was counted with, if it is still near enough. */
  #sameGroup(entrant: Entrant, view: View): LabelGroup | undefined {
    const same = entrant.before && this.of(entrant.before.first.drawn);
    return same && areWithin(PARTING_GAP_PX, wantedRect(entrant, view), same.rect) ? same : undefined;
  }

  /** Puts a note in a group that it would collide with, or else in a new one. */
  #seat(entrant: Entrant, groups: LabelGroup[], view: View): void {
    const { far, before } = entrant;
    const wasCounted = before !== undefined && before.first.drawn !== far.drawn;
    const gapPx = wasCounted ? PARTING_GAP_PX : GAP_PX;
    const rect = wantedRect(entrant, view);
    const joined = this.#sameGroup(entrant, view) ?? groups.find((other) => areWithin(gapPx, rect, other.rect));
    const group = joined ?? { first: far, notes: [], rect: wasCounted ? rectFor(far, 0, view) : rect };
    if (!joined) groups.push(group);
    this.#join(entrant, group);
  }

  #join({ far, membership }: Entrant, group: LabelGroup): void {
    group.notes.push(far.drawn);
    membership.group = group;
    membership.arrangement = this.#arrangements;
  }
}
