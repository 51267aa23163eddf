import { isAndroid } from '../device.ts';
import { shrinkPhoto } from './shrink-photo.ts';

/** Asks for a file. The input belongs to no view, because on a phone the chooser may end AR and the view with it. */
function pickFile(): Promise<File | undefined> {
  // Asked for pictures alone, Android 14 opens its gallery, which has no camera. Any other type brings the chooser back.
  const accept = isAndroid() ? 'image/*,android/allowCamera' : 'image/*';
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  document.body.append(input);
  return new Promise<File | undefined>((resolve) => {
    const onClose = (): void => resolve(input.files?.[0]);
    input.onchange = onClose;
    input.oncancel = onClose;
    input.click();
  }).finally(() => input.remove());
}

/** Asks the person for a picture, and gives it as `shrinkPhoto` does, or nothing if they cancel. */
export async function pickPhoto(): Promise<Uint8Array | undefined> {
  const file = await pickFile();
  return file && shrinkPhoto(file);
}
