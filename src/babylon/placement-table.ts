import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ThinEngine } from '@babylonjs/core/Engines/thinEngine.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';

// These must match shaders/placement.glsl, which reads the table.
const SLOTS_A_ROW = 64;
const FLOATS_A_SLOT = 16;
const TEXELS_A_ROW = (SLOTS_A_ROW * FLOATS_A_SLOT) / 4;

type Triple = readonly [number, number, number];

/** Where a flat thing is in the world. `right` and `up` carry its scale. */
export interface Placement {
  readonly origin: Triple;
  readonly right: Triple;
  readonly up: Triple;
  /** Of unit length. */
  readonly normal: Triple;
  /** Among things in one plane, the one with the higher layer is in front. */
  readonly layer: number;
  readonly opacity: number;
}

/** Placements in a texture, so that one draw call can show many things and moving one leaves its geometry alone. */
export class PlacementTable {
  readonly #scene: Scene;
  readonly #isTaken: boolean[] = [];
  /** No slot below this is free. */
  #firstFree = 0;
  #values = new Float32Array(SLOTS_A_ROW * FLOATS_A_SLOT);
  #texture: RawTexture | undefined;
  /** How many rows, from the first, hold all that has changed since the last upload. */
  #staleRows = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Reserves the lowest free slot, so that a few things take few rows. The table doubles when it is full. */
  acquire(): number {
    while (this.#isTaken[this.#firstFree]) this.#firstFree++;
    const slot = this.#firstFree;
    this.#isTaken[slot] = true;
    if (slot * FLOATS_A_SLOT >= this.#values.length) {
      const grown = new Float32Array(2 * this.#values.length);
      grown.set(this.#values);
      this.#values = grown;
      this.#texture?.dispose();
      this.#texture = undefined;
    }
    return slot;
  }

  release(slot: number): void {
    this.#isTaken[slot] = false;
    this.#firstFree = Math.min(this.#firstFree, slot);
  }

  set(slot: number, { origin, right, up, normal, layer, opacity }: Placement): void {
    this.#values.set([...right, layer, ...up, opacity, ...normal, 0, ...origin, 0], slot * FLOATS_A_SLOT);
    this.#staleRows = Math.max(this.#staleRows, Math.floor(slot / SLOTS_A_ROW) + 1);
  }

  /** The table as it is now. Uploads the rows that have changed. */
  texture(): RawTexture {
    const uploaded = this.#texture?.getInternalTexture();
    if (uploaded && this.#staleRows > 0) {
      const engine = this.#scene.getEngine() as ThinEngine;
      engine.updateTextureData(uploaded, this.#values, 0, 0, TEXELS_A_ROW, this.#staleRows);
    }
    this.#staleRows = 0;
    this.#texture ??= RawTexture.CreateRGBATexture(
      this.#values,
      TEXELS_A_ROW,
      this.#values.length / (SLOTS_A_ROW * FLOATS_A_SLOT),
      this.#scene,
      false,
      false,
      Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      Constants.TEXTURETYPE_FLOAT,
    );
    return this.#texture;
  }
}
