import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { ArCommands } from '../../../commands/ar/ar-commands.ts';
import type { ArSample } from '../../../locating/ar-sample.ts';
import { Beam } from '../../../scene/headset/beam.ts';
import { CARET_BAR, KEYS, MENU, caretBarPoseFor, keysPoseFor } from '../../../scene/headset/panel-layout.ts';
import { panelPoseAfter } from '../../../scene/headset/panel-pose.ts';
import { Panel, type PanelContent, type PanelHit } from '../../../scene/headset/panel.ts';
import type { Stage } from '../../../scene/stage.ts';
import type { Pose } from '../../../space/pose.ts';
import type { Ray } from '../../../space/ray.ts';
import { distance } from '../../../space/vector.ts';
import { caretBar } from './caret-bar.ts';
import type { Keyboard } from './keyboard.ts';
import { PanelKeys } from './panel-keys.ts';
import { PanelMenu, type MenuParts } from './panel-menu.ts';
import { SystemKeyboard } from './system-keyboard.ts';

const LONGEST_BEAM_METERS = 1.5;
// An aim that starts nearer to the eyes than this is the gaze, and a beam from the eyes would blind.
const LEAST_HAND_METERS = 0.05;

/** A panel, what is on it, and where it goes for a pose of the menu. */
interface Board {
  readonly panel: Panel;
  readonly content: ReadonlySignal<PanelContent>;
  readonly poseFor: (menu: Pose) => Pose | undefined;
}

/** The controls for a headset that cannot show the page. */
export class Headset {
  readonly #boards: Board[] = [];
  readonly #ar: ArCommands;
  readonly #beam: Beam;
  readonly #keyboard: Keyboard;
  readonly #aimedBoard = signal<Board | undefined>(undefined);
  readonly #aimedButton = signal<number | undefined>(undefined);
  readonly #stopShowing: () => void;
  #pose: Pose | undefined;

  constructor({ scene }: Stage, commands: MenuParts, ar: ArCommands, hasSystemKeyboard: boolean) {
    const keys = hasSystemKeyboard ? undefined : new PanelKeys(commands.editor);
    this.#keyboard = keys ?? new SystemKeyboard(commands.editor);
    this.#ar = ar;
    this.#beam = new Beam(scene);
    const menu = new PanelMenu(commands, ar, this.#keyboard);
    this.#boards.push({
      panel: new Panel(scene, MENU),
      content: computed(() => menu.content()),
      poseFor: (pose) => pose,
    });
    const isWriting = computed(() => commands.editor.note.value && !commands.notebook.room.value.isReadOnly.value);
    this.#boards.push({
      panel: new Panel(scene, CARET_BAR),
      content: computed(() => caretBar(commands.editor, this.#keyboard)),
      poseFor: (pose) => (isWriting.value ? caretBarPoseFor(pose) : undefined),
    });
    if (keys) {
      this.#boards.push({
        panel: new Panel(scene, KEYS),
        content: computed(() => keys.content()),
        poseFor: (pose) => (keys.isOpen.value ? keysPoseFor(pose) : undefined),
      });
    }
    this.#stopShowing = effect(() => {
      for (const board of this.#boards)
        board.panel.show(board.content.value, board === this.#aimedBoard.value ? this.#aimedButton.value : undefined);
    });
  }

  get isAimedAt(): boolean {
    return this.#aimedBoard.peek() !== undefined;
  }

  /** Acts on what is meant for the panels, and returns the sample without it. */
  takeInput(sample: ArSample): ArSample {
    this.#pose = panelPoseAfter(this.#pose, sample.viewer, this.#ar.rollSpot.now?.pose.position);
    for (const { panel, poseFor } of this.#boards) panel.moveTo(poseFor(this.#pose));
    this.#showAim(sample);

    for (const { ray } of sample.taps) {
      const hit = this.#pick(ray);
      if (hit?.button !== undefined) hit.board.content.value.buttons[hit.button]?.run();
    }
    return {
      ...sample,
      taps: sample.taps.filter(({ ray }) => !this.#pick(ray)),
      contacts: sample.contacts.filter(({ firstRay }) => !this.#pick(firstRay)),
    };
  }

  dispose(): void {
    this.#stopShowing();
    this.#keyboard.dispose();
    this.#beam.dispose();
    for (const { panel } of this.#boards) panel.dispose();
  }

  #showAim({ viewer, aim: { ray, surface } }: ArSample): void {
    const hit = this.#pick(ray);
    this.#aimedBoard.value = hit?.board;
    this.#aimedButton.value = hit?.button;
    const isFromHand = distance(ray.origin, viewer.position) > LEAST_HAND_METERS;
    const toSurface = surface ? distance(ray.origin, surface.point) : Infinity;
    this.#beam.pointAlong(ray, isFromHand ? (hit?.meters ?? Math.min(LONGEST_BEAM_METERS, toSurface)) : 0);
  }

  #pick(ray: Ray): (PanelHit & { readonly board: Board }) | undefined {
    for (const board of this.#boards) {
      const hit = board.panel.pick(ray);
      if (hit) return { ...hit, board };
    }
    return undefined;
  }
}
