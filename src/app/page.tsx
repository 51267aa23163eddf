// The page's entry point. It opens storage, makes the commands, and hands them to the controls and the 3D code.
import { signal } from '@preact/signals';
import { createCommands, type Commands } from '../commands/commands.ts';
import { rememberRoom } from '../commands/rooms.ts';
import { connectLettering } from '../lettering/page/connect.ts';
import type { World } from '../modes/world.ts';
import { readDeviceHints } from '../platform/device.ts';
import { failureOf, keepOutOfLog, logFailure } from '../platform/diagnostics/log.ts';
import { keepLog, logUncaught } from '../platform/diagnostics/stored-log.ts';
import { stockFonts } from '../platform/fonts/font-files.ts';
import { watchMicrophonePermission } from '../platform/speech/microphone.ts';
import { onDevice } from '../platform/speech/on-device.ts';
import { openNotebook } from '../platform/storage/open-notebook.ts';
import { openSettings } from '../platform/storage/settings.ts';
import { installForOffline } from '../platform/updates/update.ts';
import { cameraGuard } from '../platform/xr/camera-guard.ts';
import { detectArSupport, type ArSupport } from '../platform/xr/support.ts';
import { followStudioRoute } from '../studio/route.ts';
import { followAddress } from '../ui/address.ts';
import { besideEditor } from '../ui/editor/free-area.ts';
import { watchEviction } from '../ui/messages/eviction.ts';
import { watchLetteringFailures } from '../ui/messages/lettering-fault.ts';
import { watchStorage } from '../ui/messages/storage-notices.ts';
import { watchUpdates } from '../ui/messages/update-notices.ts';
import { mountControls } from '../ui/mount.tsx';
import { loadRollControls } from '../ui/roll/roll-controls.ts';
import { browserPlatform } from './browser-platform.ts';
import { startMarkerWorker, startRecogniserWorker, startTextWorker } from './workers.ts';

const canvas = document.querySelector<HTMLCanvasElement>('#preview')!;
const overlay = document.querySelector<HTMLElement>('#overlay')!;
const arSupport = signal<ArSupport | undefined>(undefined);

async function openCommands(): Promise<Commands> {
  const preparing = [watchMicrophonePermission(), cameraGuard.recall(), readDeviceHints()];
  const [stored, settings] = await Promise.all([openNotebook(), openSettings(), ...preparing]);
  const { notebook, saveState } = stored;
  keepOutOfLog(() => notebook.allWords());
  keepLog();
  onDevice.rememberIn(settings.onDeviceLanguages);

  const commands = createCommands({ notebook, saveState, settings, arSupport, platform: browserPlatform });
  watchStorage(commands, stored);
  watchEviction(commands);
  watchUpdates(commands);
  rememberRoom(commands);
  return commands;
}

/** Resolves to nothing if the room cannot be drawn. The list then does all the rest. */
async function openWorld(
  commands: Commands,
  code: Promise<typeof import('../modes/world.ts')>,
): Promise<World | undefined> {
  const lettering = connectLettering(startTextWorker, watchLetteringFailures(commands.notices));
  try {
    const { createWorld } = await code;
    const workers = { startMarkerWorker, startRecogniserWorker };
    return createWorld({ commands, canvas, overlay, lettering, besideEditor, workers, loadRollControls });
  } catch (error) {
    logFailure('Drawing the room', error);
    canvas.hidden = true;
    commands.mode.giveUpPicture();
    if (!commands.navigation.hasSomethingOpen) commands.navigation.toggleSheet('notes');
    return undefined;
  }
}

async function main(): Promise<void> {
  logUncaught();
  // The controls and the list do not wait for Babylon.
  const worldCode = import('../modes/world.ts');
  const commands = await openCommands();
  followAddress(commands);
  followStudioRoute((error) => {
    commands.notices.fail(
      'Loading the studio',
      error,
      'The studio could not be loaded. Check the connection, then reload.',
    );
  });
  const world = openWorld(commands, worldCode);
  mountControls({ commands, overlay, canvas, onStartAr: () => void world.then((ready) => ready?.startAr()) });
  arSupport.value = await detectArSupport();

  // After the first picture, so that filling the cache does not hold it up.
  await world;
  stockFonts().catch(failureOf('Keeping fonts for offline use'));
  if (import.meta.env.PROD) installForOffline();
}

void main();
