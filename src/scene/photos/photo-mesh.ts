import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import fragmentSource from '../../../shaders/photo.fragment.glsl?raw';
import photoSource from '../../../shaders/photo.vertex.glsl?raw';
import setBackSource from '../../../shaders/set-back.glsl?raw';
import type { Lens } from '../../vision/photos/vantage.ts';
import type { Relief } from './relief.ts';

let meshCount = 0;

/** A place in the order of drawing: after every mesh that has had one, and before the notes. */
export const nextDrawOrder = (): number => -1 / ++meshCount;

export interface PhotoLook {
  readonly lens: Lens;
  readonly texture: RawTexture;
  /** How far in from its edges it fades, in metres at a distance of one. */
  readonly feather: number;
  /** If set, it hides what is more than this far behind it. Otherwise it is painted over all that was drawn before. */
  readonly setBackMeters?: number;
}

/** A photo on its relief. */
export class PhotoMesh extends Mesh {
  readonly #material: ShaderMaterial;

  constructor(scene: Scene, relief: Relief, { lens, texture, feather, setBackMeters }: PhotoLook) {
    super('photo', scene);
    this.setVerticesData('position', relief.positions);
    this.setVerticesData('spot', relief.spots, false, 3);
    this.setVerticesData('solid', relief.solid, false, 1);
    this.setIndices(relief.indices);
    this.alphaIndex = nextDrawOrder();
    this.alwaysSelectAsActiveMesh = true;

    const material = new ShaderMaterial(
      'photo',
      scene,
      { vertexSource: setBackSource + photoSource, fragmentSource },
      {
        attributes: ['position', 'spot', 'solid'],
        uniforms: ['viewProjection', 'cameraPosition'],
        needAlphaBlending: true,
      },
    );
    material.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
    material.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
    if (setBackMeters === undefined) material.depthFunction = Constants.ALWAYS;
    else material.forceDepthWrite = true;
    material.setTexture('photo', texture);
    material.setFloat('setBackMeters', setBackMeters ?? 0);
    material.setVector2('feather', { x: feather / (lens.right - lens.left), y: feather / (lens.top - lens.bottom) });
    this.#material = material;
    this.material = material;
    this.onDisposeObservable.addOnce(() => material.dispose());
    this.setOpacity(1);
  }

  setOpacity(opacity: number): void {
    this.#material.setFloat('opacity', opacity);
  }
}
