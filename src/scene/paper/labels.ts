import type { Scene } from '@babylonjs/core/scene.js';
import type { AtlasTextures } from '../../babylon/atlas-textures.ts';
import { PlacementTable } from '../../babylon/placement-table.ts';
import type { QuadBatch } from '../../babylon/quad-batch.ts';
import type { LetteringQueue } from '../../lettering/page/lettering-queue.ts';
import { countWidthPx, type LabelRequest } from '../../lettering/protocol.ts';
import { firstWords } from '../../notes/markdown/markdown.ts';
import type { Note } from '../../notes/note.ts';
import { invert, normalOf, rightOf, transform, upOf } from '../../space/pose.ts';
import { pointAlong, transformRay, type Ray } from '../../space/ray.ts';
import { scale } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import { isHidden, type DrawnNote, type View } from './drawn-note.ts';
import { LabelGroups, areWithin, type LabelGroup } from './label-groups.ts';
import { createGlyphBatch } from './paper-batch.ts';

const MOST_CHARACTERS = 20;
// A label is narrower than a finger.
const TAP_REACH_PX = 4;

interface Label {
  readonly slot: number;
  /** A slot is used again at once, and a late answer for its last label must not be taken for this one's. */
  readonly queueKey: string;
  group: LabelGroup;
  /** What the worker was last asked to set. */
  ordered?: { readonly note: Note; readonly others: number };
}

/** The first words of notes that are too far to read, at one size on the screen. Those that would collide share one. */
export class Labels {
  readonly #placements: PlacementTable;
  readonly #batch: QuadBatch;
  readonly #queue: LetteringQueue;
  readonly #onChange: () => void;
  readonly #groups = new LabelGroups();
  /** By the note whose words each has. */
  #labels = new Map<DrawnNote, Label>();
  #madeCount = 0;

  constructor(scene: Scene, textures: AtlasTextures, queue: LetteringQueue, onChange: () => void) {
    this.#placements = new PlacementTable(scene);
    this.#batch = createGlyphBatch(scene, this.#placements, textures, 'labels');
    this.#queue = queue;
    this.#onChange = onChange;
  }

  /** In CSS pixels from the middle of the screen, y down. */
  get rects(): Rect[] {
    return Array.from(this.#labels.values(), ({ group }) => group.rect);
  }

  /** Adds, moves and removes labels to suit a view. */
  arrange(notes: Iterable<DrawnNote>, view: View): void {
    const spare = this.#labels;
    for (const [drawn, { group }] of spare) {
      if (drawn.isSelected && group.notes.length > 1) this.#groups.sendBack(drawn);
    }
    const groups = this.#groups.arrange(notes, view);
    this.#labels = new Map();
    for (const group of groups) {
      const label = this.#takeSpare(spare, group) ?? this.#add(group);
      label.group = group;
      this.#orderLettering(label);
      this.#place(label, view);
      this.#labels.set(group.first.drawn, label);
    }
    for (const label of spare.values()) this.#remove(label);
  }

  /** The note whose words are on the label that a ray meets. A faint label is passed through. */
  pick(ray: Ray, view: View): DrawnNote | undefined {
    const viewRay = transformRay(invert(view.pose), ray);
    const isAhead = viewRay.direction[2] < 0;
    if (!isAhead) return undefined;
    for (const [drawn, { group }] of this.#labels) {
      const { depthMeters } = group.first;
      const point = pointAlong(viewRay, (depthMeters + viewRay.origin[2]) / -viewRay.direction[2]);
      const [rightPx, upPx] = scale(point, view.pixelsAtOneMeter / depthMeters);
      const isMet = areWithin(TAP_REACH_PX, { x: rightPx, y: -upPx, width: 0, height: 0 }, group.rect);
      if (isMet && !isHidden(drawn)) return drawn;
    }
    return undefined;
  }

  /**
   * The label that a group had. One whose first note has gone passes to the rest, so that they are not left unmarked
   * while their words are being set.
   */
  #takeSpare(spare: Map<DrawnNote, Label>, { first }: LabelGroup): Label | undefined {
    const isPassedOn = ([drawn, { group }]: [DrawnNote, Label]): boolean =>
      this.#groups.of(drawn)?.first.drawn !== drawn && group.notes.includes(first.drawn);
    const owner = spare.has(first.drawn) ? first.drawn : [...spare].find(isPassedOn)?.[0];
    const label = owner && spare.get(owner);
    if (owner) spare.delete(owner);
    return label;
  }

  /** Stands a label in the world at its note's depth, facing the viewer, so that it covers its `rect` on the screen. */
  #place({ slot, group: { first, rect } }: Label, { pose, pixelsAtOneMeter }: View): void {
    const metersAPixel = first.depthMeters / pixelsAtOneMeter;
    this.#placements.set(slot, {
      origin: transform(pose, [rect.x * metersAPixel, -rect.y * metersAPixel, -first.depthMeters]),
      right: scale(rightOf(pose), metersAPixel),
      up: scale(upOf(pose), metersAPixel),
      normal: normalOf(pose),
      layer: 0,
      opacity: first.drawn.clarity.value,
    });
  }

  #add(group: LabelGroup): Label {
    this.#madeCount++;
    return { slot: this.#placements.acquire(), queueKey: `label ${this.#madeCount}`, group };
  }

  /** The old words and count stay until the new ones have been set. */
  #orderLettering(label: Label): void {
    const { drawn } = label.group.first;
    const { note } = drawn.shown;
    const others = label.group.notes.length - 1;
    if (label.ordered?.note === note && label.ordered.others === others) return;
    label.ordered = { note, others };
    const text = firstWords(note.text, MOST_CHARACTERS);
    const request: LabelRequest = { kind: 'label', text, paper: note.paper, others };
    this.#queue.order(label.queueKey, request, (lettering) => {
      drawn.labelWidthPx = lettering.width - countWidthPx(others);
      this.#batch.set(label.slot, lettering.quads);
      this.#onChange();
    });
  }

  #remove({ slot, queueKey }: Label): void {
    this.#queue.cancel(queueKey);
    this.#batch.delete(slot);
    this.#placements.release(slot);
  }
}
