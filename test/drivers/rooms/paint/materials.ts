import type { Random } from '../random.ts';
import { Canvas, inset } from './canvas.ts';
import { WHITE, anyColour, shaded, woodColour, type Colour } from './colour.ts';
import type { Texture } from './texture.ts';

/** Too even to give a corner, as real paint is. */
export function plaster(random: Random): Texture {
  const canvas = new Canvas(2, 2, anyColour(random, 195, 220, 0.05), 0.016);
  canvas.mottle(random, 0.01, 0.5);
  canvas.mottle(random, 0.005, 0.05);
  return canvas.baked(2);
}

export function wood(random: Random): Texture {
  const canvas = new Canvas(0.9, 0.9, woodColour(random), 0.0035);
  canvas.mottle(random, 0.08, 0.45, 0.05);
  canvas.mottle(random, 0.08, 0.12, 0.007);
  return canvas.baked(0.9);
}

export function floorboards(random: Random, width: number, length: number): Texture {
  const colour = woodColour(random);
  const canvas = new Canvas(width, length, colour, 0.0045);
  const board = random.between(0.11, 0.18);
  for (let x = 0; x < width; x += board) {
    for (let y = -random.between(0, 1); y < length;) {
      const run = random.between(0.8, 1.7);
      canvas.fill([x, y, board, run], shaded(colour, random.between(0.85, 1.13)));
      canvas.fill([x, y, board, 0.004], shaded(colour, 0.5));
      y += run;
    }
    canvas.fill([x, 0, 0.004, length], shaded(colour, 0.5));
  }
  for (let knot = 0; knot < 130; knot++) {
    const x = random.between(0, width);
    const y = random.between(0, length);
    const size = random.between(0.008, 0.028);
    canvas.stroke(x, y - 2 * size, x, y + 2 * size, 1.5 * size, shaded(colour, 0.7), 0.3);
    canvas.disc(x, y, size, shaded(colour, 0.5), 0.7);
  }
  canvas.mottle(random, 0.09, 0.011, 0.22);
  return canvas.baked();
}

/** Every tile is the same, so a corner of one matches all the others. */
export function tiles(random: Random): Texture {
  const size = random.pick([0.1, 0.125, 0.15]);
  const glaze = anyColour(random, 185, 230, 0.1);
  const motif = anyColour(random, 70, 140);
  const canvas = new Canvas(size, size, glaze);
  const reach = size * random.between(0.12, 0.28);
  const middle = size / 2;
  canvas.stroke(middle - reach, middle - reach, middle + reach, middle + reach, 0.07 * size, motif);
  canvas.stroke(middle - reach, middle + reach, middle + reach, middle - reach, 0.07 * size, motif);
  canvas.disc(middle, middle, size * random.between(0.15, 0.3), random.pick([motif, glaze]));
  canvas.outline(canvas.whole, 0.0025, shaded(glaze, 0.6));
  return canvas.baked(size);
}

export function stone(random: Random): Texture {
  const canvas = new Canvas(0.6, 0.6, anyColour(random, 65, 170, 0.06));
  canvas.mottle(random, 0.07, 0.08);
  canvas.mottle(random, 0.16, 0.007);
  return canvas.baked(0.6);
}

/** A painted door with sunk panels, one above another. */
export function panelled(width: number, height: number, paint: Colour, panels: number): Texture {
  const canvas = new Canvas(width, height, paint, 0.004);
  for (let index = 0; index < panels; index++) {
    const panel = inset([0, (index * height) / panels, width, height / panels], 0.13 * width);
    canvas.fill(panel, shaded(paint, 0.96));
    canvas.outline(panel, 0.008, shaded(paint, 0.82));
    canvas.fill([panel[0], panel[1], panel[2], 0.008], shaded(paint, 0.66));
  }
  canvas.outline(canvas.whole, 0.003, shaded(paint, 0.35));
  return canvas.baked();
}

export function ovenFront(width: number, height: number): Texture {
  const canvas = new Canvas(width, height, 0xa8aaac, 0.003);
  canvas.fill([0.03, 0.16, width - 0.06, height - 0.26], 0x1c1c20);
  canvas.outline([0.1, 0.27, width - 0.2, height - 0.45], 0.006, 0x606064);
  canvas.fill([width / 2 - 0.06, 0.05, 0.12, 0.05], 0x14241c);
  for (const x of [0.07, 0.16, width - 0.16, width - 0.07]) canvas.disc(x, 0.075, 0.04, 0x303034);
  return canvas.baked();
}

export function hob(width: number, depth: number): Texture {
  const canvas = new Canvas(width, depth, 0x202024);
  for (const [x, y, diameter] of [
    [0.27, 0.28, 0.15],
    [0.73, 0.28, 0.19],
    [0.27, 0.72, 0.19],
    [0.73, 0.72, 0.15],
  ]) {
    canvas.disc(x * width, y * depth, diameter, 0x909090);
    canvas.disc(x * width, y * depth, diameter - 0.012, 0x2c2c30);
  }
  return canvas.baked();
}

/** A print of sprigs, which does not repeat within one chair. */
export function upholstery(random: Random): Texture {
  const canvas = new Canvas(0.8, 0.8, anyColour(random, 70, 170), 0.003);
  const dyes = [anyColour(random, 30, 80), anyColour(random), WHITE];
  for (let sprig = 0; sprig < 70; sprig++) {
    const x = random.between(0.04, 0.76);
    const y = random.between(0.04, 0.76);
    const dye = random.pick(dyes);
    for (let leaf = random.whole(2, 5); leaf > 0; leaf--) {
      const tipX = x + random.between(-0.04, 0.04);
      const tipY = y + random.between(-0.04, 0.04);
      canvas.stroke(x, y, tipX, tipY, random.between(0.005, 0.016), dye);
    }
  }
  canvas.mottle(random, 0.07, 0.006);
  return canvas.baked(0.8);
}

/** Rows of one motif inside a border, in dyes that vary as a weaver's do. */
export function weave(random: Random, width: number, length: number): Texture {
  const dyes = Array.from({ length: 4 }, () => anyColour(random, 55, 190));
  const canvas = new Canvas(width, length, anyColour(random, 70, 150), 0.004);
  const across = random.whole(5, 8);
  const step = (width - 0.3) / across;
  for (let y = 0.15 + step / 2; y < length - 0.15; y += step) {
    for (let column = 0; column < across; column++) {
      const x = 0.15 + (column + 0.5) * step;
      canvas.fill([x - 0.4 * step, y - 0.12 * step, 0.8 * step, 0.24 * step], random.pick(dyes));
      canvas.fill([x - 0.12 * step, y - 0.4 * step, 0.24 * step, 0.8 * step], random.pick(dyes));
      canvas.disc(x, y, step * random.between(0.15, 0.45), random.pick(dyes));
    }
  }
  canvas.outline(canvas.whole, 0.13, dyes[0]);
  canvas.outline(inset(canvas.whole, 0.05), 0.025, dyes[1]);
  canvas.mottle(random, 0.08, 0.25);
  canvas.mottle(random, 0.1, 0.012);
  return canvas.baked();
}
