import { depthAt, type DepthMap } from '../shot.ts';

const CELL_PX = 14;

/** A coarse copy of a picture's depth, which is enough to say what is hidden in it. */
export class DepthGrid {
  readonly #columns: number;
  /** At the corners of the cells, along the optical axis. Infinite where it is unknown. */
  readonly #meters: Float32Array;

  /** The size is the picture's. */
  constructor(depth: DepthMap, width: number, height: number) {
    const columns = Math.ceil(width / CELL_PX) + 1;
    const rows = Math.ceil(height / CELL_PX) + 1;
    this.#columns = columns;
    this.#meters = new Float32Array(columns * rows).map((_, at) => {
      const x = (CELL_PX * (at % columns)) / width;
      const y = (CELL_PX * Math.floor(at / columns)) / height;
      return depthAt(depth, x, y) || Infinity;
    });
  }

  /** The depth of the nearest thing round a pixel, or 0 if that is unknown. */
  nearestAt(x: number, y: number): number {
    const meters = this.#meters;
    const above = Math.floor(y / CELL_PX) * this.#columns + Math.floor(x / CELL_PX);
    const below = above + this.#columns;
    const nearest = Math.min(meters[above]!, meters[above + 1]!, meters[below]!, meters[below + 1]!);
    return nearest < Infinity ? nearest : 0;
  }
}
