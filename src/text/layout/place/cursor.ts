import type { Region, Slot } from './regions.ts';

/** Where the next line goes. Lines are set in rows, and exclusions can split a row into several slots. */
export class Cursor {
  /** The index of the container that is being filled. */
  container = 0;
  /** The top of the current row. */
  top: number;
  /** The slots of this row that are still free. The last is filled next. */
  slots: Slot[] = [];
  /** The bottom of the row's tallest line. It equals `top` while the row is empty. */
  rowBottom: number;
  readonly #regions: readonly Region[];

  constructor(regions: readonly Region[]) {
    this.#regions = regions;
    this.top = regions[0]?.y ?? 0;
    this.rowBottom = this.top;
  }

  /** The current container's region. Nothing once all are full. */
  get region(): Region | undefined {
    return this.#regions[this.container];
  }

  get hasNextContainer(): boolean {
    return this.container + 1 < this.#regions.length;
  }

  /** A cursor at the same place, which can move on without this one. */
  copy(): Cursor {
    const copy = new Cursor(this.#regions);
    copy.container = this.container;
    copy.top = this.top;
    copy.slots = [...this.slots];
    copy.rowBottom = this.rowBottom;
    return copy;
  }

  nextRow(gap = 0): void {
    this.rowBottom += gap;
    this.top = this.rowBottom;
    this.slots = [];
  }

  nextContainer(): void {
    this.container++;
    this.rowBottom = this.region?.y ?? 0;
    this.nextRow();
  }
}
