import { decodePhoto } from '../../platform/files/decode-photo.ts';
import type { PlacedPhoto } from '../../vision/photos/placed-photo.ts';
import type { Picture } from '../../vision/picture.ts';

/** A photo and its pixels. */
export interface Developed {
  readonly photo: PlacedPhoto;
  readonly picture: Picture;
}

/** Hears of a photo that cannot be decoded. */
export type OnDamaged = (photo: PlacedPhoto, error: unknown) => void;

interface Developing {
  /** The longest that a side may be. */
  readonly sidePx: number;
  readonly onDamaged: OnDamaged;
  /** Once this is false, no more are decoded. */
  readonly isWanted: () => boolean;
}

/** Those of some photos that can be decoded. They take turns, since all at once would need more memory than a phone has. */
export async function develop(
  photos: readonly PlacedPhoto[],
  { sidePx, onDamaged, isWanted }: Developing,
): Promise<Developed[]> {
  const developed: Developed[] = [];
  for (const photo of photos) {
    if (!isWanted()) break;
    const picture = await decodePhoto(photo.jpeg, sidePx).catch((error: unknown) => onDamaged(photo, error));
    if (picture) developed.push({ photo, picture });
  }
  return developed;
}
