import type { NoteId } from '../../notes/note.ts';
import { IDENTITY, compose, type Pose } from '../../space/pose.ts';
import { advanceAll } from '../../space/spring.ts';
import { glidingPose, type DrawnNote, type View } from './drawn-note.ts';
import type { NoteBatches } from './note-batches.ts';
import { NoteBounds } from './note-bounds.ts';
import { MOST_LAYERS, restack } from './stacking.ts';

// A note that is being dragged passes over every pile.
const DRAGGED_LAYER = MOST_LAYERS + 1;
// In a room of more notes than this, a view of fewer is stacked by itself, and again whenever a note comes into it.
// A fuller view would take too long for that, so then the whole room is stacked, once.
const MOST_STACKED_OFTEN = 200;

/** A note that is being dragged. It is drawn here, and not where the document has it. */
export interface Dragged {
  readonly id: NoteId;
  readonly worldPose: Pose;
  readonly size: number;
}

type Batches = Pick<NoteBatches, 'add' | 'delete' | 'place'>;

/** Keeps the notes that are in view in the batches, stacked and in their places, and all others out of them. */
export class NotesInView {
  readonly #all: ReadonlyMap<NoteId, DrawnNote>;
  readonly #batches: Batches;
  readonly #bounds = new NoteBounds();
  /** The notes in view whose placements must be written again. */
  readonly #moved = new Set<DrawnNote>();
  readonly #notes = new Set<DrawnNote>();
  #dragged: Dragged | undefined;
  /** Which notes have the right layers. */
  #stacked: 'none' | 'those-in-view' | 'all' = 'all';

  constructor(all: ReadonlyMap<NoteId, DrawnNote>, batches: Batches) {
    this.#all = all;
    this.#batches = batches;
  }

  get notes(): ReadonlySet<DrawnNote> {
    return this.#notes;
  }

  /** Whether any is still growing, gliding or fading. */
  get isMoving(): boolean {
    return this.#moved.size > 0;
  }

  /** For a note that is new, or has a new pose, size or order in its pile. */
  reshape(drawn: DrawnNote): void {
    this.#bounds.set(drawn);
    this.#stacked = 'none';
  }

  delete(drawn: DrawnNote): void {
    this.#bounds.delete(drawn);
    this.#leave(drawn);
    this.#stacked = 'none';
  }

  /** Has a note placed again, if it is in view. */
  move(drawn: DrawnNote | undefined): void {
    if (drawn && this.#notes.has(drawn)) this.#moved.add(drawn);
  }

  moveAll(): void {
    for (const drawn of this.#notes) this.#moved.add(drawn);
  }

  drag(dragged: Dragged | undefined): void {
    this.move(this.#draggedNote);
    this.#dragged = dragged;
    this.move(this.#draggedNote);
  }

  /** Does the work of one animation frame. Without a view every note is in it, and without `toWorld` none is. */
  advance(seconds: number, view: View | undefined, toWorld: ((pose: Pose) => Pose) | undefined): void {
    this.#keepOnly(toWorld ? this.#find(view, toWorld(IDENTITY)) : []);
    if (!toWorld) return;
    if (this.#stacked === 'none') this.#restack();
    for (const drawn of this.#moved) this.#place(drawn, seconds, toWorld);
  }

  get #draggedNote(): DrawnNote | undefined {
    return this.#dragged && this.#all.get(this.#dragged.id);
  }

  #find(view: View | undefined, worldFromNotes: Pose): DrawnNote[] {
    const found = view ? this.#bounds.within(view, worldFromNotes) : [...this.#all.values()];
    const dragged = this.#draggedNote;
    // Its sphere has stayed behind, where the document has it.
    if (dragged && !found.includes(dragged)) found.push(dragged);
    return found;
  }

  #keepOnly(notes: readonly DrawnNote[]): void {
    for (const drawn of notes) {
      if (!this.#notes.has(drawn)) this.#enter(drawn);
    }
    if (this.#notes.size === notes.length) return;
    const kept = new Set(notes);
    for (const drawn of this.#notes) {
      if (!kept.has(drawn)) this.#leave(drawn);
    }
  }

  #enter(drawn: DrawnNote): void {
    this.#batches.add(drawn);
    this.#notes.add(drawn);
    this.#moved.add(drawn);
    if (this.#stacked === 'those-in-view') this.#stacked = 'none';
  }

  #leave(drawn: DrawnNote): void {
    this.#batches.delete(drawn);
    this.#notes.delete(drawn);
    this.#moved.delete(drawn);
    drawn.worldPose = undefined;
    // It may be shown elsewhere before it is next seen, and must not glide there from here.
    for (const spring of drawn.lag) spring.jump(0);
  }

  #restack(): void {
    const isViewEnough = this.#all.size > MOST_STACKED_OFTEN && this.#notes.size <= MOST_STACKED_OFTEN;
    for (const drawn of restack(isViewEnough ? this.#notes : this.#all.values())) this.move(drawn);
    this.#stacked = isViewEnough ? 'those-in-view' : 'all';
  }

  /** Writes a note's placement. It stays among the moved notes for as long as it is growing, gliding or fading. */
  #place(drawn: DrawnNote, seconds: number, toWorld: (pose: Pose) => Pose): void {
    const { shown, tilt, size, clarity, lag } = drawn;
    const dragged = this.#dragged?.id === shown.note.id ? this.#dragged : undefined;
    size.goal = dragged?.size ?? shown.note.size;
    const isChanging = advanceAll([size, clarity, ...lag], seconds);
    if (!isChanging) this.#moved.delete(drawn);
    drawn.worldPose = compose(dragged?.worldPose ?? toWorld(glidingPose(drawn)), tilt);
    this.#batches.place(drawn, drawn.worldPose, dragged ? DRAGGED_LAYER : drawn.layer);
  }
}
