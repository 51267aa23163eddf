// A sharp edge makes its whole step between two neighbouring samples, and a smeared one spreads it over several. The
// measure is the ratio of the two, at strong edges only, so it says little about what is in the picture or its noise.
import { clamp } from '../../space/vector.ts';
import type { Picture } from '../picture.ts';
import type { Lens } from './vantage.ts';

// The samples are as far apart as the pixels of a camera with this focal length. Finer blur is not noticed.
const FOCAL_PX = 520;
const LINES = 80;
const SPAN = 4;
const STRONG_STEP = 24;
const FEWEST_EDGES = 40;
// What an even ramp gives, and what a good camera's edges do.
const SMEARED_RATIO = 1 / SPAN;
const CRISP_RATIO = 0.38;
// A bare wall looks the same however much it is smeared.
const UNKNOWN_SHARPNESS = 0.7;

/** Lines of samples. Strides are in bytes. */
interface Scan {
  readonly lineCount: number;
  readonly lineStride: number;
  readonly sampleCount: number;
  readonly sampleStride: number;
}

function sharpnessAlong(data: Uint8ClampedArray, { lineCount, lineStride, sampleCount, sampleStride }: Scan): number {
  let near = 0;
  let far = 0;
  let edges = 0;
  for (let line = 0; line < lineCount; line += Math.ceil(lineCount / LINES)) {
    for (let sample = 0; sample < sampleCount - SPAN; sample++) {
      const green = line * lineStride + sample * sampleStride + 1;
      const wideStep = data[green + SPAN * sampleStride]! - data[green]!;
      if (Math.abs(wideStep) < STRONG_STEP) continue;
      const step = data[green + 2 * sampleStride]! - data[green + sampleStride]!;
      near += step ** 2;
      far += wideStep ** 2;
      edges++;
    }
  }
  if (edges < FEWEST_EDGES) return UNKNOWN_SHARPNESS;
  return clamp((Math.sqrt(near / far) - SMEARED_RATIO) / (CRISP_RATIO - SMEARED_RATIO), 0, 1);
}

/** From 0 for a smear to 1. A moving phone smears in one direction, so the worse of across and down counts. */
export function sharpnessOf({ width, height, data }: Picture, { left, right }: Lens): number {
  const stepPx = Math.max(1, Math.round(width / (right - left) / FOCAL_PX));
  const rowBytes = 4 * width;
  const across = { lineCount: height, lineStride: rowBytes, sampleCount: width / stepPx - 1, sampleStride: 4 * stepPx };
  const down = { lineCount: width, lineStride: 4, sampleCount: height / stepPx - 1, sampleStride: rowBytes * stepPx };
  return Math.min(sharpnessAlong(data, across), sharpnessAlong(data, down));
}
