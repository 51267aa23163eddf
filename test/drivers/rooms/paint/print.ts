import type { Random } from '../random.ts';
import type { Area, Canvas } from './canvas.ts';
import type { Colour } from './colour.ts';

// Each letter is lines through the keys of a telephone's pad. All rooms share them, as real rooms share an alphabet.
const LETTERS =
  '74269-46 3179 3179-45 317-45 17-39-46 28 17-349 179 71539 7193 13971 71364 314697 13-28 1793 183'.split(' ');
const DIGITS = '13971 28 136479 1397-46 146-39 314697 317964 138 13971-46 641397'.split(' ');

function drawSign(canvas: Canvas, sign: string, left: number, top: number, size: number, ink: Colour): void {
  const xOf = (key: string) => left + ((Number(key) - 1) % 3) * 0.26 * size;
  const yOf = (key: string) => top + Math.floor((Number(key) - 1) / 3) * 0.5 * size;
  for (const keys of sign.split('-')) {
    for (let at = 1; at < keys.length; at++)
      canvas.stroke(xOf(keys[at - 1]), yOf(keys[at - 1]), xOf(keys[at]), yOf(keys[at]), 0.16 * size, ink);
  }
}

export function printNumber(canvas: Canvas, value: number, left: number, top: number, size: number, ink: Colour): void {
  const digits = Array.from(String(value), (digit) => DIGITS[Number(digit)]);
  for (const [index, sign] of digits.entries()) drawSign(canvas, sign, left + 0.8 * index * size, top, size, ink);
}

/** Fills an area with ragged lines of made-up words, in letters `size` metres tall. */
export function printWords(canvas: Canvas, random: Random, area: Area, size: number, ink: Colour): void {
  const [left, top, width, height] = area;
  for (let y = top; y + size <= top + height; y += 1.7 * size) {
    const end = left + width * random.between(0.7, 1);
    for (let x = left; x + 0.5 * size < end; x += 0.8 * size) {
      if (random.chance(0.85)) drawSign(canvas, random.pick(LETTERS), x, y, size, ink);
    }
  }
}

/** Handwriting, or a doodle. */
export function scribble(canvas: Canvas, random: Random, [left, top, width, height]: Area, ink: Colour): void {
  let y = top + height / 2;
  for (let x = left; x < left + width; x += 0.004) {
    const nextY = random.between(top, top + height);
    canvas.stroke(x, y, x + 0.004, nextY, 0.0015, ink);
    y = nextY;
  }
}
