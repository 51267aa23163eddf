// The views of a room's photos, which the first load does without. Each shows nothing until its code has arrived.
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { failureOf } from '../../platform/diagnostics/log.ts';
import type { SpotPictureProps } from './spot-picture.tsx';
import type { TourStripProps } from './tour-strip.tsx';

type Views = typeof import('./views.ts');

const views = signal<Views | undefined>(undefined);

async function fetchViews(): Promise<void> {
  views.value = await import('./views.ts');
}

function useViews(): Views | undefined {
  useEffect(() => void fetchViews().catch(failureOf('Loading the views of photos')), []);
  return views.value;
}

export function TourStrip(props: TourStripProps): JSX.Element | undefined {
  const Loaded = useViews()?.TourStrip;
  return Loaded && <Loaded {...props} />;
}

export function SpotPicture(props: SpotPictureProps): JSX.Element | undefined {
  const Loaded = useViews()?.SpotPicture;
  return Loaded && <Loaded {...props} />;
}
