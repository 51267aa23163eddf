import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import fragmentSource from '../../../shaders/sky.fragment.glsl?raw';
import vertexSource from '../../../shaders/sky.vertex.glsl?raw';

/** How a sky looks. Its lengths are all in one unit. */
export interface SkyLook {
  readonly width: number;
  readonly height: number;
  readonly cornerRadius: number;
  /** The width of the halo between its edge and the night. Not 0, since the shader divides by it. */
  readonly halo: number;
  /** The share of its height over which its top fades. Not 0, for which `smoothstep` is undefined. */
  readonly topFade: number;
  /** Each cell of a grid may hold a star. */
  readonly cellsARadian: number;
  /** How much its rim shines and its distance is blue, from 0 to 1. */
  readonly glow: number;
  readonly opacity: number;
}

/** A unit square of starry night, with its origin in the middle. */
export class Sky extends Mesh {
  readonly #material: ShaderMaterial;

  constructor(scene: Scene) {
    super('sky', scene);
    this.setVerticesData('position', [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
    this.setIndices([0, 1, 2, 0, 2, 3]);
    const uniforms = ['worldView', 'worldViewProjection'];
    const options = { attributes: ['position'], uniforms, needAlphaBlending: true };
    this.#material = new ShaderMaterial('sky', scene, { vertexSource, fragmentSource }, options);
    this.material = this.#material;
    Object.assign(this.#material, { alphaMode: Constants.ALPHA_PREMULTIPLIED_PORTERDUFF, backFaceCulling: false });
    this.onDisposeObservable.addOnce(() => this.#material.dispose());
  }

  setLook({ width, height, cornerRadius, halo, topFade, cellsARadian, glow, opacity }: SkyLook): void {
    this.#material.setVector4('outline', { x: width, y: height, z: cornerRadius, w: halo });
    this.#material.setVector4('look', { x: cellsARadian, y: topFade, z: glow, w: opacity });
    this.isVisible = opacity > 0;
  }
}
