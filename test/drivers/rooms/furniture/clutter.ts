import { yawPose } from '../../../../src/space/pose.ts';
import { ORIGIN, add, type Vec3 } from '../../../../src/space/vector.ts';
import { WHITE, anyColour } from '../paint/colour.ts';
import { cover, letter } from '../paint/printed-things.ts';
import { solid } from '../paint/texture.ts';
import type { Random } from '../random.ts';
import type { Face } from '../room.ts';
import { box, placedFaces } from './piece.ts';

export function packet(random: Random): Face[] {
  const width = random.between(0.08, 0.19);
  const height = random.between(0.12, 0.28);
  const size: Vec3 = [width, height, random.between(0.05, 0.09)];
  return box(ORIGIN, size, cover(random, width, height), { top: solid(anyColour(random)) });
}

const jar = (random: Random): Face[] => [
  ...box(ORIGIN, [0.075, 0.11, 0.075], cover(random, 0.075, 0.11)),
  ...box([0, 0.11, 0], [0.06, 0.02, 0.06], solid(anyColour(random))),
];

const lyingBook = (random: Random): Face[] =>
  box(ORIGIN, [0.16, random.between(0.01, 0.05), 0.22], solid(WHITE), { top: cover(random, 0.16, 0.22) });

const post = (random: Random): Face[] =>
  box(ORIGIN, [0.17, 0.002, 0.24], solid(WHITE), { top: letter(random, 0.17, 0.24) });

/** Odds and ends left askew along a line, which runs `length` metres along x from `start`. */
export function clutter(random: Random, start: Vec3, length: number): Face[] {
  const faces: Face[] = [];
  for (let x = random.between(0.13, 0.2); x < length - 0.12; x += random.between(0.26, 0.42)) {
    const thing = random.pick([packet, packet, jar, lyingBook, post])(random);
    const pose = yawPose(random.between(-0.6, 0.6), add(start, [x, 0, random.between(-0.03, 0.03)]));
    faces.push(...placedFaces(pose, thing));
  }
  return faces;
}
