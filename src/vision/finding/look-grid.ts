import type { Feature, View } from '../features/features.ts';

const CELL_PX = 24;

/** The indices of a view's looks, by where they are in the picture. */
export class LookGrid {
  readonly #featureOfLook: readonly Feature[];
  readonly #columns: number;
  readonly #cells: number[][];

  /** Each look is listed in its own cell and the eight round it. */
  constructor({ camera, featureOfLook }: View) {
    this.#featureOfLook = featureOfLook;
    this.#columns = Math.ceil(camera.width / CELL_PX) + 2;
    this.#cells = Array.from({ length: this.#columns * (Math.ceil(camera.height / CELL_PX) + 2) }, () => []);
    for (const [look, { x, y }] of featureOfLook.entries()) {
      const cell = this.#cellOf(x, y);
      for (const middle of [cell - this.#columns, cell, cell + this.#columns]) {
        for (let each = middle - 1; each <= middle + 1; each++) this.#cells[each]!.push(look);
      }
    }
  }

  /** All that are within a cell's width of a pixel, and some that are not. */
  near(x: number, y: number): readonly number[] {
    return this.#cells[this.#cellOf(x, y)]!;
  }

  /** Whether a feature that `counts` is within a radius of a pixel. The radius is at most a cell's width. */
  hasWithin(radiusPx: number, x: number, y: number, counts: (feature: Feature) => boolean): boolean {
    return this.near(x, y).some((look) => {
      const feature = this.#featureOfLook[look]!;
      return (feature.x - x) ** 2 + (feature.y - y) ** 2 < radiusPx ** 2 && counts(feature);
    });
  }

  #cellOf(x: number, y: number): number {
    return (1 + Math.floor(y / CELL_PX)) * this.#columns + 1 + Math.floor(x / CELL_PX);
  }
}
