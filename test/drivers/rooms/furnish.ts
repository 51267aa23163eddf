import { poseFacing, rotate, transform } from '../../../src/space/pose.ts';
import { UP, add, level, scale } from '../../../src/space/vector.ts';
import type { Picture } from '../../../src/vision/picture.ts';
import { mirrored, rearranged } from './changes.ts';
import { SCREEN_HEIGHT, SCREEN_WIDTH, screen } from './furniture/hangings.ts';
import { obstaclesOf, placedFaces } from './furniture/piece.ts';
import { armchairOf, layOut, posterOf, type Layout } from './layout.ts';
import { Random } from './random.ts';
import { renderPicture } from './render/shot.ts';
import type { Light, Room, RoomSpot } from './room.ts';

export type Variant =
  /** The same room, with x negated. */
  | 'mirrored'
  /** A second kitchen, with the same walls, door, window, units and tiles in the same places, and nothing else. */
  | 'twin'
  /** The same room, with some furniture moved by 20 to 50 cm. */
  | 'rearranged'
  /** The room of `otherSeed`, with this room's largest poster or its armchair in place of its own. */
  | 'poster-elsewhere'
  | 'chair-elsewhere'
  /** The room of `otherSeed`, with a screen 1.2 m wide that shows a picture of this one. */
  | 'on-screen';

export interface RoomOptions {
  readonly variant?: Variant;
  /** Any variant can be seen by day, or by one dim lamp with a noisy camera. */
  readonly light?: 'day' | 'evening';
  /** The share of the seven pieces of furniture that `rearranged` moves. The default is 0.4. */
  readonly movedShare?: number;
  /** Chooses the other room, the twin's contents, or what is moved. The default is `seed + 1000`. */
  readonly otherSeed?: number;
}

function lightOf({ window }: Layout, isEvening: boolean): Light {
  const lamp = isEvening ? scale(level(window), -0.7) : scale(level(window), 0.6);
  return isEvening
    ? { ambient: 0.25, lamp: add(lamp, [0, 1.5, 0]), lampPower: 0.55, tint: [1, 0.87, 0.68], noise: 6 }
    : { ambient: 0.66, lamp: add(lamp, [0, 1.9, 0]), lampPower: 0.5, tint: [1, 1, 1], noise: 2 };
}

function assemble(layout: Layout, isEvening: boolean, decoyName?: string): Room {
  const spots: Record<string, RoomSpot> = {};
  for (const { name, pose, spots: own = {} } of layout.pieces) {
    for (const [key, { point, normal }] of Object.entries(own)) {
      if (key === 'decoy' && name !== decoyName) continue;
      spots[key] = { point: transform(pose, point), normal: rotate(pose, normal) };
    }
  }
  const { decoy, ...named } = spots;
  return {
    size: layout.size,
    faces: layout.pieces.flatMap(({ pose, faces }) => placedFaces(pose, faces)),
    spots: named as Room['spots'],
    obstacles: obstaclesOf(layout.pieces).map(({ pose, width, depth }) => ({ pose, width, depth })),
    light: lightOf(layout, isEvening),
    moved: [],
    decoy,
  };
}

/** A level view of the books, which have the most detail, in pixels that are square once stretched over the screen. */
function photographOf(room: Room): Picture {
  const { point, normal } = room.spots.shelves;
  const eye = add(point, scale(normal, 1.2));
  const pose = poseFacing(eye, normal, UP);
  const fx = 700;
  const fy = (fx * SCREEN_WIDTH) / SCREEN_HEIGHT / 2;
  return renderPicture(room, pose, { width: 1024, height: 512, fx, fy, cx: 512, cy: 256 }, { noise: 0, blur: 0 });
}

/** Makes the room of a seed, or a variant of it. The same arguments always give the same room. */
export function furnishRoom(seed: number, options: RoomOptions = {}): Room {
  const { variant, movedShare = 0.4, otherSeed = seed + 1000 } = options;
  const isEvening = options.light === 'evening';
  const daylight = isEvening ? 0.06 : 1;
  const here = { shellSeed: seed, contentsSeed: seed, daylight };
  const elsewhere = { shellSeed: otherSeed, contentsSeed: otherSeed, daylight };
  switch (variant) {
    case undefined:
      return assemble(layOut(here), isEvening);
    case 'mirrored':
      return mirrored(assemble(layOut(here), isEvening));
    case 'twin':
      return assemble(layOut({ ...here, contentsSeed: otherSeed }), isEvening);
    case 'rearranged': {
      const { layout, moved } = rearranged(layOut(here), new Random(otherSeed, 'moves'), movedShare);
      return { ...assemble(layout, isEvening), moved };
    }
    case 'poster-elsewhere':
      return assemble(layOut({ ...elsewhere, poster: posterOf(seed) }), isEvening, 'poster');
    case 'chair-elsewhere':
      return assemble(layOut({ ...elsewhere, armchair: armchairOf(seed) }), isEvening, 'armchair');
    case 'on-screen':
      return assemble(layOut({ ...elsewhere, poster: screen(photographOf(furnishRoom(seed))) }), isEvening, 'screen');
    default:
      throw new Error(`There is no variant of a room named "${String(variant)}". See the type Variant.`);
  }
}
