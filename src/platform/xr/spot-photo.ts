import type { Photo } from '../../notes/note.ts';
import { clamp } from '../../space/vector.ts';
import type { Picture } from '../../vision/picture.ts';
import { savePhoto } from '../storage/photos.ts';
import { canvasOf, isBlack, opaque } from './encode-photo.ts';

const MOST_WIDTH_PX = 400;
// An upright phone sees a narrow strip, and the more of it there is, the easier the spot is to know again.
const TALLEST = 4 / 3;
const JPEG_QUALITY = 0.75;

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
