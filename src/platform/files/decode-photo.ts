import type { Picture } from '../../vision/picture.ts';

/** The pixels of a JPEG, shrunk if need be. Rejects if it is damaged. */
export async function decodePhoto(jpeg: Blob, longestSidePx: number): Promise<Picture> {
  const bitmap = await createImageBitmap(jpeg);
  const shrink = Math.min(1, longestSidePx / Math.max(bitmap.width, bitmap.height));
  const width = Math.ceil(shrink * bitmap.width);
  const height = Math.ceil(shrink * bitmap.height);
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
