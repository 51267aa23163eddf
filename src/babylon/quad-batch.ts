import type { Buffer } from '@babylonjs/core/Buffers/buffer.js';
import type { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import source from '../../shaders/placement.glsl?raw';
import { attachInstances, makeQuad, strideOf } from './instances.ts';
import type { PlacementTable } from './placement-table.ts';
import { createQuadMaterial, type QuadShaders } from './quad-material.ts';

// With more changed ranges than this, the whole buffer is uploaded in one call instead.
const MOST_SEPARATE_UPLOADS = 16;
// The GPU still runs the vertex shader for a deleted quad, and notes leave the view all the time as it turns.
const MOST_WASTED_SHARE = 1 / 8;

export interface QuadBatchOptions extends QuadShaders {
  readonly name: string;
  /** Batches are drawn from the lowest up, whatever their distance. */
  readonly drawOrder: number;
}

/** Instanced quads in one draw call, in a group for each placement slot. An instance's last float is that slot. */
export class QuadBatch {
  readonly material: ShaderMaterial;
  readonly #mesh: Mesh;
  readonly #attributes: QuadShaders['attributes'];
  readonly #stride: number;
  /** In the order in which they lie in `#floats`. */
  readonly #groups = new Map<number, { start: number; readonly length: number }>();
  #floats = new Float32Array(0);
  #usedFloats = 0;
  /** Floats that belong to no group any more. They are zeroed, which draws nothing, until the next compaction. */
  #wastedFloats = 0;
  /** The ranges of `#floats` that have changed since the last upload. */
  #staleRanges: [from: number, to: number][] = [];
  #buffer: Buffer | undefined;

  constructor(scene: Scene, placements: PlacementTable, options: QuadBatchOptions) {
    const { name, attributes, drawOrder } = options;
    this.#attributes = attributes;
    this.#stride = strideOf(attributes);
    this.material = createQuadMaterial(name, scene, options, {
      source,
      uniforms: ['viewProjection', 'cameraPosition'],
      samplers: ['placements'],
    });
    this.#mesh = Object.assign(new Mesh(name, scene), {
      material: this.material,
      alphaIndex: drawOrder,
      alwaysSelectAsActiveMesh: true,
    });
    makeQuad(this.#mesh);

    scene.onBeforeRenderObservable.add(() => {
      this.#upload();
      this.material.setTexture('placements', placements.texture());
    });
    scene.getEngine().onContextRestoredObservable.add(() => this.#markAllStale());
  }

  /** Replaces a slot's group. It moves to the end, so that replacing it again, as typing does, touches no other. */
  set(slot: number, instances: ArrayLike<number>): void {
    this.delete(slot);
    if (instances.length === 0) return;
    if (this.#usedFloats + instances.length > this.#floats.length) {
      const grown = new Float32Array(2 * (this.#usedFloats + instances.length));
      grown.set(this.#floats);
      this.#floats = grown;
    }
    const start = this.#usedFloats;
    this.#usedFloats += instances.length;
    this.#floats.set(instances, start);
    for (let at = start + this.#stride - 1; at < this.#usedFloats; at += this.#stride) this.#floats[at] = slot;
    this.#groups.set(slot, { start, length: instances.length });
    this.#staleRanges.push([start, this.#usedFloats]);
  }

  delete(slot: number): void {
    const group = this.#groups.get(slot);
    if (!group) return;
    const { start } = group;
    const end = start + group.length;
    this.#groups.delete(slot);
    if (end === this.#usedFloats) {
      this.#usedFloats = start;
      return;
    }
    this.#floats.fill(0, start, end);
    this.#staleRanges.push([start, end]);
    this.#wastedFloats += group.length;
  }

  #compact(): void {
    this.#usedFloats = 0;
    this.#wastedFloats = 0;
    for (const group of this.#groups.values()) {
      this.#floats.copyWithin(this.#usedFloats, group.start, group.start + group.length);
      group.start = this.#usedFloats;
      this.#usedFloats += group.length;
    }
    this.#markAllStale();
  }

  #markAllStale(): void {
    this.#staleRanges = [[0, this.#usedFloats]];
  }

  #upload(): void {
    if (this.#wastedFloats > MOST_WASTED_SHARE * this.#usedFloats) this.#compact();
    if (this.#staleRanges.length > MOST_SEPARATE_UPLOADS) this.#markAllStale();
    const staleRanges = this.#staleRanges;
    this.#staleRanges = [];
    this.#mesh.forcedInstanceCount = this.#usedFloats / this.#stride;
    this.#mesh.isVisible = this.#usedFloats > 0;
    if ((this.#buffer?.getBuffer()?.capacity ?? 0) < this.#floats.byteLength) {
      this.#buffer = attachInstances(this.#mesh, this.#floats, this.#attributes);
      return;
    }
    for (const [from, to] of staleRanges) this.#buffer?.updateDirectly(this.#floats.subarray(from, to), from);
  }
}
