import { compose, yawPose, type Pose } from '../../../../src/space/pose.ts';
import { ORIGIN, type Vec3 } from '../../../../src/space/vector.ts';
import { WHITE, anyColour } from '../paint/colour.ts';
import { floorboards, panelled } from '../paint/materials.ts';
import { streetOutside } from '../paint/printed-things.ts';
import { solid, type Texture } from '../paint/texture.ts';
import type { Random } from '../random.ts';
import { box, face, facingFront, type Piece, type PlacedPiece } from './piece.ts';

export const WINDOW_WIDTH = 1.1;
const SILL_HEIGHT = 0.95;
const LINTEL_HEIGHT = 2.1;

/** Its origin is at the middle of its foot, and +z points into the room. */
export interface Wall {
  readonly pose: Pose;
  readonly length: number;
  readonly height: number;
}

export function wallsOf([width, height, length]: Vec3): Wall[] {
  return [0, 1, 2, 3].map((side) => {
    const reach = (side % 2 ? width : length) / 2;
    const pose = compose(yawPose((side * Math.PI) / 2), yawPose(0, [0, 0, -reach]));
    return { pose, length: side % 2 ? length : width, height };
  });
}

/** Puts a piece's back to a wall, `x` metres to the right of the wall's middle. */
export function against(wall: Wall, x: number, piece: Piece): PlacedPiece {
  const gap = piece.stance === 'against-wall' ? 0.02 : 0;
  return { ...piece, pose: compose(wall.pose, yawPose(0, [x, 0, piece.depth / 2 + gap])) };
}

const builtIn = (name: string, faces: Piece['faces']): Piece => ({
  name,
  width: 0,
  depth: 0,
  stance: 'built-in',
  faces,
});

/** A wall's paint and skirting board, with a hole if it has a window. */
export function wallSurface({ length, height }: Wall, paint: Texture, windowX?: number): Piece {
  const patch = (left: number, right: number, bottom: number, top: number) =>
    face([left, top, 0], [right - left, 0, 0], [0, bottom - top, 0], paint);
  const skirting = box([0, 0, 0.006], [length, 0.09, 0.012], solid(WHITE));
  if (windowX === undefined) return builtIn('wall', [patch(-length / 2, length / 2, 0, height), ...skirting]);
  const left = windowX - WINDOW_WIDTH / 2;
  const right = windowX + WINDOW_WIDTH / 2;
  return builtIn('wall', [
    patch(-length / 2, left, 0, height),
    patch(right, length / 2, 0, height),
    patch(left, right, 0, SILL_HEIGHT),
    patch(left, right, LINTEL_HEIGHT, height),
    ...skirting,
  ]);
}

export function floorAndCeiling(random: Random, [width, height, length]: Vec3): Piece {
  return builtIn('floor and ceiling', [
    face([-width / 2, 0, -length / 2], [width, 0, 0], [0, 0, length], floorboards(random, width, length)),
    face([-width / 2, height, length / 2], [width, 0, 0], [0, 0, -length], solid(WHITE)),
  ]);
}

/** The street is well beyond the glass, so that it shifts against the bars as a real one does. */
export function windowOnStreet(random: Random, daylight: number): Piece {
  const white = solid(WHITE);
  const height = LINTEL_HEIGHT - SILL_HEIGHT;
  const street = face([-12, 6, -6], [24, 0, 0], [0, -9, 0], streetOutside(random, 24, 9));
  return builtIn('window', [
    ...[-1, 1].flatMap((side) => box([(side * WINDOW_WIDTH) / 2, SILL_HEIGHT, -0.05], [0.07, height, 0.13], white)),
    ...box([0, SILL_HEIGHT - 0.03, -0.03], [WINDOW_WIDTH + 0.14, 0.04, 0.2], white),
    ...box([0, LINTEL_HEIGHT - 0.02, -0.05], [WINDOW_WIDTH + 0.08, 0.07, 0.14], white),
    ...box([0, SILL_HEIGHT, -0.09], [0.05, height, 0.04], white),
    ...box([0, LINTEL_HEIGHT - 0.38, -0.09], [WINDOW_WIDTH, 0.04, 0.03], white),
    { ...street, glow: daylight },
  ]);
}

export function door(random: Random): Piece {
  const paint = anyColour(random, 150, 230, 0.08);
  const faces = [
    ...box(ORIGIN, [0.78, 2, 0.03], solid(paint), { front: panelled(0.78, 2, paint, random.whole(2, 3)) }),
    ...[-0.425, 0.425].flatMap((x) => box([x, 0, 0], [0.07, 2, 0.05], solid(WHITE))),
    ...box([0, 2, 0], [0.92, 0.07, 0.05], solid(WHITE)),
    ...box([0.335, 0.94, 0.02], [0.04, 0.16, 0.01], solid(0x8a8578)),
    ...box([0.29, 1.04, 0.045], [0.12, 0.018, 0.04], solid(0x55524a)),
  ];
  const spots = { door: facingFront([0, 1.5, 0.015]) };
  return { name: 'door', width: 0.92, depth: 0.05, stance: 'built-in', faces, spots };
}
