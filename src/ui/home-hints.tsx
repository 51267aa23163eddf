import { useSignal } from '@preact/signals';
import { Pointer } from 'lucide';
import type { JSX } from 'preact';
import type { Uses } from '../commands/commands.ts';
import type { Preview } from '../commands/mode.ts';
import { allowMicrophone } from '../commands/preferences.ts';
import { Icon } from './button.tsx';
import { emptyInstallHint } from './messages/eviction.ts';
import { NoticeCard } from './messages/notice-card.tsx';
import { tapOrClick } from './touch-screen.ts';

type Parts = Uses<'notebook' | 'arSupport' | 'platform' | 'notices' | 'mode'>;

const NO_PICTURE = 'There is no picture of the room: it needs WebGL 2 and a full download. The list does all the rest.';
const ABOUT_AR = {
  supported: 'Start AR to use your real walls.',
  insecure: 'AR needs an HTTPS address, so this is a preview.',
  unsupported: 'This browser has no AR. For real walls, open Herenote in Chrome on Android.',
};

export function FirstHint({
  commands,
  isBusy,
}: {
  readonly commands: Parts;
  readonly isBusy: boolean;
}): JSX.Element | null {
  if (commands.mode.hasNoPicture.value) return <p class="hint">{NO_PICTURE}</p>;
  const support = commands.arSupport.value;
  if (isBusy || !support || !commands.mode.preview.value || commands.notebook.room.value.notes.value.length > 0)
    return null;
  if (commands.notebook.room.value.isReadOnly.value) return null;

  return (
    <p class="hint">
      <Icon of={Pointer} />
      <span>
        {tapOrClick()} a wall to stick a note. Drag to look around.
        <small>{emptyInstallHint(commands) ?? ABOUT_AR[support]}</small>
      </span>
    </p>
  );
}

export function MicrophoneOffer({ commands }: { readonly commands: Parts }): JSX.Element | null {
  const isDismissed = useSignal(false);
  const { microphone, hasRecogniser } = commands.platform.speech;
  const isUseful = commands.arSupport.value === 'supported' && microphone.value === 'prompt' && hasRecogniser();
  if (isDismissed.value || !isUseful || commands.notebook.room.value.isReadOnly.value) return null;

  async function ask(): Promise<void> {
    const isAllowed = await allowMicrophone(commands);
    if (!isAllowed) isDismissed.value = true;
  }

  return (
    <NoticeCard
      title="Tap, then just speak."
      words="Dictation may send audio to your browser’s maker."
      actions={[{ label: 'Allow microphone', run: () => void ask() }]}
      dismissLabel="Not now"
      onDismiss={() => (isDismissed.value = true)}
    />
  );
}

export function PreviewSwitch({ preview }: { readonly preview: Preview }): JSX.Element | null {
  if (preview.sets.value.length < 2) return null;
  return (
    <div class="card switch" role="group" aria-label="Surfaces to show">
      {preview.sets.value.map(({ key, label }) => (
        <button key={key} type="button" aria-pressed={key === preview.shownKey.value} onClick={() => preview.show(key)}>
          {label}
        </button>
      ))}
    </div>
  );
}
