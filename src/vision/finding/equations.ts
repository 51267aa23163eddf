// Normal equations for a small change to a placement: a turn (3), a shift (3) and a stretch, in the root frame.
import type { Vec3 } from '../../space/vector.ts';

export const UNKNOWNS = 7;
export const SHIFT = 3;
export const STRETCH = 6;
// Each row is the matrix's, and then the right-hand side.
const COLUMNS = UNKNOWNS + 1;

type Effect = readonly (readonly [unknown: number, amount: number])[];

const shiftBy = (shift: Vec3): Effect => shift.map((amount, axis) => [SHIFT + axis, amount]);

/** Solves `left × answer = right` by elimination. Both have rows of `COLUMNS`, and `right` becomes the answer. */
function eliminate(left: Float64Array, right: Float64Array): void {
  for (let pivot = 0; pivot < UNKNOWNS; pivot++) {
    for (let row = 0; row < UNKNOWNS; row++) {
      const divisor = left[COLUMNS * pivot + pivot]!;
      const factor = row === pivot ? 1 - 1 / divisor : left[COLUMNS * row + pivot]! / divisor;
      for (let column = 0; column < COLUMNS; column++) {
        left[COLUMNS * row + column]! -= factor * left[COLUMNS * pivot + column]!;
        right[COLUMNS * row + column]! -= factor * right[COLUMNS * pivot + column]!;
      }
    }
  }
}

export class Equations {
  readonly #rows = new Float64Array(UNKNOWNS * COLUMNS);

  /** Asks that `slope`, dotted with the change, should come to `gap`. */
  add(slope: ArrayLike<number>, gap: number, weight: number): void {
    const rows = this.#rows;
    for (let row = 0; row < UNKNOWNS; row++) {
      const weighted = weight * slope[row]!;
      for (let column = 0; column < UNKNOWNS; column++) rows[COLUMNS * row + column]! += weighted * slope[column]!;
      rows[COLUMNS * row + UNKNOWNS]! += weighted * gap;
    }
  }

  /** Asks that one unknown should be `value`, give or take `error`. */
  expect(unknown: number, value: number, error: number): void {
    this.#rows[COLUMNS * unknown + unknown]! += 1 / error ** 2;
    this.#rows[COLUMNS * unknown + UNKNOWNS]! += value / error ** 2;
  }

  addAll(other: Equations, weight: number): void {
    for (const [at, value] of other.#rows.entries()) this.#rows[at]! += weight * value;
  }

  /** Allows for an error in each unknown that all these equations share, so that more of them cannot average it away. */
  loosen(errors: readonly number[]): void {
    const left = this.#rows.map((value, at) => value * (errors[at % COLUMNS] ?? 0) ** 2);
    for (let row = 0; row < UNKNOWNS; row++) left[COLUMNS * row + row]! += 1;
    eliminate(left, this.#rows);
  }

  /** The same equations, for a turn and a stretch about a point from which their present one is `offset` away. */
  about([x, y, z]: Vec3): Equations {
    const moved = new Equations();
    moved.#rows.set(this.#rows);
    moved.#addEffect(0, shiftBy([0, -z, y]));
    moved.#addEffect(1, shiftBy([z, 0, -x]));
    moved.#addEffect(2, shiftBy([-y, x, 0]));
    moved.#addEffect(STRETCH, shiftBy([x, y, z]));
    return moved;
  }

  /** The best change, and each unknown's variance. Every unknown must have been given something to `expect`. */
  solve(): { change: number[]; variances: number[] } {
    const answer = this.#rows.map((value, at) => (at % COLUMNS === UNKNOWNS ? value : 0));
    for (let row = 0; row < UNKNOWNS; row++) answer[COLUMNS * row + row] = 1;
    eliminate(this.#rows.slice(), answer);
    return {
      change: Array.from({ length: UNKNOWNS }, (_, row) => answer[COLUMNS * row + UNKNOWNS]!),
      variances: Array.from({ length: UNKNOWNS }, (_, row) => answer[COLUMNS * row + row]!),
    };
  }

  /** Has one unknown also do what some others do. */
  #addEffect(unknown: number, effect: Effect): void {
    const rows = this.#rows;
    for (const [other, amount] of effect) {
      for (let row = 0; row < UNKNOWNS; row++) rows[COLUMNS * row + unknown]! += amount * rows[COLUMNS * row + other]!;
      for (let column = 0; column < COLUMNS; column++)
        rows[COLUMNS * unknown + column]! += amount * rows[COLUMNS * other + column]!;
    }
  }
}
