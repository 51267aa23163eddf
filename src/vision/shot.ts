import type { Projection } from '../space/lens.ts';
import type { Pose } from '../space/pose.ts';
import type { Picture } from './picture.ts';

/** A depth sensor's reading, as WebXR gives it. Depth is along the optical axis, and 0 where it is unknown. */
export interface DepthMap {
  readonly width: number;
  readonly height: number;
  readonly values: Uint16Array<ArrayBuffer> | Float32Array<ArrayBuffer>;
  readonly metersPerValue: number;
  /** A 4 by 4 matrix, column-major, from 0 to 1 across and down the picture to the same for the map. */
  readonly mapFromPicture: ArrayLike<number>;
}

/** All that the recogniser is told of one instant. It does not mind where that comes from. */
export interface Shot {
  readonly picture: Picture;
  readonly projection: Projection;
  /** The camera's, in metres, in a frame whose y axis is straight up. */
  readonly pose: Pose;
  readonly depth?: DepthMap;
}

// More detail than this is mostly blur and noise in a picture taken by hand, indoors.
const FOCAL_PX = 520;
const MOST_PIXELS = 640 * 480;

/** The longer side to which a camera's picture should be shrunk, so that every phone sees a room at much the same scale. */
export function longestSideFor(projection: Projection): number {
  const width = (2 * FOCAL_PX) / projection[0]!;
  const height = (2 * FOCAL_PX) / projection[5]!;
  const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
  return Math.round(shrink * Math.max(width, height));
}

/** The depth at a point of the picture (0 to 1), in metres, or 0. */
export function depthAt(
  { width, height, values, metersPerValue, mapFromPicture }: DepthMap,
  x: number,
  y: number,
): number {
  const column = Math.floor(width * (mapFromPicture[0]! * x + mapFromPicture[4]! * y + mapFromPicture[12]!));
  const row = Math.floor(height * (mapFromPicture[1]! * x + mapFromPicture[5]! * y + mapFromPicture[13]!));
  const isInside = column >= 0 && column < width && row >= 0 && row < height;
  return isInside ? metersPerValue * values[row * width + column]! : 0;
}
