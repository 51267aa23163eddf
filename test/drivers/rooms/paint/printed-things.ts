import type { Random } from '../random.ts';
import { paintArtwork, paintStreet } from './artwork.ts';
import { Canvas, inset, type Area } from './canvas.ts';
import { INK, WHITE, anyColour, inkOn, type Colour } from './colour.ts';
import { printNumber, printWords, scribble } from './print.ts';
import type { Texture } from './texture.ts';

export function framedPicture(random: Random, width: number, height: number, frame: Colour): Texture {
  const canvas = new Canvas(width, height, WHITE);
  paintArtwork(canvas, random, inset(canvas.whole, random.between(0.02, 0.06)));
  canvas.mottle(random, 0.07, 0.02);
  canvas.outline(canvas.whole, 0.018, frame);
  return canvas.baked();
}

/** A picture, a title and small print: a poster, or at a smaller size a magazine or a packet. */
export function cover(random: Random, width: number, height: number): Texture {
  const paper = anyColour(random, 40, 235, 0.3);
  const canvas = new Canvas(width, height, paper);
  const left = 0.06 * width;
  const measure = 0.88 * width;
  const isTitleOnTop = random.chance(0.5);
  const titleTop = height * (isTitleOnTop ? 0.05 : 0.68);
  paintArtwork(canvas, random, [left, height * (isTitleOnTop ? 0.18 : 0.04), measure, 0.6 * height]);
  printWords(
    canvas,
    random,
    [left, titleTop, measure, 0.1 * height],
    height * random.between(0.05, 0.09),
    inkOn(paper),
  );
  printWords(canvas, random, [left, 0.83 * height, measure, 0.13 * height], Math.max(0.008, height / 45), inkOn(paper));
  canvas.mottle(random, 0.06, 0.03);
  return canvas.baked();
}

export function calendarPage(random: Random, width: number, height: number): Texture {
  const canvas = new Canvas(width, height, WHITE, 0.0013);
  paintArtwork(canvas, random, [0, 0, width, 0.45 * height]);
  printWords(canvas, random, [0.02, 0.48 * height, width / 2, 0.03], 0.02, INK);
  const grid = inset([0, 0.53 * height, width, 0.47 * height], 0.01);
  const dayWidth = grid[2] / 7;
  const dayHeight = grid[3] / 5;
  const firstWeekday = random.whole(0, 4);
  for (let day = 1; day <= 31; day++) {
    const place = firstWeekday + day - 1;
    const left = grid[0] + (place % 7) * dayWidth;
    const top = grid[1] + Math.floor(place / 7) * dayHeight;
    canvas.outline([left, top, dayWidth, dayHeight], 0.0007, 0x808080);
    printNumber(canvas, day, left + 0.005, top + 0.005, 0.011, place % 7 === 6 ? 0xb03030 : INK);
    if (random.chance(0.25)) scribble(canvas, random, [left + 0.005, top + 0.024, 0.7 * dayWidth, 0.012], 0x2a3c90);
  }
  return canvas.baked();
}

export function bookSpine(random: Random, width: number, height: number, cloth: Colour): Texture {
  const canvas = new Canvas(width, height, cloth);
  const ink = inkOn(cloth);
  if (random.chance(0.5)) canvas.fill([0, height * random.between(0, 0.8), width, 0.15 * height], anyColour(random));
  if (random.chance(0.4)) for (const share of [0.06, 0.92]) canvas.fill([0, share * height, width, 0.003], ink);
  const title: Area = [0.3 * width, height * random.between(0.12, 0.3), 0.4 * width, height * random.between(0.2, 0.5)];
  printWords(canvas, random, title, 0.3 * width, ink);
  if (random.chance(0.5)) canvas.disc(width / 2, 0.86 * height, 0.45 * width, ink, 0.8);
  return canvas.baked();
}

export function letter(random: Random, width: number, height: number): Texture {
  const canvas = new Canvas(width, height, WHITE);
  canvas.fill([0.02, 0.02, 0.04, 0.025], anyColour(random));
  printWords(canvas, random, [0.02, 0.07, width - 0.04, height * random.between(0.3, 0.55)], 0.006, 0x505058);
  scribble(canvas, random, [0.03, height - 0.045, 0.06, 0.02], 0x2a3c90);
  return canvas.baked();
}

export function streetOutside(random: Random, width: number, height: number): Texture {
  const canvas = new Canvas(width, height, WHITE, 0.025);
  paintStreet(canvas, random, canvas.whole);
  // A camera that is set for the room washes out the day.
  canvas.fill(canvas.whole, 0xffffff, 0.4);
  return canvas.baked();
}
