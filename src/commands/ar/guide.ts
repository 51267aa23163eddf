import { signal } from '@preact/signals';
import type { ArSample } from '../../locating/ar-sample.ts';
import type { NoteId } from '../../notes/note.ts';
import { findOnScreen } from '../../space/lens.ts';
import { invert, transform } from '../../space/pose.ts';
import { DEGREE, length, type Vec3 } from '../../space/vector.ts';

// A note under the controls at the screen's edge is not yet in view.
const IN_VIEW_MARGIN = 0.15;
const RING_MS = 2500;

/** Which way to turn for a note, clockwise from the top of the screen, and how far it is. */
export interface Bearing {
  readonly degrees: number;
  readonly meters: number;
}

/** Which way to turn for a point of the view's space, in whole degrees clockwise from the top of the screen. */
export function degreesTo([x, y, z]: Vec3): number {
  // To face a note behind them people turn round, rather than look up and over.
  return Math.round(Math.atan2(Math.atan2(x, -z), Math.atan2(y, Math.hypot(x, z))) / DEGREE);
}

/** Leads the person to a note, and rings it for a moment once it is in view. */
export class Guide {
  readonly sought = signal<NoteId | undefined>(undefined);
  readonly bearing = signal<Bearing | undefined>(undefined);
  #foundAtMs = Infinity;

  seek(id: NoteId | undefined): void {
    this.sought.value = id;
    this.bearing.value = undefined;
    this.#foundAtMs = Infinity;
  }

  /** `spot` is the sought note's, in session coordinates. */
  onSample({ view }: ArSample, spot: Vec3 | undefined): void {
    if (!spot || performance.now() - this.#foundAtMs > RING_MS) return this.seek(undefined);
    if (this.#foundAtMs < Infinity) return;
    const inView = transform(invert(view.pose), spot);
    if (findOnScreen(view.projection, inView, IN_VIEW_MARGIN)) {
      this.#foundAtMs = performance.now();
      this.bearing.value = undefined;
      return;
    }
    const degrees = degreesTo(inView);
    const meters = Math.round(10 * length(inView)) / 10;
    const last = this.bearing.peek();
    if (last?.degrees !== degrees || last.meters !== meters) this.bearing.value = { degrees, meters };
  }
}
