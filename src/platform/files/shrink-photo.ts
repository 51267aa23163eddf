// Sharp at the size of a phone's screen, and about 150 kB.
const LONGEST_SIDE_PX = 1024;
const JPEG_QUALITY = 0.82;
const MOST_BYTES = 60 * 2 ** 20;

/**
 * A picture as a small, upright JPEG without its EXIF data. Rejects with a message for the person if the file is too
 * large or no picture.
 */
export async function shrinkPhoto(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES)
    throw new Error(`“${file.name}” is over ${MOST_BYTES / 2 ** 20} MB. Choose a smaller picture.`);
  const bitmap = await createImageBitmap(file).catch((cause: unknown) => {
    const words = `“${file.name}” is not a picture that this browser can read. Choose a JPEG, PNG or WebP file.`;
    throw new Error(words, { cause });
  });
  const shrink = Math.min(1, LONGEST_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * shrink), Math.ceil(bitmap.height * shrink));
  const context = Object.assign(canvas.getContext('2d')!, { fillStyle: '#fff', imageSmoothingQuality: 'high' });
  // A JPEG has no transparency, and clear parts would come out black.
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const jpeg = await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
  return new Uint8Array(await jpeg.arrayBuffer());
}
