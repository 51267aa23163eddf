import { effect } from '@preact/signals';
import type { ArDevice } from '../platform/xr/ar-device.ts';
import { Ghost } from '../scene/ghost.ts';
import type { Letterer } from '../scene/lettering/letterer.ts';
import { NoteLayer } from '../scene/paper/note-layer.ts';
import { Stage } from '../scene/stage.ts';
import type { Model } from '../ui/model.ts';
import type { ArMode } from './ar/ar-mode.ts';
import { PreviewMode } from './preview-mode.ts';
import { spacingIn } from './spacing.ts';

interface WorldParts {
  readonly canvas: HTMLCanvasElement;
  readonly overlay: HTMLElement;
  readonly model: Model;
  readonly letterer: Letterer;
}

const AR_REFUSALS: Readonly<Record<string, string>> = {
  NotSupportedError:
    'AR could not start. Allow the camera and AR for this site, and install or update Google Play Services for AR.',
  NotAllowedError: 'AR was not allowed. Allow the camera and AR in this site’s settings, then press Start AR again.',
  SecurityError: 'AR was not allowed. Press Start AR again, and allow it if the browser asks.',
};

/** Everything that is drawn: the preview, and AR on request. Throws without WebGL 2. */
export function createWorld({ canvas, overlay, model, letterer }: WorldParts): { startAr(): Promise<void> } {
  const stage = new Stage(canvas);
  const layer = new NoteLayer(stage, letterer, (id) => model.notebook.room.peek().picture(id));
  const ghost = new Ghost(stage);
  const preview = (model.preview.value = new PreviewMode(stage, layer, model));
  model.spacing.value = spacingIn(model, layer, preview);

  let arMode: ArMode | undefined;

  effect(() => {
    const request = model.rollRequest.value;
    if (!request) return undefined;
    const closed = new AbortController();
    const ar = model.ar.peek();
    import('./roll/roll-mode.tsx')
      .then(
        ({ showRoll }) =>
          closed.signal.aborted ||
          showRoll(
            { stage, model, letterer, link: request.link, spot: ar && ar === arMode ? arMode.rollSpot : undefined },
            closed.signal,
          ),
      )
      .catch((error: unknown) => {
        console.warn(error);
        model.rollRequest.value = undefined;
        model.warn('The opening roll could not be loaded. Connect, reload and try again.');
      });
    return () => closed.abort();
  });

  const loadAr = (): Promise<typeof import('./ar/ar-code.ts')> => import('./ar/ar-code.ts');
  // Ahead of the press, which the browser honours for only a few seconds.
  effect(() => {
    if (model.arSupport.value === 'supported') loadAr().catch(console.warn);
  });

  let device: ArDevice | undefined;
  let isEntering = false;

  async function startAr(): Promise<void> {
    if (isEntering || model.ar.value) return;
    isEntering = true;
    model.notice.value = model.sheet.value = undefined;
    try {
      const { ArDevice, ArMode } = await loadAr();
      device ??= await ArDevice.create(stage.scene);
      const wantsCamera = model.settings.takesPhotos.value || model.hasMarkers.value;
      await device.enter(
        { overlay, wantsCamera },
        (session) => (arMode = new ArMode({ stage, layer, ghost, model, session })),
      );
    } catch (error) {
      const advice = error instanceof Error ? AR_REFUSALS[error.name] : undefined;
      model.warn(advice ?? 'AR could not start. Close other apps that use the camera, then try again.');
    } finally {
      isEntering = false;
    }
  }

  return { startAr };
}
