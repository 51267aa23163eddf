// Reads a folder of footage, in the format that docs/recognition.md describes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode as decodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import type { Frame } from '../../drivers/footage.ts';

function readPicture(path: string) {
  const bytes = readFileSync(path);
  const { width, height, data } = jpeg.decode(bytes, { useTArray: true });
  return { width, height, data: new Uint8ClampedArray(data.buffer) };
}

function readDepth(path: string) {
  const { width, height, data } = decodePng(readFileSync(path));
  return { width, height, millimetres: Uint16Array.from(data) };
}

export function readFootage(folder: string): Frame[] {
  const frames = JSON.parse(readFileSync(join(folder, 'frames.json'), 'utf8'));
  return frames.map(({ time, image, depth, width, height, fx, fy, cx, cy, position, orientation }) => ({
    time,
    pose: { position, orientation },
    lens: { width, height, fx, fy, cx, cy },
    picture: readPicture(join(folder, image)),
    depth: depth && readDepth(join(folder, depth)),
  }));
}
