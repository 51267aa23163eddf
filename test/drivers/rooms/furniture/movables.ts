import { yawPose } from '../../../../src/space/pose.ts';
import { ORIGIN, type Vec3 } from '../../../../src/space/vector.ts';
import { INK, WHITE, anyColour, shaded } from '../paint/colour.ts';
import { panelled, upholstery, weave, wood } from '../paint/materials.ts';
import { bookSpine } from '../paint/printed-things.ts';
import { solid, type Texture } from '../paint/texture.ts';
import type { Random } from '../random.ts';
import type { Face } from '../room.ts';
import { clutter, packet } from './clutter.ts';
import { box, facingFront, facingUp, placedFaces, type Piece } from './piece.ts';

function legs([width, height, depth]: Vec3, thickness: number, timber: Texture): Face[] {
  const leg = (x: number, z: number) =>
    box([(x * (width - thickness)) / 2, 0, (z * (depth - thickness)) / 2], [thickness, height, thickness], timber);
  return [leg(-1, -1), leg(-1, 1), leg(1, -1), leg(1, 1)].flat();
}

function rowOfBooks(random: Random, width: number, y: number): Face[] {
  const faces: Face[] = [];
  const pages = solid(shaded(WHITE, 0.8));
  const end = width * random.between(0.05, 0.5);
  let x = -width / 2;
  while (x < end - 0.05) {
    const size: Vec3 = [random.between(0.02, 0.05), random.between(0.17, 0.28), random.between(0.15, 0.2)];
    const cloth = anyColour(random);
    const front = bookSpine(random, size[0], size[1], cloth);
    faces.push(...box([x + size[0] / 2, y, random.between(0.01, 0.035)], size, solid(cloth), { front, top: pages }));
    x += size[0] + 0.002;
  }
  const ornament = yawPose(random.between(-0.4, 0.4), [width / 2 - 0.12, y, 0.03]);
  if (x < width / 2 - 0.24) faces.push(...placedFaces(ornament, packet(random)));
  return faces;
}

export function shelves(random: Random): Piece {
  const width = random.between(0.85, 1.1);
  const rows = random.whole(5, 6);
  const pitch = random.between(0.32, 0.35);
  const height = 0.08 + rows * pitch;
  const timber = wood(random);
  const faces = [
    ...box([0, 0, -0.145], [width - 0.04, height, 0.01], solid(0x4a3a2c)),
    ...box([0.01 - width / 2, 0, 0], [0.02, height, 0.3], timber),
    ...box([width / 2 - 0.01, 0, 0], [0.02, height, 0.3], timber),
  ];
  for (let row = 0; row <= rows; row++) {
    const y = 0.08 + row * pitch;
    faces.push(...box([0, y - 0.025, 0.005], [width - 0.04, 0.025, 0.29], timber));
    if (row < rows) faces.push(...rowOfBooks(random, width - 0.05, y));
  }
  const spots = { shelves: facingFront([0, 0.0675 + 4 * pitch, 0.15]) };
  return { name: 'shelves', width, depth: 0.3, stance: 'against-wall', faces, spots };
}

export function sideboard(random: Random): Piece {
  const width = random.between(0.8, 1.1);
  const paint = anyColour(random, 70, 200, 0.2);
  const front = panelled(width / 2, 0.55, paint, random.whole(1, 2));
  const faces = [
    ...legs([width, 0.12, 0.34], 0.04, solid(INK)),
    ...box([0, 0.67, 0], [width, 0.025, 0.38], wood(random)),
    ...clutter(random, [-width / 2, 0.695, 0], width),
  ];
  for (const side of [-1, 1]) {
    faces.push(...box([(side * width) / 4, 0.12, -0.01], [width / 2, 0.55, 0.36], solid(paint), { front }));
    faces.push(...box([side * 0.03, 0.45, 0.18], [0.025, 0.025, 0.02], solid(INK)));
  }
  return { name: 'sideboard', width, depth: 0.38, stance: 'against-wall', faces };
}

export function table(random: Random): Piece {
  const width = random.between(1, 1.25);
  const depth = 0.78;
  const timber = wood(random);
  const faces = [
    ...legs([width - 0.08, 0.7, depth - 0.08], 0.055, timber),
    ...box([0, 0.7, 0], [width, 0.04, depth], timber),
    ...clutter(random, [-width / 2, 0.74, -0.22], width),
    ...clutter(random, [-width / 2, 0.74, 0.22], width),
  ];
  return { name: 'table', width, depth, stance: 'free', faces, spots: { table: facingUp([0, 0.74, 0]) } };
}

export function diningChair(random: Random): Piece {
  const timber = wood(random);
  const faces = [
    ...legs([0.4, 0.42, 0.4], 0.035, timber),
    ...box([0, 0.42, 0], [0.42, 0.04, 0.42], timber, { top: solid(anyColour(random)) }),
    ...[-0.18, -0.06, 0.06, 0.18].flatMap((x) => box([x, 0.46, -0.19], [0.035, 0.36, 0.02], timber)),
    ...box([0, 0.82, -0.19], [0.42, 0.08, 0.03], timber),
  ];
  return { name: 'dining chair', width: 0.42, depth: 0.42, stance: 'free', faces };
}

export function armchair(random: Random): Piece {
  const cloth = upholstery(random);
  const faces = [
    ...legs([0.66, 0.12, 0.66], 0.05, solid(INK)),
    ...box([0, 0.12, 0.07], [0.5, 0.32, 0.58], upholstery(random)),
    ...box([0, 0.12, -0.29], [0.72, 0.85, 0.14], cloth),
    ...[-0.305, 0.305].flatMap((x) => box([x, 0.12, 0.07], [0.11, 0.5, 0.58], cloth)),
  ];
  const spots = { decoy: facingFront([0, 0.72, -0.22]) };
  return { name: 'armchair', width: 0.72, depth: 0.72, stance: 'free', faces, spots };
}

export function rug(random: Random): Piece {
  const width = random.between(1.1, 1.4);
  const depth = random.between(1.6, 2);
  const faces = box(ORIGIN, [width, 0.008, depth], solid(INK), { top: weave(random, width, depth) });
  return { name: 'rug', width, depth, stance: 'flat', faces };
}
