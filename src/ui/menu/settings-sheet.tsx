import type { Signal } from '@preact/signals';
import { Camera, ClipboardCopy, Download, Search, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Uses } from '../../commands/commands.ts';
import { reportOf, type ReportParts } from '../../commands/notices/report.ts';
import { eraseLearned, erasePhotos } from '../../commands/preferences.ts';
import { counted } from '../../notes/counted.ts';
import { MOST_ROOM_PHOTOS } from '../../notes/room-photos.ts';
import { failureOf } from '../../platform/diagnostics/log.ts';
import type { OnDeviceState } from '../../platform/speech/on-device.ts';
import { CREDITS_FILE } from '../../platform/updates/offline-files.ts';
import { cameraGuard } from '../../platform/xr/camera-guard.ts';
import { Button } from '../button.tsx';
import { LanguagePicker } from '../editor/language-picker.tsx';
import { Sheet } from '../sheet.tsx';

type Parts = ReportParts & Uses<'settings' | 'notices' | 'navigation'>;

const ABOUT_PHOTOS =
  'They show where your notes are, and leave this device only with a room that you share. ' +
  `A room keeps up to ${MOST_ROOM_PHOTOS}, and one for each note.`;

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

/** The eraser is there on a device without AR too, since an import brings learned rooms with it. */
function RecognitionSettings({ commands }: { readonly commands: Parts }): JSX.Element {
  const [count, setCount] = useState(0);
  useEffect(() => void commands.platform.countLearned().then(setCount, failureOf('Counting learned rooms')), []);
  async function erase(): Promise<void> {
    const isErased = await eraseLearned(commands);
    if (isErased) setCount(0);
  }
  return (
    <>
      {commands.arSupport.value === 'supported' && (
        <Toggle
          label="Recognise rooms by camera"
          about="Your notes come back when you look round. What it learns leaves this device only with a room that you share."
          setting={commands.settings.recognisesRooms}
        />
      )}
      {count > 0 && (
        <Button
          label={`Erase ${counted(count, 'learned room')}`}
          icon={Trash2}
          look="tonal"
          onPress={() => void erase()}
        />
      )}
    </>
  );
}

/** The eraser is there without AR too, since photos come with a shared or imported room. */
function PhotoSettings({ commands }: { readonly commands: Parts }): JSX.Element {
  const [count, setCount] = useState(0);
  useEffect(() => void commands.platform.countPhotos().then(setCount, failureOf('Counting photos')), []);
  async function erase(): Promise<void> {
    const isErased = await erasePhotos(commands);
    if (isErased) setCount(0);
  }
  return (
    <>
      {commands.arSupport.value === 'supported' && (
        <Toggle label="Keep photos of rooms and spots" about={ABOUT_PHOTOS} setting={commands.settings.takesPhotos} />
      )}
      {count > 0 && (
        <Button label={`Erase ${counted(count, 'photo')}`} icon={Trash2} look="tonal" onPress={() => void erase()} />
      )}
      {cameraGuard.isFatal.value && (
        <>
          <p class="about">
            Photos, markers and recognising rooms are off, because this browser may have crashed when it read the
            camera. They come back when it is updated.
          </p>
          <Button label="Try the camera again" icon={Camera} look="tonal" onPress={() => cameraGuard.forgive()} />
        </>
      )}
    </>
  );
}

const MAY_GO_TO_VENDOR = 'Dictation may send audio to your browser’s maker.';
const WHERE_HEARD: Readonly<Record<OnDeviceState, string>> = {
  unasked: MAY_GO_TO_VENDOR,
  unavailable: `${MAY_GO_TO_VENDOR} It cannot recognise this language on the device.`,
  downloadable: `${MAY_GO_TO_VENDOR} Download this language, and none leaves the device.`,
  downloading: 'Downloading this language…',
  available: 'This language is recognised on the device, so no audio leaves it.',
};

function DictationSettings({ commands }: { readonly commands: Parts }): JSX.Element {
  const { settings, editor, mode } = commands;
  const { onDevice } = commands.platform.speech;
  const language = editor.language.value;
  const state = onDevice.stateOf(language);
  return (
    <>
      <LanguagePicker setting={settings.dictationLanguage} isInAr={mode.ar.value !== undefined} />
      <p class="about" aria-live="polite">
        {onDevice.isOnlyWay() && state !== 'downloading' ? 'This browser sends no audio anywhere.' : WHERE_HEARD[state]}
      </p>
      {state === 'unasked' && (
        <Button
          label="Recognise speech on this device"
          icon={Search}
          look="tonal"
          onPress={() => void onDevice.refresh(language)}
        />
      )}
      {state === 'downloadable' && (
        <Button
          label="Download this language"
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

function Report({ commands }: { readonly commands: Parts }): JSX.Element {
  const [report, setReport] = useState('');
  const { label, run } = commands.notices.reportAction;
  return (
    <>
      <Button label={label} icon={ClipboardCopy} look="tonal" onPress={run} />
      <details class="report" onToggle={({ currentTarget }) => setReport(currentTarget.open ? reportOf(commands) : '')}>
        <summary class="about">It tells of errors and this device, never your notes’ words.</summary>
        <pre>{report}</pre>
      </details>
    </>
  );
}

export function SettingsSheet({ commands }: { readonly commands: Parts }): JSX.Element {
  return (
    <Sheet title="Settings" onClose={commands.navigation.closeSheet}>
      <div class="choices">
        {commands.platform.speech.hasRecogniser() ? (
          <DictationSettings commands={commands} />
        ) : (
          <p class="about">This browser has no dictation.</p>
        )}
        <RecognitionSettings commands={commands} />
        <PhotoSettings commands={commands} />
        <Report commands={commands} />
        <a class="about credits" href={CREDITS_FILE} target="_blank" rel="noopener">
          Licences and credits
        </a>
      </div>
    </Sheet>
  );
}
