import type { Picture } from '../../../../src/vision/picture.ts';
import { INK, WHITE, woodColour } from '../paint/colour.ts';
import { calendarPage, cover, framedPicture } from '../paint/printed-things.ts';
import { mipMapped, solid } from '../paint/texture.ts';
import type { Random } from '../random.ts';
import { box, face, facingFront, type Piece } from './piece.ts';

export const SCREEN_WIDTH = 1.2;
export const SCREEN_HEIGHT = 0.675;

/** The largest thing on any wall. */
export function poster(random: Random): Piece {
  const width = random.between(0.65, 0.8);
  const height = 1.4 * width;
  const faces = box([0, 1.55 - height / 2, 0], [width, height, 0.004], solid(WHITE), {
    front: cover(random, width, height),
  });
  const middle = facingFront([0, 1.55, 0.002]);
  return { name: 'poster', width, depth: 0.004, stance: 'hung', faces, spots: { poster: middle, decoy: middle } };
}

export function smallPoster(random: Random): Piece {
  const front = cover(random, 0.42, 0.6);
  const faces = box([0, random.between(1.1, 1.4), 0], [0.42, 0.6, 0.004], solid(WHITE), { front });
  return { name: 'small poster', width: 0.42, depth: 0.004, stance: 'hung', faces };
}

/** One picture, and perhaps another above it. */
export function pictures(random: Random, width: number): Piece {
  const frame = random.pick([INK, woodColour(random)]);
  const framed = (bottom: number, across: number, height: number) =>
    box([0, bottom, 0], [across, height, 0.02], solid(frame), { front: framedPicture(random, across, height, frame) });
  const bottom = random.between(1.15, 1.35);
  const height = random.between(0.32, 0.48);
  const faces = framed(bottom, width, height);
  if (random.chance(0.7)) faces.push(...framed(bottom + height + 0.08, width * random.between(0.6, 0.9), 0.3));
  const spots = { picture: facingFront([0, bottom + height / 2, 0.01]) };
  return { name: 'pictures', width, depth: 0.02, stance: 'hung', faces, spots };
}

export function calendar(random: Random): Piece {
  const bottom = random.between(1.15, 1.35);
  const faces = box([0, bottom, 0], [0.32, 0.56, 0.006], solid(WHITE), { front: calendarPage(random, 0.32, 0.56) });
  const spots = { calendar: facingFront([0, bottom + 0.2, 0.003]) };
  return { name: 'calendar', width: 0.32, depth: 0.006, stance: 'hung', faces, spots };
}

/** A television, which takes the poster's place and its spot. The picture's sides must be powers of two. */
export function screen({ width, height, data }: Picture): Piece {
  const texels = new Int32Array(width * height);
  for (let at = 0; at < texels.length; at++)
    texels[at] = (data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2];
  const texture = mipMapped({ width, height, texels });
  const top = 1.45 + SCREEN_HEIGHT / 2;
  const glass = face([-SCREEN_WIDTH / 2, top, 0.021], [SCREEN_WIDTH, 0, 0], [0, -SCREEN_HEIGHT, 0], texture);
  const body = box([0, top - SCREEN_HEIGHT - 0.015, 0], [SCREEN_WIDTH + 0.03, SCREEN_HEIGHT + 0.03, 0.04], solid(INK));
  const middle = facingFront([0, 1.45, 0.021]);
  const faces = [...body, { ...glass, glow: 1 }];
  const spots = { poster: middle, decoy: middle };
  return { name: 'screen', width: SCREEN_WIDTH + 0.03, depth: 0.04, stance: 'hung', faces, spots };
}
