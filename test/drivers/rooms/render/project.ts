// A point of a face is corner + s across + t down. Over the picture, 1 / depth is linear in the pixel's place, and
// so are s / depth and t / depth. The face is where s and t are from 0 to 1, so it never has to be clipped.
import { forwardOf, rightOf, upOf, type Pose } from '../../../../src/space/pose.ts';
import type { Vec3 } from '../../../../src/space/vector.ts';
import type { Face } from '../room.ts';

/** In pixels from the top left corner: u = cx + fx x / -z, and v = cy - fy y / -z. A pixel's centre is at a half. */
export interface Lens {
  readonly width: number;
  readonly height: number;
  readonly fx: number;
  readonly fy: number;
  readonly cx: number;
  readonly cy: number;
}

/** Its value at the centre of a pixel is perColumn * column + perRow * row + first. */
export interface Ramp {
  readonly perColumn: number;
  readonly perRow: number;
  readonly first: number;
}

export interface ProjectedFace {
  readonly face: Face;
  /** One over the depth. */
  readonly nearness: Ramp;
  /** s and t, each times the nearness. */
  readonly across: Ramp;
  readonly down: Ramp;
  /** The face is where none of these is negative. */
  readonly edges: readonly Ramp[];
  readonly firstRow: number;
  readonly endRow: number;
}

// Local, because a test runner makes each call of an import a property lookup, and these run for every face.
const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const plus = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

const crossRamp = (a: Vec3, b: Vec3, divisor: number): Ramp => ({
  perColumn: (a[1] * b[2] - a[2] * b[1]) / divisor,
  perRow: (a[2] * b[0] - a[0] * b[2]) / divisor,
  first: (a[0] * b[1] - a[1] * b[0]) / divisor,
});

const less = (a: Ramp, b: Ramp): Ramp => ({
  perColumn: a.perColumn - b.perColumn,
  perRow: a.perRow - b.perRow,
  first: a.first - b.first,
});

/** Takes the face's corner and edges as column times depth, row times depth, and depth. */
function project(face: Face, corner: Vec3, acrossEdge: Vec3, downEdge: Vec3, lens: Lens): ProjectedFace | undefined {
  const corners = [corner, plus(corner, acrossEdge), plus(corner, downEdge), plus(plus(corner, acrossEdge), downEdge)];
  if (corners.every((each) => each[2] <= 0)) return undefined;
  if (corners.every((each) => each[0] < -each[2])) return undefined;
  if (corners.every((each) => each[0] > lens.width * each[2])) return undefined;
  const isAllInFront = corners.every((each) => each[2] > 0);
  const rows = isAllInFront ? corners.map((each) => each[1] / each[2]) : [0, lens.height];
  const firstRow = Math.max(0, Math.floor(Math.min(...rows)));
  const endRow = Math.min(lens.height, Math.ceil(Math.max(...rows)) + 1);
  if (firstRow >= endRow) return undefined;

  const plane = crossRamp(acrossEdge, downEdge, 1);
  const volume = plane.perColumn * corner[0] + plane.perRow * corner[1] + plane.first * corner[2];
  const nearness = crossRamp(acrossEdge, downEdge, volume);
  const across = crossRamp(downEdge, corner, volume);
  const down = crossRamp(corner, acrossEdge, volume);
  const edges = [across, down, less(nearness, across), less(nearness, down)];
  return { face, nearness, across, down, edges, firstRow, endRow };
}

/** The faces that are turned to a camera and may be in its picture. */
export function projectFaces(faces: readonly Face[], pose: Pose, lens: Lens): ProjectedFace[] {
  const right = rightOf(pose);
  const up = upOf(pose);
  const forward = forwardOf(pose);
  const toPixels = (vector: Vec3): Vec3 => {
    const depth = dot(vector, forward);
    const column = lens.fx * dot(vector, right) + (lens.cx - 0.5) * depth;
    const row = (lens.cy - 0.5) * depth - lens.fy * dot(vector, up);
    return [column, row, depth];
  };
  const back: Vec3 = [-pose.position[0], -pose.position[1], -pose.position[2]];
  const projected: ProjectedFace[] = [];
  for (const face of faces) {
    const fromEye = plus(face.corner, back);
    if (dot(fromEye, face.normal) > -1e-6) continue;
    const seen = project(face, toPixels(fromEye), toPixels(face.across), toPixels(face.down), lens);
    if (seen) projected.push(seen);
  }
  return projected;
}
