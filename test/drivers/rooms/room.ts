import type { Vec3 } from '../../../src/space/vector.ts';
import type { Footprint } from './footprint.ts';
import type { Texture } from './paint/texture.ts';

/** A textured rectangle, seen only from the side that its normal points to. */
export interface Face {
  /** Where the texture's top left is. `across` and `down` are the two edges from there. */
  readonly corner: Vec3;
  readonly across: Vec3;
  readonly down: Vec3;
  readonly normal: Vec3;
  readonly texture: Texture;
  /** The brightness of a face that gives its own light, where 1 shows the texture as it is. */
  readonly glow?: number;
}

/** A place for a note. */
export interface RoomSpot {
  readonly point: Vec3;
  readonly normal: Vec3;
}

export type SpotName =
  'plainWall' | 'poster' | 'picture' | 'calendar' | 'door' | 'cupboard' | 'tiles' | 'worktop' | 'shelves' | 'table';

export interface Light {
  readonly ambient: number;
  readonly lamp: Vec3;
  readonly lampPower: number;
  /** What red, green and blue are multiplied by. */
  readonly tint: Vec3;
  /** The deviation of a camera's noise in this light, in grey levels. */
  readonly noise: number;
}

/** Metres, y up, with the origin at the middle of the floor. */
export interface Room {
  readonly size: Vec3;
  readonly faces: readonly Face[];
  readonly spots: Readonly<Record<SpotName, RoomSpot>>;
  /** Where nobody can stand. */
  readonly obstacles: readonly Footprint[];
  readonly light: Light;
  /** The names of the furniture that was moved. The spots `shelves` and `table` move with their namesakes. */
  readonly moved: readonly string[];
  /** The middle of the poster, chair or screen that this room shares with another. */
  readonly decoy?: RoomSpot;
}
