import type { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { dot, subtract, type Vec3 } from '../../space/vector.ts';
import type { RoomBox } from '../../vision/photos/room-box.ts';
import { marginOf, type PhotoPoint, type Vantage } from '../../vision/photos/vantage.ts';
import type { Stage } from '../stage.ts';
import type { Developed } from './panorama.ts';
import { PhotoMesh } from './photo-mesh.ts';
import { textureOf } from './photo-texture.ts';
import { reliefOf } from './relief.ts';
import { WALL_HEIGHT_METERS } from './shell.ts';

// What is within this share of its distance from a wall or the floor is laid flat on it, which irons out rough depth.
const FLATTENED_SHARE = 0.04;
// Two photos show the same thing if their depths agree within this share.
const SAME_THING_SHARE = 0.08;
// Near its edge a photo fades, so there it does not stand in for another.
const SOLID_MARGIN = 0.05;
const SET_BACK_METERS = 0.15;
// Each photo counts as this much nearer than the one before, so that two of one wall do not flicker through each other.
const LAYER_METERS = 0.002;

/** A point's depth, once all that is on or beyond a wall or the floor has been laid on that. */
function flattened(vantage: Vantage, { floor, walls }: RoomBox, point: PhotoPoint): number {
  const eye = vantage.pose.position;
  const through = subtract(vantage.pointAt({ ...point, meters: 1 }), eye);
  const exits = [floor, ...walls].map((side) => ({
    side,
    meters: (side.meters - dot(side.outward, eye)) / Math.max(0, dot(side.outward, through)),
  }));
  const { side, meters } = exits.reduce((nearest, exit) => (exit.meters < nearest.meters ? exit : nearest));
  const isInside = point.meters > 0 && point.meters < (1 - FLATTENED_SHARE) * meters;
  if (isInside) return point.meters;
  return side.samples.length > 0 && meters > 0 && meters < Infinity ? meters : 0;
}

function isShownBy(vantage: Vantage, position: Vec3): boolean {
  const found = vantage.find(position);
  if (!found || marginOf(found) < SOLID_MARGIN) return false;
  return Math.abs(vantage.metersAt(found.x, found.y) / found.meters - 1) < SAME_THING_SHARE;
}

/** All that a room's photos show, each thing once and in its place. */
export class DollHouse {
  readonly #textures: RawTexture[];
  readonly #meshes: PhotoMesh[];

  constructor({ scene }: Stage, box: RoomBox, developed: readonly Developed[]) {
    const worstFirst = developed.toSorted((a, b) => a.photo.sharpness - b.photo.sharpness);
    const topMeters = WALL_HEIGHT_METERS - box.floor.meters;
    this.#textures = worstFirst.map(({ picture }) => textureOf(scene, picture));
    this.#meshes = worstFirst.map(({ photo: { vantage } }, index) => {
      const better = worstFirst.slice(index + 1).map(({ photo }) => photo.vantage);
      const relief = reliefOf(vantage, {
        metersFor: (point) => flattened(vantage, box, point),
        isLeftOut: (position) => position[1] > topMeters || better.some((other) => isShownBy(other, position)),
      });
      const setBackMeters = SET_BACK_METERS + LAYER_METERS * better.length;
      return new PhotoMesh(scene, relief, {
        lens: vantage.lens,
        texture: this.#textures[index]!,
        isTorn: true,
        setBackMeters,
      });
    });
  }

  setVisible(isVisible: boolean): void {
    for (const mesh of this.#meshes) mesh.isVisible = isVisible && mesh.getTotalIndices() > 0;
  }

  dispose(): void {
    for (const part of [...this.#meshes, ...this.#textures]) part.dispose();
  }
}
