const HEADER_BYTES = 4;
const LONGEST_SIDE = 256;
/** Of a packed depth image. */
export const MOST_DEPTH_BYTES = HEADER_BYTES + 2 * LONGEST_SIDE ** 2;

/** A photo's coarse depth along the optical axis, in rows from the top. 0 is unknown. */
export interface DepthImage {
  readonly width: number;
  readonly height: number;
  readonly millimetres: Uint16Array;
}

/** As it is stored, exported and shared: the width, the height and the depths, each as 16 bits, little-endian. */
export function packDepth({ width, height, millimetres }: DepthImage): Uint8Array {
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + 2 * millimetres.length));
  for (const [index, value] of [width, height, ...millimetres].entries()) view.setUint16(2 * index, value, true);
  return new Uint8Array(view.buffer);
}

/** Nothing if the bytes are not what `packDepth` gives. */
export function unpackDepth(bytes: Uint8Array): DepthImage | undefined {
  if (bytes.length <= HEADER_BYTES) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = view.getUint16(0, true);
  const height = view.getUint16(2, true);
  if (Math.max(width, height) > LONGEST_SIDE || bytes.length !== HEADER_BYTES + 2 * width * height) return undefined;
  const millimetres = new Uint16Array(width * height).map((_, at) => view.getUint16(HEADER_BYTES + 2 * at, true));
  return { width, height, millimetres };
}

/** The depth at a point of the photo (0 to 1, y down), or 0. */
export function metersIn({ width, height, millimetres }: DepthImage, x: number, y: number): number {
  const column = Math.floor(x * width);
  const row = Math.floor(y * height);
  const isInside = column >= 0 && column < width && row >= 0 && row < height;
  return isInside ? millimetres[row * width + column]! / 1000 : 0;
}
