import { SIZES, type Note, type NoteId, type Place } from '../../notes/note.ts';
import { shiftPlace } from '../../notes/real-place.ts';
import type { SensedSurface } from '../../space/choose-surface.ts';
import { Grip, type Contact } from '../../space/grip.ts';
import { compose, invert, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import { snap, type Placed } from '../../space/snap.ts';
import { add, distance, normalize } from '../../space/vector.ts';
import type { Uses } from '../commands.ts';
import type { DrawnNotes, Picked } from './drawn-notes.ts';

// Fingers that rest on a note change it by no more than rounding does. That must not become a step to undo.
const LEAST_MOVE_METERS = 1e-4;
const LEAST_TURN_RADIANS = 2e-4;
const LEAST_RESIZE = 1e-4;

export type DragParts = Uses<'notebook' | 'steps' | 'mode' | 'editor'>;

/** What differs between AR and the preview when a note is dragged. Poses are in the world as it is drawn. */
export interface Ground {
  readonly viewer: Pose;
  pick(ray: Ray): Picked | undefined;
  /** Keeps a pose on the surfaces that there are. Nothing if it is off them. */
  keepOn(pose: Pose): Pose | undefined;
  /** The place to store for a note that was carried by `shift` to `pose`. Nothing if it may not move. */
  placeAt(note: Note, pose: Pose, shift: Pose, newSurface: SensedSurface | undefined): Place | undefined;
}

interface Gripping {
  readonly kind: 'gripping';
  readonly id: NoteId;
  readonly grip: Grip;
  readonly start: Placed;
  readonly neighbours: readonly Placed[];
  pose: Pose;
}

/** `elsewhere` is a drag that began on no note. */
type Gesture = { readonly kind: 'idle' | 'elsewhere' } | Gripping;

/** Dragging, pinching and turning a note. The document changes once, when it is let go. */
export class NoteDrag {
  readonly #parts: DragParts;
  readonly #drawn: DrawnNotes;
  #gesture: Gesture = { kind: 'idle' };

  constructor(parts: DragParts, drawn: DrawnNotes) {
    this.#parts = parts;
    this.#drawn = drawn;
  }

  /** Takes the fingers or triggers that are down, whenever they change. Returns whether they have a note. */
  follow(contacts: readonly Contact[], ground: Ground): boolean {
    if (contacts.length === 0) {
      if (this.#gesture.kind === 'gripping') this.#letGo(this.#gesture, ground);
      this.cancel();
    } else if (this.#gesture.kind === 'idle' && contacts.some(({ hasMoved }) => hasMoved)) {
      this.#gesture = this.#grip(contacts, ground) ?? { kind: 'elsewhere' };
    }
    const gesture = this.#gesture;
    if (gesture.kind !== 'gripping') return false;
    const { id, grip, start, neighbours } = gesture;
    grip.follow(contacts, ground.viewer);
    const wanted = grip.hasPinched ? grip.pose : ground.keepOn(snap({ ...start, pose: grip.pose }, neighbours));
    gesture.pose = wanted ?? gesture.pose;
    this.#drawn.drag({ id, worldPose: gesture.pose, size: grip.size });
    return true;
  }

  /** The note goes back to where it was. */
  cancel(): void {
    if (this.#gesture.kind === 'gripping') this.#drawn.drag(undefined);
    this.#gesture = { kind: 'idle' };
  }

  #raysOf(contacts: readonly Contact[]): Ray[] {
    const { mode, editor } = this.#parts;
    const rays = contacts.slice(0, 2).map(({ firstRay }) => firstRay);
    const [first, second] = rays;
    // A far note is narrower than two fingers, which then go on either side of it. In the preview, that is a zoom.
    const mayStraddle = mode.ar.value !== undefined || editor.note.value !== undefined;
    if (!first || !second || !mayStraddle) return rays;
    return [...rays, { ...first, direction: normalize(add(first.direction, second.direction)) }];
  }

  #grip(contacts: readonly Contact[], ground: Ground): Gripping | undefined {
    const rays = this.#raysOf(contacts);
    const onPaper = rays.map((ray) => ground.pick(ray)).find((picked) => picked?.point);
    const room = this.#parts.notebook.room.value;
    const note = onPaper && room.note(onPaper.id);
    if (!note || room.isReadOnly.value) return undefined;
    const placed = this.#drawn.placed();
    const start = placed.get(note.id);
    if (!start) return undefined;
    placed.delete(note.id);
    const grip = new Grip(start.pose, note.size, SIZES, rays[0]!);
    return { kind: 'gripping', id: note.id, grip, start, neighbours: [...placed.values()], pose: start.pose };
  }

  #letGo({ id, grip, start, pose }: Gripping, ground: Ground): void {
    const { notebook, steps, editor } = this.#parts;
    const room = notebook.room.value;
    const note = room.note(id);
    // Undo may have taken its words back meanwhile, and a step now would put an end to Redo.
    if (!note?.place || !editor.visibleNotes.value.includes(note)) return;
    const shift = compose(invert(start.pose), pose);
    const isCarried = distance(pose.position, start.pose.position) > LEAST_MOVE_METERS;
    // For a small turn, the first three parts of its quaternion come to half the angle.
    const isTurned = 2 * Math.hypot(...shift.orientation.slice(0, 3)) > LEAST_TURN_RADIANS;
    const isResized = Math.abs(grip.size - note.size) >= LEAST_RESIZE;
    if (!isCarried && !isTurned && !isResized) return;
    const place = isCarried ? ground.placeAt(note, pose, shift, grip.newSurface) : shiftPlace(note.place, shift);
    if (!place) return;
    const label = isCarried ? 'moving the note' : 'resizing or turning the note';
    steps.changeNote(room, id, { place, size: grip.size, stackedAt: Date.now() }, { label });
  }
}
