// What pictures show. Each has a few large shapes, more small ones, and empty stretches.
import type { Random } from '../random.ts';
import type { Area, Canvas } from './canvas.ts';
import { anyColour, shaded } from './colour.ts';

const RIDGE_STRIPS = 128;

function paintTree(canvas: Canvas, random: Random, x: number, ground: number, height: number): void {
  const green = shaded(0x4c7040, random.between(0.5, 1.4));
  canvas.stroke(x, ground, x, ground - 0.6 * height, 0.07 * height, 0x3c2e24);
  for (let clump = 0; clump < 22; clump++) {
    const clumpX = x + height * random.between(-0.27, 0.27);
    const clumpY = ground - height * random.between(0.4, 1);
    canvas.disc(clumpX, clumpY, height * random.between(0.07, 0.25), shaded(green, random.between(0.6, 1.5)));
  }
}

function paintHills(canvas: Canvas, random: Random, area: Area): void {
  const [left, top, width, height] = area;
  canvas.fill(area, shaded(0xb4cbe0, random.between(0.8, 1.1)));
  canvas.disc(left + width * random.between(0.1, 0.9), top + 0.17 * height, 0.13 * height, 0xf6ebc4);
  for (let ridge = 0; ridge < 3; ridge++) {
    const colour = anyColour(random, 130 - 35 * ridge, 160 - 35 * ridge, 0.25);
    let y = top + height * (0.38 + 0.2 * ridge);
    let slope = 0;
    for (let strip = 0; strip < RIDGE_STRIPS; strip++) {
      slope = 0.85 * slope + random.between(-0.004, 0.004);
      y += slope * height;
      // Strips overlap, or the sky would show between them.
      canvas.fill([left + (strip * width) / RIDGE_STRIPS, y, (2 * width) / RIDGE_STRIPS, 0.45 * height], colour);
    }
  }
  for (let tree = random.whole(4, 9); tree > 0; tree--) {
    const ground = top + height * random.between(0.65, 1);
    paintTree(canvas, random, left + random.between(0, width), ground, height * random.between(0.1, 0.35));
  }
}

export function paintStreet(canvas: Canvas, random: Random, area: Area): void {
  const [left, top, width, height] = area;
  canvas.fill(area, shaded(0xcad9e6, random.between(0.85, 1.1)));
  for (let x = left; x < left + width;) {
    const front = height * random.between(0.13, 0.3);
    const roof = top + height * random.between(0.2, 0.6);
    const bay = front / random.whole(2, 4);
    const wall = anyColour(random, 80, 200, 0.2);
    canvas.fill([x, roof, front, height], wall);
    canvas.fill([x, roof, front, 0.02 * height], shaded(wall, 0.5));
    for (let y = roof + 0.05 * height; y < top + height; y += 1.4 * bay) {
      for (let pane = x + 0.25 * bay; pane < x + front; pane += bay)
        canvas.fill([pane, y, 0.5 * bay, 0.75 * bay], shaded(wall, random.pick([0.3, 0.45, 0.6, 1.4])));
    }
    x += front + height * random.between(0, 0.04);
  }
  for (let tree = random.whole(2, 6); tree > 0; tree--)
    paintTree(canvas, random, left + random.between(0, width), top + height, height * random.between(0.25, 0.55));
}

function paintShapes(canvas: Canvas, random: Random, area: Area): void {
  const [left, top, width, height] = area;
  const palette = Array.from({ length: 6 }, () => anyColour(random, 30, 230, 0.6));
  canvas.fill(area, anyColour(random, 150, 225, 0.12));
  const count = random.whole(40, 110);
  for (let index = 0; index < count; index++) {
    const size = (0.55 * Math.min(width, height)) / Math.sqrt(1 + index);
    const x = left + random.between(0, width);
    const y = top + random.between(0, height);
    const toX = x + size * random.between(-2, 2);
    const toY = y + size * random.between(-2, 2);
    const colour = random.pick(palette);
    const kind = random.pick(['block', 'disc', 'line']);
    if (kind === 'block') canvas.fill([x - size / 2, y - size / 2, size * random.between(0.4, 1.8), size], colour, 0.9);
    if (kind === 'disc') canvas.disc(x, y, size, colour, 0.9);
    if (kind === 'line') canvas.stroke(x, y, toX, toY, size * random.between(0.06, 0.3), colour);
  }
}

export function paintArtwork(canvas: Canvas, random: Random, area: Area): void {
  const paint = random.pick([paintHills, paintStreet, paintShapes]);
  canvas.within(area, () => paint(canvas, random, area));
}
