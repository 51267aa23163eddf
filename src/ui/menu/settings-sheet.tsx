import type { Signal } from '@preact/signals';
import { Download, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../notes/counted.ts';
import { onDevice } from '../../platform/speech/on-device.ts';
import { hasRecogniser } from '../../platform/speech/recognition.ts';
import { countPhotos, erasePhotos } from '../../platform/storage/photos.ts';
import { Button } from '../button.tsx';
import { LanguagePicker } from '../editor/language-picker.tsx';
import type { Model } from '../model.ts';
import { Sheet } from '../sheet.tsx';

interface ToggleProps {
  readonly label: string;
  readonly about: string;
  readonly setting: Signal<boolean>;
}

function Toggle({ label, about, setting }: ToggleProps): JSX.Element {
  return (
    <label class="toggle">
      <span>
        {label}
        <small>{about}</small>
      </span>
      <input
        type="checkbox"
        role="switch"
        checked={setting}
        onChange={(event) => (setting.value = event.currentTarget.checked)}
      />
    </label>
  );
}

function PhotoSettings({ model }: { readonly model: Model }): JSX.Element {
  const [count, setCount] = useState(0);
  useEffect(() => void countPhotos().then(setCount, console.warn), []);
  const erase = (): void =>
    void erasePhotos().then(
      () => {
        setCount(0);
        model.announce('Photos erased.');
      },
      () => model.warn('The photos could not be erased. Reload, and try again.'),
    );
  return (
    <>
      <Toggle
        label="Keep a photo of each note’s spot"
        about="It helps you find the spot again, and stays on this device."
        setting={model.settings.takesPhotos}
      />
      {count > 0 && <Button label={`Erase ${counted(count, 'photo')}`} icon={Trash2} look="tonal" onPress={erase} />}
    </>
  );
}

const WHERE_HEARD: Readonly<Record<string, string>> = {
  available: 'This language is recognised on the device, so no audio leaves it.',
  downloading: 'Downloading this language…',
};

function DictationSettings({ model: { settings, editing, ar } }: { readonly model: Model }): JSX.Element {
  const language = editing.language.value;
  const state = onDevice.stateOf(language);
  return (
    <>
      <LanguagePicker setting={settings.dictationLanguage} isInAr={ar.value !== undefined} />
      <p class="about" aria-live="polite">
        {WHERE_HEARD[state] ?? 'Dictation may send audio to your browser’s maker.'}
      </p>
      {state === 'downloadable' && (
        <Button
          label="Recognise it on this device"
          icon={Download}
          look="tonal"
          onPress={() => void onDevice.install(language)}
        />
      )}
      <Toggle
        label="Listen when a note is started"
        about="Once the microphone is allowed."
        setting={settings.listensAtOnce}
      />
    </>
  );
}

export function SettingsSheet({ model }: { readonly model: Model }): JSX.Element {
  return (
    <Sheet title="Settings" onClose={model.closeSheet}>
      <div class="choices">
        {hasRecogniser() ? <DictationSettings model={model} /> : <p class="about">This browser has no dictation.</p>}
        {model.arSupport.value === 'supported' && <PhotoSettings model={model} />}
      </div>
    </Sheet>
  );
}
