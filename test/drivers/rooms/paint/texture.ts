import type { Colour } from './colour.ts';

/** One size of a texture, rows from the top. Both sides are powers of two, so that a mask wraps them. */
export interface Level {
  readonly width: number;
  readonly height: number;
  readonly texels: Int32Array;
}

export interface Texture {
  /** Each is half the size of the one before, down to one texel. */
  readonly levels: readonly Level[];
  /** The size at which it repeats. Without this, it is stretched over its face. */
  readonly repeatMeters?: number;
}

function halved({ width, height, texels }: Level): Level {
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  const averages = new Int32Array(half.width * half.height);
  const right = width > 1 ? 1 : 0;
  const below = height > 1 ? width : 0;
  for (let y = 0; y < half.height; y++) {
    for (let x = 0; x < half.width; x++) {
      const at = 2 * (y * width + x);
      const a = texels[at];
      const b = texels[at + right];
      const c = texels[at + below];
      const d = texels[at + below + right];
      const redBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff) + 0x20002;
      const green = (a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00) + 0x200;
      averages[y * half.width + x] = ((redBlue >> 2) & 0xff00ff) | ((green >> 2) & 0xff00);
    }
  }
  return { ...half, texels: averages };
}

export function mipMapped(largest: Level, repeatMeters?: number): Texture {
  const levels = [largest];
  while (levels.at(-1).texels.length > 1) levels.push(halved(levels.at(-1)));
  return { levels, repeatMeters };
}

export const solid = (colour: Colour): Texture => mipMapped({ width: 1, height: 1, texels: Int32Array.of(colour) });
