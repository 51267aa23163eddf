// Sharing's views, which the first load does without. Each shows nothing until the code for it has arrived.
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Uses } from '../../commands/commands.ts';
import type { Sharing } from '../../commands/sharing/sharing.ts';

type Parts = Uses<'notebook' | 'settings' | 'steps' | 'editor' | 'navigation' | 'sharing'>;
type Views = typeof import('./views.ts');

export interface SharingProps {
  readonly commands: Parts;
  readonly sharing: Sharing;
}

const views = signal<Views | undefined>(undefined);

async function fetchViews({ sharing }: Parts): Promise<void> {
  void sharing.load();
  views.value = await import('./views.ts').catch((error: unknown) => sharing.fail(error));
}

type View = (props: { readonly commands: Parts }) => JSX.Element | undefined;

const onDemand = (name: keyof Views): View =>
  function OnDemand({ commands }) {
    useEffect(() => void fetchViews(commands), []);
    const sharing = commands.sharing.loaded.value;
    const Loaded = views.value?.[name];
    return sharing && Loaded && <Loaded commands={commands} sharing={sharing} />;
  };

export const ShareSheet = onDemand('ShareSheet');
export const JoinSheet = onDemand('JoinSheet');
export const ShareStatus = onDemand('ShareStatus');
