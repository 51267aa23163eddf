import type { Scene } from '@babylonjs/core/scene.js';
import type { AtlasTextures } from '../../babylon/atlas-textures.ts';
import { PlacementTable } from '../../babylon/placement-table.ts';
import type { QuadBatch } from '../../babylon/quad-batch.ts';
import { PAPERS } from '../../notes/papers.ts';
import type { Pose } from '../../space/pose.ts';
import type { Vec3 } from '../../space/vector.ts';
import { rgbOf } from '../rgb.ts';
import type { DrawnNote } from './drawn-note.ts';
import { createGlyphBatch, createPaperBatch, paperInstance, paperPlacement } from './paper-batch.ts';

/** The paper, shadows and words that the GPU has. It has only those of the notes in view, and ignores any other. */
export class NoteBatches {
  readonly #slots = new Map<DrawnNote, number>();
  readonly #placements: PlacementTable;
  readonly #paper: QuadBatch;
  readonly #shadow: QuadBatch;
  readonly #text: QuadBatch;

  constructor(scene: Scene, textures: AtlasTextures) {
    this.#placements = new PlacementTable(scene);
    this.#paper = createPaperBatch(scene, this.#placements, 'paper');
    this.#shadow = createPaperBatch(scene, this.#placements, 'shadow');
    this.#text = createGlyphBatch(scene, this.#placements, textures, 'text');
  }

  add(drawn: DrawnNote): void {
    this.#slots.set(drawn, this.#placements.acquire());
    this.updatePaper(drawn);
    this.updateWords(drawn);
  }

  delete(drawn: DrawnNote): void {
    const slot = this.#slots.get(drawn);
    if (slot === undefined) return;
    for (const batch of [this.#paper, this.#shadow, this.#text]) batch.delete(slot);
    this.#placements.release(slot);
    this.#slots.delete(drawn);
  }

  /** Gives a note's paper and shadow their height, colour, ring and mark of news. */
  updatePaper(drawn: DrawnNote): void {
    const slot = this.#slots.get(drawn);
    if (slot === undefined) return;
    const { shown, lettered, lean, isSelected, news } = drawn;
    const colour = rgbOf(PAPERS[shown.note.paper].paper);
    const instance = paperInstance({ height: lettered.height, colour, lean, isSelected, news });
    this.#paper.set(slot, instance);
    this.#shadow.set(slot, instance);
  }

  updateWords(drawn: DrawnNote): void {
    const slot = this.#slots.get(drawn);
    if (slot !== undefined) this.#text.set(slot, drawn.lettered.quads);
  }

  /** For a note that has been added. */
  place(drawn: DrawnNote, pose: Pose, layer: number): void {
    const opacity = (drawn.shown.opacity ?? 1) * drawn.clarity.value;
    this.#placements.set(this.#slots.get(drawn)!, paperPlacement(pose, drawn.size.value, layer, opacity));
  }

  setLight([x, y, z]: Vec3): void {
    for (const batch of [this.#paper, this.#text]) batch.material.setVector3('light', { x, y, z });
  }
}
