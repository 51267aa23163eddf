import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import fragmentSource from '../../../shaders/haze.fragment.glsl?raw';
import vertexSource from '../../../shaders/haze.vertex.glsl?raw';
import { compose, invert, rotate } from '../../space/pose.ts';
import type { Vec3 } from '../../space/vector.ts';
import type { Vantage } from '../../vision/photos/vantage.ts';
import type { Picture } from '../../vision/picture.ts';
import type { Sight } from '../preview/preview-camera.ts';
import { blurred } from './blur.ts';
import { nextDrawOrder } from './photo-mesh.ts';
import { textureOf } from './photo-texture.ts';

/** Fills the screen round a photo with its own colours, blurred. */
export class Haze extends Mesh {
  readonly #vantage: Vantage;
  readonly #material: ShaderMaterial;

  constructor(scene: Scene, vantage: Vantage, picture: Picture) {
    super('haze', scene);
    this.setVerticesData('position', [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]);
    this.setIndices([0, 1, 2, 0, 2, 3]);
    this.alphaIndex = nextDrawOrder();
    this.alwaysSelectAsActiveMesh = true;

    const options = { attributes: ['position'], uniforms: [], needAlphaBlending: true };
    const material = new ShaderMaterial('haze', scene, { vertexSource, fragmentSource }, options);
    const texture = textureOf(scene, blurred(picture));
    const { left, top, right, bottom } = vantage.lens;
    material.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
    material.backFaceCulling = false;
    material.depthFunction = Constants.ALWAYS;
    material.setTexture('photo', texture);
    material.setVector4('lens', { x: left, y: top, z: right, w: bottom });
    this.#vantage = vantage;
    this.#material = material;
    this.material = material;
    this.onDisposeObservable.addOnce(() => material.dispose());
    this.onDisposeObservable.addOnce(() => texture.dispose());
  }

  /** `aspect` is the screen's width over its height. */
  follow({ pose, halfHeight }: Sight, aspect: number, opacity: number): void {
    const photoFromSight = compose(invert(this.#vantage.pose), pose);
    const axes: Record<string, Vec3> = {
      right: [aspect * halfHeight, 0, 0],
      up: [0, halfHeight, 0],
      ahead: [0, 0, -1],
    };
    for (const [name, axis] of Object.entries(axes)) {
      const [x, y, z] = rotate(photoFromSight, axis);
      this.#material.setVector3(name, { x, y, z });
    }
    this.#material.setFloat('opacity', opacity);
  }
}
