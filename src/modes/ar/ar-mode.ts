import { effect } from '@preact/signals';
import { ArCommands, type ArParts } from '../../commands/ar/ar-commands.ts';
import type { ArSample } from '../../locating/ar-sample.ts';
import { log, logFailure } from '../../platform/diagnostics/log.ts';
import type { ArListener, ArSession } from '../../platform/xr/ar-session.ts';
import { encodePhoto } from '../../platform/xr/encode-photo.ts';
import type { Sensor } from '../../platform/xr/sensors.ts';
import { keepSpotPhoto } from '../../platform/xr/spot-photo.ts';
import type { Ghost } from '../../scene/ghost.ts';
import type { NoteLayer } from '../../scene/paper/note-layer.ts';
import type { Stage } from '../../scene/stage.ts';
import type { DriftMap } from '../../space/drift.ts';
import { paperLight } from '../../space/light.ts';
import type { Headset } from './headset/headset.ts';
import type { MenuParts } from './headset/panel-menu.ts';
import { lossOf } from './sensor-losses.ts';
import { waysOfFinding, type WayWorkers } from './ways.ts';

const GUESS_OPACITY = 0.35;
// A headset has no CSS pixels. At this many, a label is as large to the eye as on a phone.
const HEADSET_PIXELS_AT_ONE_METER = 800;

const LOST_CONTEXT =
  'AR has ended, because the browser reset its graphics. Your notes are safe. Press Start AR to go on.';
const NO_PANEL = 'The controls for this headset could not be loaded. Connect, reload and try again.';

export interface ArModeParts {
  readonly commands: ArParts & MenuParts;
  readonly stage: Stage;
  readonly layer: NoteLayer;
  readonly ghost: Ghost;
  readonly workers: WayWorkers;
}

/** One AR session: hands what the device senses to the commands, and shows the document in the room. */
export class ArMode implements ArListener {
  readonly drift: DriftMap;
  readonly #parts: ArModeParts;
  readonly #ar: ArCommands;
  readonly #stopShowing: () => void;
  #headset: Headset | undefined;
  #isLocated = false;
  /** Why the session was ended, to be said once the person is back on the page. */
  #whyEnded: string | undefined;

  constructor(parts: ArModeParts, session: ArSession) {
    const { commands, stage, layer, workers } = parts;
    const ways = waysOfFinding(commands.settings, workers);
    this.#parts = parts;
    this.#ar = new ArCommands(commands, { session, drawn: layer, ways, keepPhoto: keepSpotPhoto, encodePhoto });
    this.drift = this.#ar.locator.drift;
    if (!session.hasOverlay) void this.#addHeadsetControls(session.hasSystemKeyboard);
    stage.setImmersive(true);
    layer.locate(undefined);
    this.#stopShowing = effect(() => this.#showNotes());
  }

  onSample(sample: ArSample | undefined): void {
    const { layer, ghost } = this.#parts;
    const isLocated = sample !== undefined;
    const hasDrifted = this.drift.takeMovement();
    if (hasDrifted || isLocated !== this.#isLocated)
      layer.locate(isLocated ? (pose) => this.drift.toSession(pose) : undefined);
    this.#isLocated = isLocated;
    if (!sample) {
      this.#ar.onUntracked();
      ghost.hide();
      return;
    }

    this.#followView(sample);
    this.#ar.onSample(this.#headset?.takeInput(sample) ?? sample);
    const isReadOnly = this.#parts.commands.notebook.room.peek().isReadOnly.peek();
    ghost.lieAt(this.#headset?.isAimedAt || isReadOnly ? undefined : this.#ar.ghostPose(sample));
  }

  onSensorOff(sensor: Sensor): void {
    const { notices } = this.#parts.commands;
    notices.show({ words: lossOf(sensor), until: 'tap', actions: [notices.reportAction] });
  }

  onOriginLost(): void {
    log('The origin was lost, with no anchor to find it by.');
    this.#ar.onOriginLost();
  }

  onEnd(hasLostContext: boolean): void {
    const { commands, stage, layer, ghost } = this.#parts;
    this.#stopShowing();
    this.#headset?.dispose();
    ghost.hide();
    layer.setLight([1, 1, 1]);
    stage.setImmersive(false);
    this.#ar.end();
    const words = hasLostContext ? LOST_CONTEXT : this.#whyEnded;
    if (words) commands.notices.show({ words, actions: [commands.notices.reportAction] });
  }

  async #addHeadsetControls(hasSystemKeyboard: boolean): Promise<void> {
    const { commands, stage } = this.#parts;
    try {
      const { Headset } = await import('./headset/headset.ts');
      const isStillOn = commands.mode.ar.peek() === this.#ar;
      if (isStillOn) this.#headset = new Headset(stage, commands, this.#ar, hasSystemKeyboard);
    } catch (error) {
      logFailure('Loading the headset’s panel', error);
      this.#whyEnded = NO_PANEL;
      this.#ar.leave();
    }
  }

  /** Labels face the eye, and paper takes the room's light. */
  #followView({ viewer, view: { projection }, light }: ArSample): void {
    const { layer } = this.#parts;
    const pixelsAtOneMeter = this.#ar.hasOverlay ? (projection[5]! * innerHeight) / 2 : HEADSET_PIXELS_AT_ONE_METER;
    layer.setView({
      pose: viewer,
      pixelsAtOneMeter,
      width: (2 * pixelsAtOneMeter) / projection[0]!,
      height: (2 * pixelsAtOneMeter) / projection[5]!,
    });
    if (light) layer.setLight(paperLight(light));
  }

  #showNotes(): void {
    const { editor } = this.#parts.commands;
    const located = [...this.#ar.located.value.values()];
    const shown = located.map((each) => ({ ...each, opacity: each.isGuess ? GUESS_OPACITY : 1 }));
    this.#parts.layer.show(shown, editor.noteId.value ? editor.focus.value : { id: this.#ar.guide.sought.value });
  }
}
