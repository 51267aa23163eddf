import type { Vec3 } from '../../../../src/space/vector.ts';

// A table of levels has this many spare at each end, so that noise needs no clamping.
const SPARE = 512;

/** Weighs three colours as 1, 2 and 1. One average rounds down and the other up, so that nothing darkens. */
function softened(before: number, here: number, after: number): number {
  const sides = (before & after) + (((before ^ after) & 0xfefefe) >> 1);
  return (sides | here) - (((sides ^ here) & 0xfefefe) >> 1);
}

/** Blurs in place, by a deviation of 0.7 pixels. */
export function soften(colours: Int32Array, width: number, height: number): void {
  const above = colours.slice(0, width);
  const line = new Int32Array(width + 2);
  for (let row = 0; row < height; row++) {
    const start = row * width;
    const below = row + 1 < height ? start + width : start;
    for (let column = 0; column < width; column++) {
      const here = colours[start + column];
      line[column + 1] = softened(above[column], here, colours[below + column]);
      above[column] = here;
    }
    line[0] = line[1];
    line[width + 1] = line[width];
    for (let column = 0; column < width; column++)
      colours[start + column] = softened(line[column], line[column + 1], line[column + 2]);
  }
}

function levelsFor(gain: number): Uint8ClampedArray {
  const levels = new Uint8ClampedArray(256 + 2 * SPARE);
  for (let at = SPARE; at < levels.length; at++) levels[at] = (at - SPARE) * gain;
  return levels;
}

/** Turns colours into RGBA, with a gain for each channel, and noise of a deviation in grey levels. */
export function expose(colours: Int32Array, gains: Vec3, noise: number, seed: number): Uint8ClampedArray<ArrayBuffer> {
  const [reds, greens, blues] = gains.map(levelsFor);
  const pixels = new Int32Array(colours.length);
  // The sum of three random bytes is near enough to a bell, and has a deviation of 128.
  const spread = Math.round((512 * Math.min(noise, 100)) / gains[1]);
  let bits = seed | 1;
  for (let at = 0; at < colours.length; at++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    const bell = (bits & 255) + ((bits >> 8) & 255) + ((bits >> 16) & 255) - 382;
    const offset = SPARE + ((Math.imul(bell, spread) + 32768) >> 16);
    const colour = colours[at];
    const red = reds[offset + (colour >> 16)];
    const green = greens[offset + ((colour >> 8) & 255)];
    const blue = blues[offset + (colour & 255)];
    pixels[at] = red | (green << 8) | (blue << 16) | (255 << 24);
  }
  return new Uint8ClampedArray(pixels.buffer);
}
