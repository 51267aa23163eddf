import { AtlasTextures } from '../../babylon/atlas-textures.ts';
import { PlacementTable } from '../../babylon/placement-table.ts';
import type { QuadBatch } from '../../babylon/quad-batch.ts';
import type { Picked } from '../../commands/gestures/drawn-notes.ts';
import { LetteringQueue } from '../../lettering/page/lettering-queue.ts';
import { paperRequest } from '../../lettering/page/paper-request.ts';
import { NOTE_ATLAS, type LetteringService, type PaperRequest } from '../../lettering/protocol.ts';
import type { News } from '../../notes/local-facts.ts';
import type { NoteId } from '../../notes/note.ts';
import { paperExtent } from '../../notes/paper-size.ts';
import { PAPERS } from '../../notes/papers.ts';
import { compose, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import type { Placed } from '../../space/snap.ts';
import { advanceAll } from '../../space/spring.ts';
import type { Vec3 } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import { rgbOf } from '../rgb.ts';
import type { Stage } from '../stage.ts';
import {
  blankNote,
  glidingPose,
  holdBack,
  liesAlike,
  type DrawnNote,
  type ShownNote,
  type View,
} from './drawn-note.ts';
import { Labels } from './labels.ts';
import { createGlyphBatch, createPaperBatch, paperInstance, paperPlacement } from './paper-batch.ts';
import { pickNote } from './pick-note.ts';
import { MOST_LAYERS, restack } from './stacking.ts';

// A note that is being dragged passes over every pile.
const DRAGGED_LAYER = MOST_LAYERS + 1;

/** The note that has a ring round it, and while it is being written, its caret. */
export interface Focus extends Pick<PaperRequest, 'selection' | 'interim'> {
  readonly id: NoteId | undefined;
}

/** A note that is being dragged. It is drawn here, and not where the document has it. */
export interface Dragged {
  readonly id: NoteId;
  readonly worldPose: Pose;
  readonly size: number;
}

const queueKeyOf = ({ slot, shown }: DrawnNote): string => `${slot} ${shown.note.id}`;

/** Every note on show: paper, text, shadow and label, in four draw calls. */
export class NoteLayer {
  /** Called with each note whose paper has changed its height to fit its words. */
  onGrown: (id: NoteId) => unknown = () => {};
  readonly #notes = new Map<NoteId, DrawnNote>();
  readonly #stage: Stage;
  readonly #placements: PlacementTable;
  readonly #batches: Readonly<Record<'paper' | 'shadow' | 'text', QuadBatch>>;
  readonly #letteringService: LetteringService;
  readonly #queue: LetteringQueue;
  readonly #labels: Labels;
  readonly #pictureOf: (id: string) => Uint8Array | undefined;
  /** The notes whose placements must be written again. */
  readonly #moved = new Set<DrawnNote>();
  #toWorld: ((pose: Pose) => Pose) | undefined;
  #news: ReadonlyMap<NoteId, News> = new Map();
  #view: View | undefined;
  #dragged: Dragged | undefined;
  /** What the next animation frame must work out again. After 'stacking', the labels are arranged too. */
  #due: 'nothing' | 'labels' | 'stacking' = 'nothing';

  constructor(stage: Stage, letteringService: LetteringService, pictureOf: (id: string) => Uint8Array | undefined) {
    const { scene } = stage;
    const textures = new AtlasTextures(scene, NOTE_ATLAS);
    const placements = new PlacementTable(scene);
    this.#stage = stage;
    this.#placements = placements;
    this.#batches = {
      paper: createPaperBatch(scene, placements, 'paper'),
      shadow: createPaperBatch(scene, placements, 'shadow'),
      text: createGlyphBatch(scene, placements, textures, 'text'),
    };
    this.#letteringService = letteringService;
    this.#pictureOf = pictureOf;
    this.#queue = new LetteringQueue(letteringService, textures);
    this.#labels = new Labels(scene, textures, this.#queue, () => this.#invalidateLabels());
    stage.animate((seconds) => this.#advance(seconds));
  }

  /** Shows these notes and no others. Only those that have changed are touched. */
  show(notes: readonly ShownNote[], focus: Focus): void {
    const ids = new Set(notes.map(({ note }) => note.id));
    for (const id of this.#notes.keys()) {
      if (!ids.has(id)) this.#remove(id);
    }
    for (const shown of notes) {
      const drawn = this.#notes.get(shown.note.id) ?? this.#add(shown);
      this.#update(drawn, shown, focus);
    }
  }

  /** Marks the notes that are new or changed. */
  showNews(news: ReadonlyMap<NoteId, News>): void {
    const before = this.#news;
    this.#news = news;
    for (const [id, drawn] of this.#notes) if (news.get(id) !== before.get(id)) this.#updatePaper(drawn);
  }

  /** How poses become world coordinates from now on. Without one, as while tracking is lost, nothing is drawn. */
  locate(toWorld: ((pose: Pose) => Pose) | undefined): void {
    this.#toWorld = toWorld;
    for (const drawn of this.#notes.values()) this.#markMoved(drawn);
  }

  /** Says where the viewer is, which decides the labels. */
  setView(view: View): void {
    this.#view = view;
    this.#invalidateLabels();
  }

  /** Sets the colour that paper and ink are multiplied by. */
  setLight([x, y, z]: Vec3): void {
    for (const batch of [this.#batches.paper, this.#batches.text]) batch.material.setVector3('light', { x, y, z });
  }

  /** Draws one note where it has been dragged to. With `undefined`, it goes back to where `show` put it. */
  drag(dragged: Dragged | undefined): void {
    if (this.#dragged) this.#markMoved(this.#notes.get(this.#dragged.id));
    if (dragged) this.#markMoved(this.#notes.get(dragged.id));
    this.#dragged = dragged;
  }

  /** The note that a ray meets first. A label counts as its note, and is in front of every paper. */
  pick(ray: Ray): Picked | undefined {
    const labelled = this.#view && this.#labels.pick(ray, this.#view);
    return labelled ? { id: labelled.shown.note.id, meters: 0 } : pickNote(this.#notes.values(), ray);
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
    const drawn = blankNote(shown, this.#placements.acquire());
    this.#notes.set(shown.note.id, drawn);
    this.#invalidateStacking();
    return drawn;
  }

  #update(drawn: DrawnNote, shown: ShownNote, focus: Focus): void {
    const before = drawn.shown;
    const isSelected = shown.note.id === focus.id;
    const hasMoved = !liesAlike(before, shown);
    const isUnchanged = drawn.request && !hasMoved && before.note === shown.note && before.opacity === shown.opacity;
    // The selected note is never skipped, because its caret may have moved.
    if (isUnchanged && !isSelected && !drawn.isSelected) return;

    const isEditedElsewhere = !isSelected && before.note.editedAt !== shown.note.editedAt;
    if (hasMoved || isSelected !== drawn.isSelected || isEditedElsewhere) this.#invalidateStacking();
    if (hasMoved) holdBack(drawn, shown);
    drawn.shown = shown;
    drawn.isSelected = isSelected;
    this.#orderLettering(drawn, isSelected ? focus : {});
    this.#updatePaper(drawn);
  }

  #remove(id: NoteId): void {
    const drawn = this.#notes.get(id)!;
    for (const batch of Object.values(this.#batches)) batch.delete(drawn.slot);
    this.#placements.release(drawn.slot);
    this.#queue.cancel(queueKeyOf(drawn));
    this.#notes.delete(id);
    this.#moved.delete(drawn);
    this.#invalidateStacking();
  }

  /** Has the worker set a note's words, unless it was last asked for just the same. */
  #orderLettering(drawn: DrawnNote, marks: Omit<Focus, 'id'>): void {
    const request = paperRequest(drawn.shown.note, marks, this.#pictureOf);
    if (areEqual(request, drawn.request)) return;
    drawn.request = request;
    this.#queue.order(queueKeyOf(drawn), request, (lettering) => {
      const hasGrown = lettering.height !== drawn.lettered.height;
      drawn.lettered = lettering;
      this.#batches.text.set(drawn.slot, lettering.quads);
      this.#updatePaper(drawn);
      if (!hasGrown) return;
      this.#invalidateStacking();
      this.onGrown(drawn.shown.note.id);
    });
  }

  /** Gives a note's paper and shadow their height, colour and ring. */
  #updatePaper(drawn: DrawnNote): void {
    const { slot, shown, lettered: lettering, lean, isSelected } = drawn;
    const colour = rgbOf(PAPERS[shown.note.paper].paper);
    const news = this.#news.get(shown.note.id);
    const instance = paperInstance({ height: lettering.height, colour, lean, isSelected, news });
    this.#batches.paper.set(slot, instance);
    this.#batches.shadow.set(slot, instance);
    this.#markMoved(drawn);
  }

  #markMoved(drawn: DrawnNote | undefined): void {
    if (drawn) this.#moved.add(drawn);
    this.#stage.wake();
  }

  #invalidateStacking(): void {
    this.#due = 'stacking';
    this.#stage.wake();
  }

  #invalidateLabels(): void {
    if (this.#due === 'nothing') this.#due = 'labels';
    this.#stage.wake();
  }

  /** Writes a note's placement. It stays among the moved notes for as long as it is growing or gliding. */
  #place(drawn: DrawnNote, seconds: number): void {
    const { slot, shown, tilt, size } = drawn;
    const dragged = this.#dragged?.id === shown.note.id ? this.#dragged : undefined;
    size.goal = dragged?.size ?? shown.note.size;
    const isChanging = advanceAll([size, ...drawn.lag], seconds);
    if (!isChanging) this.#moved.delete(drawn);

    drawn.worldPose = this.#toWorld && compose(dragged?.worldPose ?? this.#toWorld(glidingPose(drawn)), tilt);
    // A note that has no place in the world is hidden by giving it no size.
    const drawnSize = drawn.worldPose ? size.value : 0;
    const layer = dragged ? DRAGGED_LAYER : drawn.layer;
    this.#placements.set(slot, paperPlacement(drawn.worldPose ?? shown.pose, drawnSize, layer, shown.opacity ?? 1));
  }

  /** Does the work of one animation frame, and returns whether the picture changed. */
  #advance(seconds: number): boolean {
    if (this.#due === 'nothing' && this.#moved.size === 0) return false;
    if (this.#due === 'stacking') {
      for (const drawn of restack(this.#notes.values())) this.#moved.add(drawn);
    }
    for (const drawn of this.#moved) this.#place(drawn, seconds);
    this.#labels.arrange(this.#notes.values(), this.#view);
    this.#due = 'nothing';
    return true;
  }
}
