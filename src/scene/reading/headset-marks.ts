import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Scene } from '@babylonjs/core/scene.js';
import fragmentSource from '../../../shaders/edge-mark.fragment.glsl?raw';
import vertexSource from '../../../shaders/edge-mark.vertex.glsl?raw';
import { PlacementTable } from '../../babylon/placement-table.ts';
import { QuadBatch } from '../../babylon/quad-batch.ts';
import type { EdgeMark } from '../../commands/ar/edge-marks.ts';
import { PAPERS } from '../../notes/papers.ts';
import { IDENTITY, normalOf, rotate, transform, type Pose } from '../../space/pose.ts';
import { DEGREE } from '../../space/vector.ts';
import { DRAW_ORDER } from '../paper/paper-batch.ts';
import { rgbOf } from '../rgb.ts';

// A headset's lenses blur the true edge of its view, so the marks stand on a ring 25 degrees from its middle.
const AHEAD_METERS = 1;
const RING_METERS = 0.47;
const RADIUS_METERS = 0.014;

const ofScenes = new WeakMap<Scene, HeadsetMarks>();

/** The marks that point to the nearest notes, drawn in the room for a device that does not show the page. */
export class HeadsetMarks {
  readonly #placements: PlacementTable;
  readonly #batch: QuadBatch;
  readonly #slots: number[] = [];

  /** A batch lasts as long as its scene, so every session uses the same one. */
  static of(scene: Scene): HeadsetMarks {
    if (!ofScenes.has(scene)) ofScenes.set(scene, new HeadsetMarks(scene));
    return ofScenes.get(scene)!;
  }

  private constructor(scene: Scene) {
    this.#placements = new PlacementTable(scene);
    this.#batch = new QuadBatch(scene, this.#placements, {
      name: 'edge marks',
      vertexSource,
      fragmentSource,
      attributes: { colour: 3, slot: 1 },
      drawOrder: DRAW_ORDER.labels,
    });
    this.#batch.material.depthFunction = Constants.ALWAYS;
  }

  show(marks: readonly EdgeMark[], viewer: Pose = IDENTITY): void {
    for (const slot of this.#slots.toReversed()) this.#batch.delete(slot);
    for (const [index, { paper, degrees }] of marks.entries()) {
      this.#slots[index] ??= this.#placements.acquire();
      const slot = this.#slots[index];
      const across = Math.sin(degrees * DEGREE);
      const up = Math.cos(degrees * DEGREE);
      this.#batch.set(slot, [...rgbOf(PAPERS[paper].paper), slot]);
      this.#placements.set(slot, {
        origin: transform(viewer, [RING_METERS * across, RING_METERS * up, -AHEAD_METERS]),
        right: rotate(viewer, [RADIUS_METERS * up, -RADIUS_METERS * across, 0]),
        up: rotate(viewer, [RADIUS_METERS * across, RADIUS_METERS * up, 0]),
        normal: normalOf(viewer),
        layer: 0,
        opacity: 1,
      });
    }
  }
}
