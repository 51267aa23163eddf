import type { Address, Kernels } from '../kernels.ts';
import type { Picture } from '../picture.ts';

const STEP = Math.SQRT2;
// A level any smaller has no room for patches.
const LEAST_SIDE_PX = 44;
const MOST_LEVELS = 6;
// A prime, so that the samples do not fall in a few columns.
const SAMPLES = 1999;

/** The picture in grey at one size, slightly blurred, in the kernels' memory. */
export interface Level {
  readonly plane: Address;
  readonly width: number;
  readonly height: number;
  /** How many of the picture's pixels one of this level's spans. */
  readonly scale: number;
}

export interface Pyramid {
  /** Largest first. */
  readonly levels: readonly Level[];
  /** A spare plane of the largest size. */
  readonly scratch: Address;
  /** The standard deviation of the sensor's noise, in grey levels. */
  readonly noise: number;
  /** The mean grey, from 0 to 255. */
  readonly brightness: number;
}

/** The kernels read and write a little beyond both ends of a plane. */
function reservePlane(kernels: Kernels, width: number, height: number): Address {
  const paddingBytes = 4 * width + 32;
  return kernels.reserve(4 * width * height + 2 * paddingBytes) + paddingBytes;
}

/** Measures the checkered part of 2 by 2 blocks, which edges and shading hardly have. The median leaves out texture. */
function measureNoise(grey: Float32Array, width: number): number {
  const stride = (grey.length - width - 2) / SAMPLES;
  const roughness = new Float32Array(SAMPLES);
  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = Math.floor(sample * stride);
    roughness[sample] = Math.abs(grey[at]! - grey[at + 1]! - grey[at + width]! + grey[at + width + 1]!);
  }
  // Four pixels add up to twice one's deviation, and the median size of a normal variable is 0.67 of that.
  return roughness.sort()[SAMPLES >> 1]! / 1.35;
}

function measureBrightness(grey: Float32Array): number {
  let sum = 0;
  for (let sample = 0; sample < SAMPLES; sample++) sum += grey[Math.floor((sample * grey.length) / SAMPLES)]!;
  return sum / SAMPLES;
}

/** Makes ever smaller copies of a picture, so that a thing can be known from nearer or farther than it was learned. */
export function buildPyramid(kernels: Kernels, picture: Picture): Pyramid {
  const { width, height } = picture;
  const rgba = kernels.copyIn(picture.data);
  const scratch = reservePlane(kernels, width, height);
  let level: Level = { plane: reservePlane(kernels, width, height), width, height, scale: 1 };
  kernels.run.greyFromRgba(rgba, level.plane, width * height);
  const grey = new Float32Array(kernels.buffer, level.plane, width * height);
  const noise = measureNoise(grey, width);
  const brightness = measureBrightness(grey);

  const levels: Level[] = [];
  while (levels.length < MOST_LEVELS && Math.min(level.width, level.height) >= LEAST_SIDE_PX) {
    kernels.run.smooth(level.plane, scratch, level.width, level.height);
    levels.push(level);
    level = shrunk(kernels, level, scratch);
  }
  return { levels, scratch, noise, brightness };
}

function shrunk(kernels: Kernels, larger: Level, scratch: Address): Level {
  const width = Math.floor(larger.width / STEP);
  const height = Math.floor(larger.height / STEP);
  const plane = reservePlane(kernels, width, height);
  kernels.run.shrink(larger.plane, larger.width, plane, width, height, STEP, scratch);
  return { plane, width, height, scale: larger.scale * STEP };
}
