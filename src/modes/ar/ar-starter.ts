import { effect } from '@preact/signals';
import type { Uses } from '../../commands/commands.ts';
import { failureOf } from '../../platform/diagnostics/log.ts';
import type { ArDevice } from '../../platform/xr/ar-device.ts';
import { cameraGuard } from '../../platform/xr/camera-guard.ts';
import type { ArModeParts } from './ar-mode.ts';
import { whyArFailed } from './start-failures.ts';

type ArCode = typeof import('./ar-code.ts');

const CAMERA_IS_OFF =
  'Reading the camera may have crashed this browser last time, so AR does without photos and markers, and cannot recognise rooms. Settings can try it again.';

export interface ArStarterParts extends ArModeParts {
  readonly commands: ArModeParts['commands'] & Uses<'arSupport'>;
  readonly onFrameFailure: (error: unknown) => void;
}

const loadArCode = (): Promise<ArCode> => import('./ar-code.ts');

/** Gets from the press of `Start AR` to a session, or to a message that says why not. */
export class ArStarter {
  readonly #parts: ArStarterParts;
  #device: ArDevice | undefined;
  #isEntering = false;
  #hasToldOfCamera = false;

  constructor(parts: ArStarterParts) {
    this.#parts = parts;
    // Ahead of the press, which the browser honours for only a few seconds.
    effect(() => {
      if (parts.commands.arSupport.value === 'supported') loadArCode().catch(failureOf('Loading AR'));
    });
  }

  async start(): Promise<void> {
    const { mode, navigation, notices } = this.#parts.commands;
    if (this.#isEntering || mode.ar.value) return;
    this.#isEntering = true;
    navigation.closeSheet();
    notices.onModeChange();
    const code = await loadArCode().catch((error: unknown) => {
      notices.fail('Loading AR', error, 'The code for AR could not be loaded. Connect, reload and try again.');
    });
    if (code) await this.#enter(code).catch((error: unknown) => notices.fail('Starting AR', error, whyArFailed(error)));
    this.#isEntering = false;
  }

  async #enter({ ArDevice, ArMode, waysWantCamera }: ArCode): Promise<void> {
    const { commands, stage, overlay, onFrameFailure } = this.#parts;
    const { notebook, settings, notices } = commands;
    this.#device ??= await ArDevice.create(stage.scene);
    const hasUseForCamera = settings.takesPhotos.value || waysWantCamera(notebook, settings);
    const isCameraOff = hasUseForCamera && cameraGuard.isFatal.value;
    const request = { overlay, wantsCamera: hasUseForCamera && !isCameraOff, onFrameFailure };
    await this.#device.enter(request, (session) => new ArMode(this.#parts, session));
    if (!isCameraOff || this.#hasToldOfCamera) return;
    this.#hasToldOfCamera = true;
    notices.show({ words: CAMERA_IS_OFF, until: 'tap', actions: [notices.reportAction] });
  }
}
