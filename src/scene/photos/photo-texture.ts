import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Picture } from '../../vision/picture.ts';

/** Its first row is the photo's top. It keeps the pixels, and so outlives a lost context. */
export function textureOf(scene: Scene, { width, height, data }: Picture): RawTexture {
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(data.buffer), width, height, scene, true);
  texture.wrapU = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  return texture;
}
