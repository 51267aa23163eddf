// Rules X9 and X10: the stretches of a paragraph that the later rules treat as a whole.
import { L, R, isRemoved, opensIsolate } from './classes.ts';
import type { ExplicitLevels } from './explicit-levels.ts';

/** An isolating run sequence: characters of one level that are neighbours once isolates are skipped. */
export interface Sequence {
  readonly level: number;
  readonly offsets: number[];
  /** The type of each character. The later rules change these, until only `L`, `R`, `EN` and `AN` are left. */
  readonly types: number[];
  /** The direction, `L` or `R`, of what lies before it. `after` is that of what follows it. */
  readonly before: number;
  after: number;
}

/** The direction of a level, as `L` or `R`. */
export const directionOf = (level: number): number => (level % 2 ? R : L);

/** Splits a paragraph into its sequences. */
export function sequencesOf(classes: Uint8Array, { baseLevel, levels, types, openings }: ExplicitLevels): Sequence[] {
  const sequences: Sequence[] = [];
  // The sequences that an isolate has interrupted, by the offset at which it opens.
  const interrupted = new Map<number, Sequence>();
  let current: Sequence | undefined;
  for (let at = 0; at < classes.length; at++) {
    if (isRemoved(classes[at]!)) continue;
    const level = levels[at]!;
    if (current?.level !== level) {
      const border = directionOf(Math.max(level, current?.level ?? baseLevel));
      if (current) {
        const last = current.offsets.at(-1)!;
        const isInterrupted = opensIsolate(classes[last]!);
        if (isInterrupted) interrupted.set(last, current);
        current.after = isInterrupted ? directionOf(Math.max(current.level, baseLevel)) : border;
      }
      current = interrupted.get(openings.get(at) ?? -1);
      if (!current) {
        current = { level, offsets: [], types: [], before: border, after: border };
        sequences.push(current);
      }
    }
    current.offsets.push(at);
    current.types.push(types[at]!);
  }
  if (current) current.after = directionOf(Math.max(current.level, baseLevel));
  return sequences;
}
