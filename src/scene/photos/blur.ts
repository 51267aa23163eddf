import { clamp } from '../../space/vector.ts';
import type { Picture } from '../../vision/picture.ts';

const SIDE_PX = 32;
// Each pixel is a weighted mean of a grid of samples that reaches this share of the photo to either side.
const REACH = 0.16;
const WEIGHTS = [1, 3, 6, 9, 10, 9, 6, 3, 1];

/** A tiny square that has a photo's colours and none of its detail. */
export function blurred({ width, height, data }: Picture): Picture {
  const totalWeight = WEIGHTS.reduce((sum, weight) => sum + weight) ** 2;
  const pixelAt = (index: number, step: number, size: number): number => {
    const share = (index + 0.5) / SIDE_PX + REACH * ((2 * step) / (WEIGHTS.length - 1) - 1);
    return clamp(Math.floor(share * size), 0, size - 1);
  };
  const sums = new Float32Array(4 * SIDE_PX ** 2);
  for (let at = 0; at < SIDE_PX ** 2; at++) {
    for (const [down, downWeight] of WEIGHTS.entries()) {
      const row = pixelAt(Math.floor(at / SIDE_PX), down, height);
      for (const [across, acrossWeight] of WEIGHTS.entries()) {
        const from = 4 * (row * width + pixelAt(at % SIDE_PX, across, width));
        const weight = (downWeight * acrossWeight) / totalWeight;
        for (let channel = 0; channel < 4; channel++) sums[4 * at + channel]! += weight * data[from + channel]!;
      }
    }
  }
  return { width: SIDE_PX, height: SIDE_PX, data: Uint8ClampedArray.from(sums) };
}
