import { effect } from '@preact/signals';
import { setSampleShare } from '../../babylon/quad-material.ts';
import { ArCommands, type ArParts } from '../../commands/ar/ar-commands.ts';
import type { ArSample } from '../../locating/ar-sample.ts';
import { log, logFailure } from '../../platform/diagnostics/log.ts';
import type { ArListener, ArSession } from '../../platform/xr/ar-session.ts';
import { encodePhoto } from '../../platform/xr/encode-photo.ts';
import type { Sensor } from '../../platform/xr/sensors.ts';
import { keepSpotPhoto } from '../../platform/xr/spot-photo.ts';
import type { Ghost } from '../../scene/ghost.ts';
import type { NoteLayer } from '../../scene/paper/note-layer.ts';
import type { HeadsetMarks } from '../../scene/reading/headset-marks.ts';
import { ReadingAids } from '../../scene/reading/reading-aids.ts';
import type { Stage } from '../../scene/stage.ts';
import type { DriftMap } from '../../space/drift.ts';
import { controlRects } from './control-rects.ts';
import type { Headset } from './headset/headset.ts';
import type { MenuParts } from './headset/panel-menu.ts';
import { lossOf } from './sensor-losses.ts';
import { waysOfFinding, type WayWorkers } from './ways.ts';

const GUESS_OPACITY = 0.35;

const LOST_CONTEXT =
  'AR has ended, because the browser reset its graphics. Your notes are safe. Press Start AR to go on.';
const NO_PANEL = 'The controls for this headset could not be loaded. Connect, reload and try again.';

export interface ArModeParts {
  readonly commands: ArParts & MenuParts;
  readonly stage: Stage;
  readonly layer: NoteLayer;
  readonly ghost: Ghost;
  readonly overlay: HTMLElement;
  readonly workers: WayWorkers;
}

/** One AR session: hands what the device senses to the commands, and shows the document in the room. */
export class ArMode implements ArListener {
  readonly drift: DriftMap;
  readonly #parts: ArModeParts;
  readonly #ar: ArCommands;
  readonly #aids: ReadingAids;
  readonly #stopShowing: () => void;
  #headset: Headset | undefined;
  #headsetMarks: HeadsetMarks | undefined;
  /** Why the session was ended, to be said once the person is back on the page. */
  #whyEnded: string | undefined;

  constructor(parts: ArModeParts, session: ArSession) {
    const { commands, stage, layer, ghost, workers } = parts;
    const ways = waysOfFinding(commands.settings, workers);
    this.#parts = parts;
    this.#ar = new ArCommands(commands, { session, drawn: layer, ways, keepPhoto: keepSpotPhoto, encodePhoto });
    this.drift = this.#ar.locator.drift;
    if (!session.hasOverlay) void this.#addHeadsetControls(session.hasSystemKeyboard);
    stage.setImmersive(true);
    this.#aids = new ReadingAids(layer, ghost, this.drift);
    this.#stopShowing = effect(() => this.#showNotes());
  }

  onSample(sample: ArSample | undefined): void {
    if (!sample) {
      this.#ar.onUntracked();
      this.#aids.lose();
      this.#headsetMarks?.show([]);
      return;
    }

    if (this.#ar.hasOverlay) this.#aids.follow(sample, innerHeight, controlRects(this.#parts.overlay));
    else this.#aids.follow(sample, undefined);
    this.#ar.onSample(this.#headset?.takeInput(sample) ?? sample);
    const isReadOnly = this.#parts.commands.notebook.room.peek().isReadOnly.peek();
    this.#aids.showGhost(sample, this.#headset?.isAimedAt || isReadOnly ? undefined : this.#ar.ghostPose(sample));
    this.#ar.markNearest(sample, this.#aids.isAnyNoteInView);
    this.#headsetMarks?.show(this.#ar.edgeMarks.marks.peek(), sample.viewer);
  }

  onSampleShare(share: number): void {
    setSampleShare(this.#parts.stage.scene, share);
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
    const { commands, stage } = this.#parts;
    this.#stopShowing();
    this.#headset?.dispose();
    this.#headsetMarks?.show([]);
    this.#aids.end();
    this.onSampleShare(1);
    stage.setImmersive(false);
    this.#ar.end();
    const words = hasLostContext ? LOST_CONTEXT : this.#whyEnded;
    if (words) commands.notices.show({ words, actions: [commands.notices.reportAction] });
  }

  async #addHeadsetControls(hasSystemKeyboard: boolean): Promise<void> {
    const { commands, stage } = this.#parts;
    try {
      const { Headset, HeadsetMarks } = await import('./headset-code.ts');
      const isStillOn = commands.mode.ar.peek() === this.#ar;
      if (!isStillOn) return;
      this.#headset = new Headset(stage, commands, this.#ar, hasSystemKeyboard);
      this.#headsetMarks = HeadsetMarks.of(stage.scene);
    } catch (error) {
      logFailure('Loading the headset’s panel', error);
      this.#whyEnded = NO_PANEL;
      this.#ar.leave();
    }
  }

  #showNotes(): void {
    const { editor } = this.#parts.commands;
    const located = [...this.#ar.located.value.values()];
    const shown = located.map(({ note, pose, isGuess, isRecognised }) => ({
      note,
      pose,
      isRecognised,
      opacity: isGuess ? GUESS_OPACITY : 1,
    }));
    this.#parts.layer.show(shown, editor.noteId.value ? editor.focus.value : { id: this.#ar.guide.sought.value });
  }
}
