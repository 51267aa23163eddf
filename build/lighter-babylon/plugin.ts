import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const reexport = (name: string): string =>
  `export * from ${JSON.stringify(fileURLToPath(new URL(name, import.meta.url)))};`;

/** Each of Babylon's modules that the app never uses, and the code to bundle in its place. */
const REPLACEMENTS: readonly (readonly [RegExp, string])[] = [
  [/\/Extensions\/engine\.(cubeTexture|renderTargetCube|prefilteredCubeTexture)\.js$/, ''],
  // Every texture is made from texels or a canvas, so none needs a reader for DDS, KTX, EXR and the like.
  [/\/AbstractEngine\/abstractEngine\.textureLoaders\.js$/, ''],
  [/\/Cameras\/freeCameraInputsManager\.pure\.js$/, reexport('camera-inputs.ts')],
  [/\/Inputs\/scene\.inputManager\.js$/, reexport('input-manager.ts')],
];

/** Babylon's core classes import these whether or not they are wanted, and a first load has a budget. */
export const lighterBabylon: Plugin = {
  name: 'lighter-babylon',
  apply: 'build',
  load: {
    filter: { id: REPLACEMENTS.map(([module]) => module) },
    handler: (id) => REPLACEMENTS.find(([module]) => module.test(id))![1],
  },
};
