/** For each of Yjs's writers, the starts and ends of some ranges of its clock, in order. */
export type StoredRanges = Map<number, number[]>;

/** The first index whose bound is greater than `clock`. It is odd if the clock is inside a range. */
function indexAfter(bounds: readonly number[], clock: number): number {
  let low = 0;
  let high = bounds.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bounds[middle]! > clock) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A set of Yjs's ids, as ranges. Each range includes its start, and not its end. */
export class ClockRanges {
  readonly bounds: StoredRanges;

  constructor(bounds: StoredRanges = new Map()) {
    this.bounds = bounds;
  }

  add(client: number, start: number, end: number): void {
    if (end <= start) return;
    if (!this.bounds.has(client)) this.bounds.set(client, []);
    const bounds = this.bounds.get(client)!;
    // Ranges that touch become one.
    const first = indexAfter(bounds, start - 1);
    const last = indexAfter(bounds, end);
    const added = [...(first % 2 === 0 ? [start] : []), ...(last % 2 === 0 ? [end] : [])];
    bounds.splice(first, last - first, ...added);
  }

  has(client: number, start: number, end: number): boolean {
    const bounds = this.bounds.get(client) ?? [];
    const index = indexAfter(bounds, start);
    return index % 2 === 1 && bounds[index]! >= end;
  }

  /** The clock before which none of a writer's ids is missing. */
  wholeUpTo(client: number): number {
    const [start, end = 0] = this.bounds.get(client) ?? [];
    return start === 0 ? end : 0;
  }

  *[Symbol.iterator](): Generator<[client: number, start: number, end: number]> {
    for (const [client, bounds] of this.bounds) {
      for (let index = 0; index < bounds.length; index += 2) yield [client, bounds[index]!, bounds[index + 1]!];
    }
  }

  includes(other: ClockRanges): boolean {
    for (const range of other) if (!this.has(...range)) return false;
    return true;
  }
}
