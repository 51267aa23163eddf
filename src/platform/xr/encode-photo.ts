import type { Picture } from '../../vision/picture.ts';

// A camera that is still starting gives black frames. Even a dim room is brighter than this.
const LEAST_BRIGHTNESS = 12;
const SAMPLE_EVERY = 97;
// A photo of a room gets the best of these with which it fits. Only noise or very fine patterns need the later ones.
const ROOM_QUALITIES = [0.82, 0.6, 0.35, 0.1];
const MOST_ROOM_BYTES = 400_000;

export function isBlack({ data }: Picture): boolean {
  let sum = 0;
  for (let at = 1; at < data.length; at += 4 * SAMPLE_EVERY) sum += data[at]!;
  return sum / (data.length / 4 / SAMPLE_EVERY) < LEAST_BRIGHTNESS;
}

/** The camera leaves alpha undefined. */
export function opaque({ width, height, data }: Picture): ImageData {
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return new ImageData(data, width, height);
}

export function canvasOf(bitmap: ImageBitmap): OffscreenCanvas {
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
  return canvas;
}

/** A JPEG of the camera's whole picture. Nothing if it is black, or cannot be made small enough. */
export async function encodePhoto(picture: Picture): Promise<ArrayBuffer | undefined> {
  if (isBlack(picture)) return undefined;
  const canvas = canvasOf(await createImageBitmap(opaque(picture)));
  for (const quality of ROOM_QUALITIES) {
    const jpeg = await canvas.convertToBlob({ type: 'image/jpeg', quality });
    if (jpeg.size <= MOST_ROOM_BYTES) return jpeg.arrayBuffer();
  }
  return undefined;
}
