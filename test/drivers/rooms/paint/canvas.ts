import type { Random } from '../random.ts';
import type { Colour } from './colour.ts';
import { mipMapped, type Texture } from './texture.ts';

/** A rectangle of a canvas, in metres from its top left. */
export type Area = readonly [left: number, top: number, width: number, height: number];

const powerOfTwoNear = (count: number) => 2 ** Math.max(1, Math.round(Math.log2(count)));
const eased = (share: number) => share * share * (3 - 2 * share);

/** A texture being painted. All lengths are metres, and all edges are smoothed. */
export class Canvas {
  readonly whole: Area;
  readonly #columns: number;
  readonly #rows: number;
  readonly #texels: Int32Array;
  readonly #texelWidth: number;
  readonly #texelHeight: number;
  #clip: Area;

  /** The default texel is about what a pixel covers from a metre away. */
  constructor(width: number, height: number, background: Colour, texelMeters = 0.002) {
    this.whole = [0, 0, width, height];
    this.#clip = this.whole;
    this.#columns = powerOfTwoNear(width / texelMeters);
    this.#rows = powerOfTwoNear(height / texelMeters);
    this.#texels = new Int32Array(this.#columns * this.#rows).fill(background);
    this.#texelWidth = width / this.#columns;
    this.#texelHeight = height / this.#rows;
  }

  /** Keeps whatever `paint` does inside an area. */
  within(area: Area, paint: () => void): void {
    this.#clip = area;
    paint();
    this.#clip = this.whole;
  }

  #texelsUnder([left, top, width, height]: Area) {
    const [clipLeft, clipTop, clipWidth, clipHeight] = this.#clip;
    const right = Math.min(left + width, clipLeft + clipWidth);
    const bottom = Math.min(top + height, clipTop + clipHeight);
    return {
      firstColumn: Math.floor(Math.max(left, clipLeft) / this.#texelWidth),
      firstRow: Math.floor(Math.max(top, clipTop) / this.#texelHeight),
      endColumn: Math.min(this.#columns, Math.ceil(right / this.#texelWidth)),
      endRow: Math.min(this.#rows, Math.ceil(bottom / this.#texelHeight)),
    };
  }

  #blend(at: number, colour: Colour, cover: number): void {
    const share = (cover * 256) | 0;
    const old = this.#texels[at];
    const redBlue = Math.imul(old & 0xff00ff, 256 - share) + Math.imul(colour & 0xff00ff, share);
    const green = (old & 0xff00) * (256 - share) + (colour & 0xff00) * share;
    this.#texels[at] = ((redBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
  }

  fill(area: Area, colour: Colour, opacity = 1): void {
    const { firstColumn, firstRow, endColumn, endRow } = this.#texelsUnder(area);
    const left = area[0] / this.#texelWidth;
    const right = left + area[2] / this.#texelWidth;
    const top = area[1] / this.#texelHeight;
    const bottom = top + area[3] / this.#texelHeight;
    for (let row = firstRow; row < endRow; row++) {
      const rowCover = opacity * (Math.min(row + 1, bottom) - Math.max(row, top));
      for (let column = firstColumn; column < endColumn; column++) {
        const isEnd = column === firstColumn || column === endColumn - 1;
        const cover = isEnd ? Math.min(column + 1, right) - Math.max(column, left) : 1;
        this.#blend(row * this.#columns + column, colour, rowCover * cover);
      }
    }
  }

  /** A line with round ends. */
  stroke(x: number, y: number, toX: number, toY: number, thickness: number, colour: Colour, opacity = 1): void {
    const reach = thickness / 2 + this.#texelWidth / 2;
    const runX = toX - x;
    const runY = toY - y;
    const { firstColumn, firstRow, endColumn, endRow } = this.#texelsUnder([
      Math.min(x, toX) - reach,
      Math.min(y, toY) - reach,
      Math.abs(runX) + 2 * reach,
      Math.abs(runY) + 2 * reach,
    ]);
    const perRun = 1 / (runX * runX + runY * runY || 1);
    for (let row = firstRow; row < endRow; row++) {
      const offY = (row + 0.5) * this.#texelHeight - y;
      for (let column = firstColumn; column < endColumn; column++) {
        const offX = (column + 0.5) * this.#texelWidth - x;
        const along = Math.min(1, Math.max(0, (offX * runX + offY * runY) * perRun));
        const away = Math.sqrt((offX - along * runX) ** 2 + (offY - along * runY) ** 2);
        if (away >= reach) continue;
        this.#blend(row * this.#columns + column, colour, opacity * Math.min(1, (reach - away) / this.#texelWidth));
      }
    }
  }

  disc(x: number, y: number, diameter: number, colour: Colour, opacity = 1): void {
    this.stroke(x, y, x, y, diameter, colour, opacity);
  }

  outline([left, top, width, height]: Area, thickness: number, colour: Colour): void {
    this.fill([left, top, width, thickness], colour);
    this.fill([left, top + height - thickness, width, thickness], colour);
    this.fill([left, top, thickness, height], colour);
    this.fill([left + width - thickness, top, thickness, height], colour);
  }

  /** Lightens and darkens by up to `strength`, in smooth patches of about a size. They join up when it repeats. */
  mottle(random: Random, strength: number, patchWidth: number, patchHeight = patchWidth): void {
    const columns = this.#columns;
    const texels = this.#texels;
    const patchesAcross = Math.ceil(this.whole[2] / patchWidth);
    const patchesDown = Math.ceil(this.whole[3] / patchHeight);
    const lines = Array.from({ length: patchesDown }, () => wavyLine(random, strength, patchesAcross, columns));
    for (let row = 0; row < this.#rows; row++) {
      const place = (row * patchesDown) / this.#rows;
      const above = lines[Math.floor(place)];
      const below = lines[(Math.floor(place) + 1) % patchesDown];
      const share = (256 * eased(place % 1)) | 0;
      for (let column = 0; column < columns; column++) {
        const gain = above[column] + (((below[column] - above[column]) * share) >> 8);
        const old = texels[row * columns + column];
        const red = Math.min(255, ((old >> 16) * gain + 2048) >> 12);
        const green = Math.min(255, (((old >> 8) & 255) * gain + 2048) >> 12);
        const blue = Math.min(255, ((old & 255) * gain + 2048) >> 12);
        texels[row * columns + column] = (red << 16) | (green << 8) | blue;
      }
    }
  }

  baked(repeatMeters?: number): Texture {
    return mipMapped({ width: this.#columns, height: this.#rows, texels: this.#texels }, repeatMeters);
  }
}

/** Gains in 4096ths, which wander smoothly and end where they began. */
function wavyLine(random: Random, strength: number, waves: number, length: number): Int32Array {
  const knots = new Float32Array(waves + 1);
  for (let knot = 0; knot < waves; knot++) knots[knot] = 4096 * (1 + random.between(-strength, strength));
  knots[waves] = knots[0];
  const line = new Int32Array(length);
  for (let at = 0; at < length; at++) {
    const place = (at * waves) / length;
    const knot = place | 0;
    line[at] = knots[knot] + (knots[knot + 1] - knots[knot]) * eased(place - knot);
  }
  return line;
}

export const inset = ([left, top, width, height]: Area, margin: number): Area => [
  left + margin,
  top + margin,
  width - 2 * margin,
  height - 2 * margin,
];
