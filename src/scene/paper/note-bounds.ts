import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { compose, invert, normalOf, rightOf, upOf, type Pose } from '../../space/pose.ts';
import type { DrawnNote, View } from './drawn-note.ts';

// A sphere's centre and radius.
const FLOATS_A_NOTE = 4;
// The shadow and the ring reach this far beyond the paper, and a pile stands about as far off its surface.
const SHADOW_METERS = 0.02;

/**
 * A sphere round each note, in one flat array. Testing thousands takes microseconds, and it is all that a frame does
 * for a note that is out of view. The spheres are in the notes' own coordinates, so drift never touches them.
 */
export class NoteBounds {
  readonly #notes: DrawnNote[] = [];
  readonly #indices = new Map<DrawnNote, number>();
  readonly #floats: number[] = [];

  /** Adds a note, or measures it again. The sphere holds it wherever it is on its way to its pose and size. */
  set(drawn: DrawnNote): void {
    const { shown, lettered, size, lag } = drawn;
    const index = this.#indices.get(drawn) ?? this.#notes.length;
    this.#notes[index] = drawn;
    this.#indices.set(drawn, index);
    const halfWidthMeters = PAPER_WIDTH_METERS / 2;
    const toCornerMeters = Math.hypot(halfWidthMeters, lettered.height - halfWidthMeters) + SHADOW_METERS;
    const lagMeters = Math.hypot(...lag.map(({ value }) => value));
    const radiusMeters = Math.max(size.value, shown.note.size) * toCornerMeters + lagMeters;
    const floats = [...shown.pose.position, radiusMeters];
    for (const [at, value] of floats.entries()) this.#floats[index * FLOATS_A_NOTE + at] = value;
  }

  /** The last note takes its place. */
  delete(drawn: DrawnNote): void {
    const index = this.#indices.get(drawn)!;
    const last = this.#notes.pop()!;
    this.#indices.delete(drawn);
    if (last === drawn) return;
    this.#indices.set(last, index);
    this.set(last);
  }

  /** The notes that may reach into a view. */
  within(view: View, worldFromNotes: Pose): DrawnNote[] {
    const eye = compose(invert(worldFromNotes), view.pose);
    const [eyeX, eyeY, eyeZ] = eye.position;
    const [rightX, rightY, rightZ] = rightOf(eye);
    const [upX, upY, upZ] = upOf(eye);
    const [backX, backY, backZ] = normalOf(eye);
    const { meters: slackMeters = 0, radians: slackRadians = 0 } = view.slack ?? {};
    const acrossSlope = view.width / 2 / view.pixelsAtOneMeter;
    const upSlope = view.height / 2 / view.pixelsAtOneMeter;
    // A sphere touches a slanted side of the view from this many radii away, measured square to the line of sight.
    const acrossRadii = Math.hypot(1, acrossSlope);
    const upRadii = Math.hypot(1, upSlope);
    const floats = this.#floats;
    const found: DrawnNote[] = [];
    for (let index = 0; index < this.#notes.length; index++) {
      const at = index * FLOATS_A_NOTE;
      const x = floats[at]! - eyeX;
      const y = floats[at + 1]! - eyeY;
      const z = floats[at + 2]! - eyeZ;
      const depth = -(x * backX + y * backY + z * backZ);
      const reach = floats[at + 3]! + slackMeters + slackRadians * Math.sqrt(x * x + y * y + z * z);
      if (Math.abs(x * rightX + y * rightY + z * rightZ) > depth * acrossSlope + reach * acrossRadii) continue;
      if (Math.abs(x * upX + y * upY + z * upZ) > depth * upSlope + reach * upRadii) continue;
      found.push(this.#notes[index]!);
    }
    return found;
  }
}
