import { rotate, transform, type Pose } from '../../../../src/space/pose.ts';
import { add, cross, length, normalize, type Vec3 } from '../../../../src/space/vector.ts';
import type { Footprint } from '../footprint.ts';
import type { Texture } from '../paint/texture.ts';
import type { Face, RoomSpot, SpotName } from '../room.ts';

// The edge of a sheet or a rug is thinner than a pixel, and would be drawn as a row of dashes.
const THINNEST_METERS = 0.009;

/** Something in a room, in its own axes: the origin is on the floor under its middle, and its front faces +z. */
export interface Piece {
  readonly name: string;
  readonly width: number;
  readonly depth: number;
  /** Whether it is part of the building, or else hangs on a wall, stands against one, stands free or lies flat. */
  readonly stance: 'built-in' | 'hung' | 'against-wall' | 'free' | 'flat';
  readonly faces: readonly Face[];
  readonly spots?: Partial<Record<SpotName | 'decoy', RoomSpot>>;
}

export interface PlacedPiece extends Piece {
  readonly pose: Pose;
}

export const facingFront = (point: Vec3): RoomSpot => ({ point, normal: [0, 0, 1] });
export const facingUp = (point: Vec3): RoomSpot => ({ point, normal: [0, 1, 0] });

export function face(corner: Vec3, across: Vec3, down: Vec3, texture: Texture): Face {
  return { corner, across, down, normal: normalize(cross(down, across)), texture };
}

/** The faces of a box, from the middle of its base. Its front and top may have textures of their own. */
export function box(base: Vec3, size: Vec3, sides: Texture, own: { front?: Texture; top?: Texture } = {}): Face[] {
  const [width, height, depth] = size;
  const topCorner = (x: number, z: number) => add(base, [(x * width) / 2, height, (z * depth) / 2]);
  const down: Vec3 = [0, -height, 0];
  const faces = [
    face(topCorner(-1, 1), [width, 0, 0], down, own.front ?? sides),
    face(topCorner(1, 1), [0, 0, -depth], down, sides),
    face(topCorner(1, -1), [-width, 0, 0], down, sides),
    face(topCorner(-1, -1), [0, 0, depth], down, sides),
    face(topCorner(-1, -1), [width, 0, 0], [0, 0, depth], own.top ?? sides),
    face(add(topCorner(-1, 1), down), [width, 0, 0], [0, 0, -depth], sides),
  ];
  return faces.filter((each) => Math.min(length(each.across), length(each.down)) > THINNEST_METERS);
}

export function placedFaces(pose: Pose, faces: readonly Face[]): Face[] {
  return faces.map(({ corner, across, down, normal, texture, glow }) => ({
    corner: transform(pose, corner),
    across: rotate(pose, across),
    down: rotate(pose, down),
    normal: rotate(pose, normal),
    texture,
    glow,
  }));
}

/** The floor that pieces take up. */
export const obstaclesOf = (pieces: readonly PlacedPiece[]): Footprint[] =>
  pieces.filter(({ stance, depth }) => stance !== 'flat' && stance !== 'hung' && depth > 0);
