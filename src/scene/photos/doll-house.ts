import type { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Vec3 } from '../../space/vector.ts';
import type { RoomBox } from '../../vision/photos/room-box.ts';
import { marginOf, type Vantage } from '../../vision/photos/vantage.ts';
import type { Stage } from '../stage.ts';
import { flattenedGrid } from './flattening.ts';
import type { Developed } from './develop.ts';
import { PhotoMesh } from './photo-mesh.ts';
import { textureOf } from './photo-texture.ts';
import { tornRelief } from './torn-relief.ts';

/** The shell goes behind every photo. */
export const SHELL_SET_BACK_METERS = 0.35;
const SET_BACK_METERS = 0.15;
// Each photo counts as this much nearer than the one before, so that two of one wall do not flicker through each other.
const LAYER_METERS = 0.002;
// Wide, so that a photo melts into the next, and into the shell.
const FEATHER = 0.1;
// Two photos show the same thing if their depths agree within this share.
const SAME_THING_SHARE = 0.08;
// Where a photo fades, it does not stand in for another.
const SOLID_MARGIN = 0.18;

function isShownBy(vantage: Vantage, position: Vec3): boolean {
  const found = vantage.find(position);
  if (!found || marginOf(found) < SOLID_MARGIN) return false;
  return Math.abs(vantage.metersAt(found.x, found.y) / found.meters - 1) < SAME_THING_SHARE;
}

/** All that a room's photos show, each thing once and in its place. */
export class DollHouse {
  readonly #textures: RawTexture[] = [];
  readonly #meshes: PhotoMesh[] = [];

  constructor({ scene }: Stage, box: RoomBox, developed: readonly Developed[]) {
    const worstFirst = developed.toSorted((a, b) => a.photo.sharpness - b.photo.sharpness);
    for (const [index, { photo, picture }] of worstFirst.entries()) {
      const { vantage } = photo;
      const better = worstFirst.slice(index + 1).map((other) => other.photo.vantage);
      const isCovered = (position: Vec3): boolean => better.some((other) => isShownBy(other, position));
      const relief = tornRelief(vantage, flattenedGrid(vantage, box), isCovered);
      if (relief.indices.length === 0) continue;
      const texture = textureOf(scene, picture);
      const setBackMeters = SET_BACK_METERS + LAYER_METERS * better.length;
      this.#textures.push(texture);
      this.#meshes.push(new PhotoMesh(scene, relief, { lens: vantage.lens, texture, feather: FEATHER, setBackMeters }));
    }
  }

  setVisible(isVisible: boolean): void {
    for (const mesh of this.#meshes) mesh.isVisible = isVisible;
  }

  dispose(): void {
    for (const part of [...this.#meshes, ...this.#textures]) part.dispose();
  }
}
