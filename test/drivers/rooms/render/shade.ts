// Colours a picture in short runs of one face. Perspective, light and the texture's level are worked out for each
// run, and pixels within it are stepped in whole numbers. A slanted face takes two samples along its slant, so that it
// can use a sharper level. Red and blue are worked on together, in one number.
import type { Level } from '../paint/texture.ts';
import type { Face, Light } from '../room.ts';
import type { ProjectedFace, Ramp } from './project.ts';
import type { Coverage } from './rasterise.ts';

const LONGEST_RUN = 24;
// A run is stepped as if flat on to the camera. It is cut short where that would be out by more pixels than this.
const MOST_SLIP = 0.04;
const SKY = 0xd8dde2;
const ONE = 65536;

const valueOf = (ramp: Ramp, column: number, row: number) => ramp.perColumn * column + ramp.perRow * row + ramp.first;

/** Takes a place in 65536ths of a texel. */
function bilinear(texels: Int32Array, width: number, height: number, u: number, v: number): number {
  const left = (u >> 16) & (width - 1);
  const right = (left + 1) & (width - 1);
  const upper = Math.imul((v >> 16) & (height - 1), width);
  const lower = Math.imul(((v >> 16) + 1) & (height - 1), width);
  const across = (u >> 8) & 255;
  const top = mixed(texels[(upper + left) | 0], texels[(upper + right) | 0], across);
  const bottom = mixed(texels[(lower + left) | 0], texels[(lower + right) | 0], across);
  return mixed(top, bottom, (v >> 8) & 255);
}

/** Takes the share of the second colour in 256ths. */
function mixed(a: number, b: number, share: number): number {
  const redBlue = (Math.imul(a & 0xff00ff, 256 - share) + Math.imul(b & 0xff00ff, share) + 0x800080) | 0;
  const green = (Math.imul(a & 0xff00, 256 - share) + Math.imul(b & 0xff00, share) + 0x8000) | 0;
  return ((redBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
}

/** Takes a gain of up to 1, in 65536ths. */
function lit(colour: number, gain: number): number {
  const redBlue = Math.imul(colour & 0xff00ff, gain >> 8);
  const green = Math.imul(colour & 0xff00, gain >> 8);
  return ((redBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
}

/** From 0 to 1. The lamp casts no shadows. */
function brightness({ corner, across, down, normal, glow }: Face, light: Light, s: number, t: number): number {
  if (glow !== undefined) return glow;
  const x = light.lamp[0] - corner[0] - s * across[0] - t * down[0];
  const y = light.lamp[1] - corner[1] - s * across[1] - t * down[1];
  const z = light.lamp[2] - corner[2] - s * across[2] - t * down[2];
  const squared = x * x + y * y + z * z;
  const facing = Math.max(0, (x * normal[0] + y * normal[1] + z * normal[2]) / Math.sqrt(squared + 0.01));
  // Light from all round is not quite even, or a box's edges would not show.
  const ambient = light.ambient * (1 + 0.12 * normal[1] + 0.07 * normal[2] * normal[2]);
  return Math.min(1, ambient + (light.lampPower * facing) / (1 + 0.2 * squared));
}

/** How many times a face's texture repeats along an edge. */
const repeatsAlong = ({ texture }: Face, edge: Face['across']) =>
  texture.repeatMeters ? Math.hypot(...edge) / texture.repeatMeters : 1;

class FaceShader {
  readonly #seen: ProjectedFace;
  readonly #light: Light;
  readonly #levels: readonly Level[];
  readonly #repeatsAcross: number;
  readonly #repeatsDown: number;

  constructor(seen: ProjectedFace, light: Light) {
    this.#seen = seen;
    this.#light = light;
    this.#levels = seen.face.texture.levels;
    this.#repeatsAcross = repeatsAlong(seen.face, seen.face.across);
    this.#repeatsDown = repeatsAlong(seen.face, seen.face.down);
  }

  longestRunFrom(column: number, row: number): number {
    const { nearness } = this.#seen;
    const slant = Math.abs(nearness.perColumn / valueOf(nearness, column, row));
    return Math.min(LONGEST_RUN, 2 + Math.sqrt((4 * MOST_SLIP) / slant)) | 0;
  }

  shadeRun(colours: Int32Array, start: number, column: number, row: number, count: number): void {
    const { face, nearness, across, down } = this.#seen;
    const depth = 1 / valueOf(nearness, column, row);
    const s = valueOf(across, column, row) * depth;
    const t = valueOf(down, column, row) * depth;
    const lastColumn = column + count - 1;
    const lastDepth = 1 / valueOf(nearness, lastColumn, row);
    const lastS = valueOf(across, lastColumn, row) * lastDepth;
    const lastT = valueOf(down, lastColumn, row) * lastDepth;
    const perStep = 1 / Math.max(1, count - 1);
    let gain = (ONE * brightness(face, this.#light, s, t)) | 0;
    const gainStep = ((ONE * brightness(face, this.#light, lastS, lastT) - gain) * perStep) | 0;
    const end = start + count;
    const largest = this.#levels[0];
    if (this.#levels.length === 1) {
      for (let at = start; at < end; at++) {
        colours[at] = lit(largest.texels[0], gain);
        gain = (gain + gainStep) | 0;
      }
      return;
    }

    const sPerColumn = (across.perColumn - s * nearness.perColumn) * depth;
    const tPerColumn = (down.perColumn - t * nearness.perColumn) * depth;
    const sPerRow = (across.perRow - s * nearness.perRow) * depth;
    const tPerRow = (down.perRow - t * nearness.perRow) * depth;
    const texelsAcross = largest.width * this.#repeatsAcross;
    const texelsDown = largest.height * this.#repeatsDown;
    const columnSpan = Math.sqrt((sPerColumn * texelsAcross) ** 2 + (tPerColumn * texelsDown) ** 2);
    const rowSpan = Math.sqrt((sPerRow * texelsAcross) ** 2 + (tPerRow * texelsDown) ** 2);
    const longSpan = Math.max(columnSpan, rowSpan);
    const span = Math.max(Math.min(columnSpan, rowSpan), longSpan / 2);
    // The level whose texel is from 0.75 to 1.5 times the span.
    const index = Math.min(this.#levels.length - 1, 31 - Math.clz32(Math.max(1, 1.5 * span)));
    const { width, height, texels } = this.#levels[index];
    const uPerS = ONE * width * this.#repeatsAcross;
    const vPerT = ONE * height * this.#repeatsDown;
    const takesTwo = longSpan > 1.4 * (1 << index);
    const uAside = (((columnSpan > rowSpan ? sPerColumn : sPerRow) * uPerS) / 4) | 0;
    const vAside = (((columnSpan > rowSpan ? tPerColumn : tPerRow) * vPerT) / 4) | 0;
    const uStep = ((lastS - s) * uPerS * perStep) | 0;
    const vStep = ((lastT - t) * vPerT * perStep) | 0;
    let u = (s * uPerS - ONE / 2 - (takesTwo ? uAside : 0)) | 0;
    let v = (t * vPerT - ONE / 2 - (takesTwo ? vAside : 0)) | 0;
    for (let at = start; at < end; at++) {
      let colour = bilinear(texels, width, height, u, v);
      if (takesTwo) {
        const other = bilinear(texels, width, height, (u + 2 * uAside) | 0, (v + 2 * vAside) | 0);
        colour = (colour | other) - (((colour ^ other) & 0xfefefe) >> 1);
      }
      colours[at] = lit(colour, gain);
      u = (u + uStep) | 0;
      v = (v + vStep) | 0;
      gain = (gain + gainStep) | 0;
    }
  }
}

/** Gives each pixel's colour as 0xRRGGBB. */
export function shade({ width, height, faces, owners }: Coverage, light: Light): Int32Array {
  const colours = new Int32Array(width * height).fill(lit(SKY, ONE * light.ambient));
  const shaders = faces.map((seen) => new FaceShader(seen, light));
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width;) {
      const start = row * width + column;
      const owner = owners[start];
      const longest = Math.min(width - column, owner < 0 ? width : shaders[owner].longestRunFrom(column, row));
      let count = 1;
      while (count < longest && owners[start + count] === owner) count++;
      if (owner >= 0) shaders[owner].shadeRun(colours, start, column, row, count);
      column += count;
    }
  }
  return colours;
}
