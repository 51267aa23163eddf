// Goes between the rendered rooms, which have faces and poses, and the emulated phone, which has surfaces and matrices.
import { mat4 } from 'gl-matrix';
import { VERTICAL_VIEW, cross, orientationOf, plus, positionOf, unit } from './geometry.ts';
import type { Lens, Room, RoomOptions, RoomSpot } from './rooms/index.ts';
import { solid } from './rooms/paint/texture.ts';
import type { Face } from './rooms/room.ts';
import { castRay, type Spot, type Surface } from './scanned-room.ts';

export interface RoomChoice extends RoomOptions {
  readonly seed: number;
}

// A tracker finds no plane on anything narrower, and the app reads every plane in every frame.
const NARROWEST_PLANE_METERS = 0.5;

export const matrixOf = ({ position, orientation }) =>
  mat4.fromRotationTranslation([], orientation, position) as number[];
export const poseOf = (matrix) => ({ position: positionOf(matrix), orientation: orientationOf(matrix) });

/** The phone's view, as a picture of a size. */
export function lensFor(width: number, height: number): Lens {
  const focal = height / 2 / Math.tan(VERTICAL_VIEW / 2);
  return { width, height, fx: focal, fy: focal, cx: width / 2, cy: height / 2 };
}

function labelOf({ corner, normal }: Face) {
  if (normal[1] < -0.5) return 'CEILING';
  if (normal[1] < 0.5) return 'WALL_FACE';
  return corner[1] < 0.05 ? 'FLOOR' : 'TABLE';
}

function surfaceOf(face: Face): Surface {
  const normal = unit(face.normal);
  const up = unit(plus([0, 0, 0], face.down, -1));
  const centre = plus(plus(face.corner, face.across, 0.5), face.down, 0.5);
  const size = { width: Math.hypot(...face.across), height: Math.hypot(...face.down) };
  return { label: labelOf(face), centre, normal, right: cross(up, normal), up, ...size };
}

/** A scanned surface, in the form that the renderer finds depths from. */
export function faceOf({ centre, normal, right, up, width, height }: Surface): Face {
  const across = plus([0, 0, 0], right, width);
  const down = plus([0, 0, 0], up, -height);
  return { corner: plus(plus(centre, across, -0.5), down, -0.5), across, down, normal, texture: solid(0) };
}

/** All that is indoors: the `surfaces` on which planes are found, and the `details` that only hit tests meet. */
export function surfacesIn({ faces, size }: Room): { surfaces: Surface[]; details: Surface[] } {
  const isIndoors = ({ centre: [x, , z] }: Surface) =>
    Math.abs(x) < size[0] / 2 + 0.2 && Math.abs(z) < size[2] / 2 + 0.2;
  const isPlane = ({ label, width, height }: Surface) =>
    label !== 'CEILING' && Math.min(width, height) >= NARROWEST_PLANE_METERS;
  const all = faces.map(surfaceOf).filter(isIndoors);
  return { surfaces: all.filter(isPlane), details: all.filter((surface) => !isPlane(surface)) };
}

/** A room's spot as the phone taps it, moved by some metres in its surface's plane. */
export function spotIn(room: Room, { point, normal }: RoomSpot, right: number, up: number): Spot {
  const [{ surface }] = castRay(room.faces.map(surfaceOf), plus(point, normal, 0.001), plus([0, 0, 0], normal, -1));
  return { point: plus(plus(point, surface.right, right), surface.up, up), surface };
}
