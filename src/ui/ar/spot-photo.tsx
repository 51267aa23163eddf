import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { readPhoto } from '../../platform/storage/photos.ts';

interface SpotPhotoProps {
  readonly photoKey: string;
  /** Whether the note's exact spot is marked. */
  readonly isRinged?: boolean;
}

/** Nothing if there is no such photo. */
export function SpotPhoto({ photoKey, isRinged = true }: SpotPhotoProps): JSX.Element | null {
  const [shown, setShown] = useState<{ url: string; x: number; y: number }>();
  useEffect(() => {
    const loading = readPhoto(photoKey).then(
      (photo) => photo && { ...photo, url: URL.createObjectURL(new Blob([photo.jpeg], { type: 'image/jpeg' })) },
      () => undefined,
    );
    void loading.then(setShown);
    return () => void loading.then((photo) => photo && URL.revokeObjectURL(photo.url));
  }, [photoKey]);

  if (!shown) return null;
  if (!isRinged) return <img src={shown.url} alt="Where another note is" />;
  return (
    <div class="spot-photo" style={{ '--x': `${100 * shown.x}%`, '--y': `${100 * shown.y}%` }}>
      <img src={shown.url} alt="The note’s spot, marked with a ring" />
    </div>
  );
}
