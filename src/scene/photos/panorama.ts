import type { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Spring } from '../../space/spring.ts';
import type { Sight } from '../preview/preview-camera.ts';
import type { Stage } from '../stage.ts';
import type { Developed } from './develop.ts';
import { Haze } from './haze.ts';
import { FEATHER } from './look.ts';
import { PhotoMesh } from './photo-mesh.ts';
import { textureOf } from './photo-texture.ts';
import { wholeRelief } from './relief.ts';

const FADE_SECONDS = 0.08;
// A neighbour's edge crosses the screen at any angle, so it melts into the haze more gently.
const NEIGHBOUR_FEATHER = 0.07;

/** One photo, carried on past its edges by its neighbours and then by a haze. It is drawn over every earlier one. */
export class Panorama {
  readonly opacity = new Spring(0, FADE_SECONDS);
  readonly #stage: Stage;
  readonly #textures: RawTexture[];
  readonly #haze: Haze;
  readonly #meshes: PhotoMesh[];

  /** Give the neighbours that join on best first. */
  constructor(stage: Stage, main: Developed, neighbours: readonly Developed[]) {
    const { scene } = stage;
    const backToFront = [...neighbours.toReversed(), main];
    this.#stage = stage;
    this.#textures = backToFront.map(({ picture }) => textureOf(scene, picture));
    this.#haze = new Haze(scene, main.photo.vantage, main.picture);
    this.#meshes = backToFront.map(({ photo }, index) => {
      const feather = photo === main.photo ? FEATHER : NEIGHBOUR_FEATHER;
      const look = { lens: photo.vantage.lens, texture: this.#textures[index]!, feather };
      return new PhotoMesh(scene, wholeRelief(photo.vantage), look);
    });
  }

  /** Call it in every animation frame. Returns whether it is fading. */
  advance(seconds: number, sight: Sight): boolean {
    const isFading = this.opacity.advance(seconds);
    const { clientWidth, clientHeight } = this.#stage.canvas;
    this.#haze.follow(sight, clientWidth / clientHeight, this.opacity.value);
    for (const mesh of this.#meshes) mesh.setOpacity(this.opacity.value);
    return isFading;
  }

  dispose(): void {
    for (const part of [this.#haze, ...this.#meshes, ...this.#textures]) part.dispose();
    this.#stage.invalidate();
  }
}
