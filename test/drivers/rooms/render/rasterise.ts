import type { ProjectedFace } from './project.ts';

/** Which face is nearest at each pixel. */
export interface Coverage {
  readonly width: number;
  readonly height: number;
  readonly faces: readonly ProjectedFace[];
  /** An index into `faces`, or -1 for the sky. */
  readonly owners: Int16Array;
  /** One over the depth, or 0 for the sky. */
  readonly nearness: Float32Array;
}

// In pixels. Without it, rounding opens cracks between faces that share an edge.
const OVERLAP = 1e-4;

function drawFace({ width, faces, owners, nearness }: Coverage, index: number): void {
  const { edges, firstRow, endRow, nearness: ramp } = faces[index];
  const step = ramp.perColumn;
  for (let row = firstRow; row < endRow; row++) {
    let left = 0;
    let right = width - 1;
    for (let side = 0; side < 4; side++) {
      const edge = edges[side];
      const atStart = edge.perRow * row + edge.first;
      if (edge.perColumn > 1e-14) left = Math.max(left, -atStart / edge.perColumn);
      else if (edge.perColumn < -1e-14) right = Math.min(right, -atStart / edge.perColumn);
      else if (atStart < -1e-9) right = -1;
    }
    if (left > right + 2 * OVERLAP) continue;
    const firstColumn = Math.ceil(left - OVERLAP) | 0;
    const last = (row * width + Math.floor(right + OVERLAP)) | 0;
    let here = step * firstColumn + ramp.perRow * row + ramp.first;
    for (let at = (row * width + firstColumn) | 0; at <= last; at++) {
      if (here > nearness[at]) {
        nearness[at] = here;
        owners[at] = index;
      }
      here += step;
    }
  }
}

/** Draws faces into a depth buffer. Colour is left until it is known which of them show. */
export function rasterise(faces: readonly ProjectedFace[], width: number, height: number): Coverage {
  const owners = new Int16Array(width * height).fill(-1);
  const coverage = { width, height, faces, owners, nearness: new Float32Array(width * height) };
  for (let index = 0; index < faces.length; index++) drawFace(coverage, index);
  return coverage;
}
