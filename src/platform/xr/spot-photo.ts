import type { Photo } from '../../notes/note.ts';
import { clamp } from '../../space/vector.ts';
import type { Picture } from '../../vision/picture.ts';
import { savePhoto } from '../storage/photos.ts';

const MOST_WIDTH_PX = 400;
// An upright phone sees a narrow strip, and the more of it there is, the easier the spot is to know again.
const TALLEST = 4 / 3;
const JPEG_QUALITY = 0.75;
// A camera that is still starting gives black frames. Even a dim room is brighter than this.
const LEAST_BRIGHTNESS = 12;
const SAMPLE_EVERY = 97;
// A photo of a room gets the best of these with which it fits. Only noise or very fine patterns need the later ones.
const ROOM_QUALITIES = [0.82, 0.6, 0.35, 0.1];
const MOST_ROOM_BYTES = 400_000;

function isBlack({ data }: Picture): boolean {
  let sum = 0;
  for (let at = 1; at < data.length; at += 4 * SAMPLE_EVERY) sum += data[at]!;
  return sum / (data.length / 4 / SAMPLE_EVERY) < LEAST_BRIGHTNESS;
}

/** The camera leaves alpha undefined. */
function opaque({ width, height, data }: Picture): ImageData {
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return new ImageData(data, width, height);
}

function canvasOf(bitmap: ImageBitmap): OffscreenCanvas {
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

/** The surroundings of a point (0 to 1) of the camera's picture. Nothing if the picture is black. */
export async function photoOfSpot(picture: Picture, [x, y]: readonly [number, number]): Promise<Photo | undefined> {
  if (isBlack(picture)) return undefined;
  const { width, height } = picture;
  const across = Math.min(width, Math.round(TALLEST * height));
  const down = Math.min(height, Math.round(TALLEST * width));
  const left = Math.round(clamp(x * width - across / 2, 0, width - across));
  const top = Math.round(clamp(y * height - down / 2, 0, height - down));
  const resize = { resizeWidth: Math.min(across, MOST_WIDTH_PX), resizeQuality: 'medium' } as const;
  const canvas = canvasOf(await createImageBitmap(opaque(picture), left, top, across, down, resize));
  const jpeg = await (await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY })).arrayBuffer();
  return { jpeg, x: (x * width - left) / across, y: (y * height - top) / down, takenAt: Date.now() };
}

/** Stores the photo of a spot under a key. Resolves to false if the picture is black. */
export async function keepSpotPhoto(key: string, picture: Picture, spot: readonly [number, number]): Promise<boolean> {
  const photo = await photoOfSpot(picture, spot);
  if (photo) await savePhoto(key, photo);
  return photo !== undefined;
}
