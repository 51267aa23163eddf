import { AtlasTextures } from '../../babylon/atlas-textures.ts';
import type { Picked } from '../../commands/gestures/drawn-notes.ts';
import { LetteringQueue } from '../../lettering/page/lettering-queue.ts';
import { paperRequest } from '../../lettering/page/paper-request.ts';
import { NOTE_ATLAS, type LetteringService, type PaperRequest } from '../../lettering/protocol.ts';
import type { News } from '../../notes/local-facts.ts';
import type { NoteId } from '../../notes/note.ts';
import { paperExtent } from '../../notes/paper-size.ts';
import type { Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import type { Placed } from '../../space/snap.ts';
import type { Vec3 } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import type { Rect } from '../../text/rect.ts';
import type { Stage } from '../stage.ts';
import { blankNote, holdBack, liesAlike, type DrawnNote, type ShownNote, type View } from './drawn-note.ts';
import { Labels } from './labels.ts';
import { NoteBatches } from './note-batches.ts';
import { NotesInView, type Dragged } from './notes-in-view.ts';
import { pickNote } from './pick-note.ts';

export type { Dragged };

/** The note that has a ring round it, and while it is being written, its caret. */
export interface Focus extends Pick<PaperRequest, 'selection' | 'interim'> {
  readonly id: NoteId | undefined;
}

/** What is on the screen, or may be. */
export interface OnScreen {
  readonly notes: ReadonlySet<DrawnNote>;
  /** In CSS pixels from the middle of the screen, y down. */
  readonly labels: readonly Rect[];
}

const queueKeyOf = ({ serial }: DrawnNote): string => `paper ${serial}`;

/** Every note on show: paper, text, shadow and label, in four draw calls. A frame works only on those in view. */
export class NoteLayer {
  /** Called with each note whose paper has changed its height to fit its words. */
  onGrown: (id: NoteId) => unknown = () => {};
  readonly #notes = new Map<NoteId, DrawnNote>();
  readonly #stage: Stage;
  readonly #batches: NoteBatches;
  readonly #inView: NotesInView;
  readonly #letteringService: LetteringService;
  readonly #queue: LetteringQueue;
  readonly #labels: Labels;
  readonly #pictureOf: (id: string) => Uint8Array | undefined;
  #toWorld: ((pose: Pose) => Pose) | undefined;
  #news: ReadonlyMap<NoteId, News> = new Map();
  #view: View | undefined;
  #addedCount = 0;
  /** Whether anything has changed since the notes and labels were last placed. */
  #isStale = false;
  /** Whether they have been placed since the stage last asked. */
  #isUndrawn = false;

  constructor(stage: Stage, letteringService: LetteringService, pictureOf: (id: string) => Uint8Array | undefined) {
    const { scene } = stage;
    // A camera may move after this layer's animation has run. The batches upload next, as they are made after this.
    scene.onBeforeRenderObservable.add(() => this.#catchUp());
    const textures = new AtlasTextures(scene, NOTE_ATLAS);
    this.#stage = stage;
    this.#batches = new NoteBatches(scene, textures);
    this.#inView = new NotesInView(this.#notes, this.#batches);
    this.#letteringService = letteringService;
    this.#pictureOf = pictureOf;
    this.#queue = new LetteringQueue(letteringService, textures);
    this.#labels = new Labels(scene, textures, this.#queue, () => this.#invalidate());
    stage.animate((seconds) => {
      if (this.#isStale || this.#inView.isMoving) this.#advance(seconds);
      const hasChanged = this.#isUndrawn;
      this.#isUndrawn = false;
      return hasChanged;
    });
  }

  /** Shows these notes and no others. Only those that have changed are touched. */
  show(notes: readonly ShownNote[], focus: Focus): void {
    const ids = new Set(notes.map(({ note }) => note.id));
    for (const [id, drawn] of this.#notes) {
      if (!ids.has(id)) this.#remove(drawn);
    }
    for (const shown of notes) {
      const drawn = this.#notes.get(shown.note.id) ?? this.#add(shown);
      this.#update(drawn, shown, focus);
    }
  }

  /** Marks the notes that are new or changed. */
  showNews(news: ReadonlyMap<NoteId, News>): void {
    this.#news = news;
    for (const [id, drawn] of this.#notes) {
      if (news.get(id) === drawn.news) continue;
      drawn.news = news.get(id);
      this.#updatePaper(drawn);
    }
  }

  /**
   * How poses become world coordinates from now on. Without one, as while tracking is lost, nothing is drawn. If it is
   * not one rigid transform, the view's `slack` must say how far from that it is.
   */
  locate(toWorld: ((pose: Pose) => Pose) | undefined): void {
    this.#toWorld = toWorld;
    this.#inView.moveAll();
    this.#invalidate();
  }

  /** Says where the viewer is, which decides the notes that are drawn, and their labels. */
  setView(view: View): void {
    this.#view = view;
    this.#invalidate();
  }

  /** Sets the colour that paper and ink are multiplied by. */
  setLight(light: Vec3): void {
    this.#batches.setLight(light);
  }

  /** Fades a note and its label to a share of their opacity. Below 1, taps pass through them. */
  setClarity(drawn: DrawnNote, clarity: number): void {
    drawn.clarity.goal = clarity;
    this.#inView.move(drawn);
    this.#stage.wake();
  }

  /** Ends every fade at once. */
  restoreClarity(): void {
    for (const { clarity } of this.#notes.values()) clarity.jump(1);
    this.#inView.moveAll();
    this.#invalidate();
  }

  /** Draws one note where it has been dragged to. With `undefined`, it goes back to where `show` put it. */
  drag(dragged: Dragged | undefined): void {
    this.#inView.drag(dragged);
    this.#invalidate();
  }

  /** The note that a ray meets first, of those in view. A label counts as its note, and is in front of every paper. */
  pick(ray: Ray): Picked | undefined {
    this.#catchUp();
    const labelled = this.#view && this.#labels.pick(ray, this.#view);
    return labelled ? { id: labelled.shown.note.id, meters: 0 } : pickNote(this.#inView.notes, ray);
  }

  /** The notes and labels as they will next be drawn. */
  onScreen(): OnScreen {
    this.#catchUp();
    return { notes: this.#inView.notes, labels: this.#labels.rects };
  }

  /** Each note's place in the world, without the tilt that it is drawn with. Empty while tracking is lost. */
  placed(): Map<NoteId, Placed> {
    const placed = new Map<NoteId, Placed>();
    const toWorld = this.#toWorld;
    if (!toWorld) return placed;
    for (const [id, { shown, lettered: lettering }] of this.#notes) {
      placed.set(id, { pose: toWorld(shown.pose), extent: paperExtent(lettering.height, shown.note.size) });
    }
    return placed;
  }

  /** The offset in a note's text that is nearest to a point of its paper, as `pick` gives one. */
  async offsetAt(id: NoteId, [x, y]: readonly [number, number]): Promise<number | undefined> {
    const request = this.#notes.get(id)?.request;
    return request && this.#letteringService.offsetAt(request, x, y);
  }

  #add(shown: ShownNote): DrawnNote {
    this.#addedCount++;
    const drawn = blankNote(shown, this.#addedCount);
    drawn.news = this.#news.get(shown.note.id);
    this.#notes.set(shown.note.id, drawn);
    this.#inView.reshape(drawn);
    return drawn;
  }

  #update(drawn: DrawnNote, shown: ShownNote, focus: Focus): void {
    const before = drawn.shown;
    const wasSelected = drawn.isSelected;
    const isSelected = shown.note.id === focus.id;
    const hasMoved = !liesAlike(before, shown);
    // The selected note is never skipped, because its caret may have moved.
    const readsAlike = drawn.request && before.note === shown.note && !isSelected && !wasSelected;
    if (readsAlike && !hasMoved && before.opacity === shown.opacity) return;

    if (hasMoved && drawn.worldPose) holdBack(drawn, shown);
    drawn.shown = shown;
    drawn.isSelected = isSelected;
    const isEditedElsewhere = !isSelected && before.note.editedAt !== shown.note.editedAt;
    if (hasMoved || isSelected !== wasSelected || isEditedElsewhere) this.#inView.reshape(drawn);
    if (!readsAlike) this.#orderLettering(drawn, isSelected ? focus : {});
    this.#updatePaper(drawn);
  }

  #remove(drawn: DrawnNote): void {
    this.#queue.cancel(queueKeyOf(drawn));
    this.#notes.delete(drawn.shown.note.id);
    this.#inView.delete(drawn);
    this.#invalidate();
  }

  /** Has the worker set a note's words, unless it was last asked for just the same. */
  #orderLettering(drawn: DrawnNote, marks: Omit<Focus, 'id'>): void {
    const request = paperRequest(drawn.shown.note, marks, this.#pictureOf);
    if (areEqual(request, drawn.request)) return;
    drawn.request = request;
    this.#queue.order(queueKeyOf(drawn), request, (lettering) => {
      const hasGrown = lettering.height !== drawn.lettered.height;
      drawn.lettered = lettering;
      this.#batches.updateWords(drawn);
      this.#updatePaper(drawn);
      if (!hasGrown) return;
      this.#inView.reshape(drawn);
      this.onGrown(drawn.shown.note.id);
    });
  }

  #updatePaper(drawn: DrawnNote): void {
    this.#batches.updatePaper(drawn);
    this.#inView.move(drawn);
    this.#invalidate();
  }

  #invalidate(): void {
    this.#isStale = true;
    this.#stage.wake();
  }

  /** Brings everything up to date between animation frames, with no time passing. */
  #catchUp(): void {
    if (this.#isStale) this.#advance(0);
  }

  #advance(seconds: number): void {
    this.#isStale = false;
    this.#isUndrawn = true;
    this.#inView.advance(seconds, this.#view, this.#toWorld);
    if (this.#view) this.#labels.arrange(this.#inView.notes, this.#view);
  }
}
