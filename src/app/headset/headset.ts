import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { ArFrame } from '../../platform/xr/ar-frame.ts';
import { panelPoseFor } from '../../scene/headset/panel-layout.ts';
import { Panel, type PanelContent } from '../../scene/headset/panel.ts';
import type { Stage } from '../../scene/stage.ts';
import type { Pose } from '../../space/pose.ts';
import { distance } from '../../space/vector.ts';
import type { Model } from '../../ui/model.ts';
import type { ArControls } from '../../ui/world-controls.ts';
import { PanelMenu } from './panel-menu.ts';
import { SystemKeyboard } from './system-keyboard.ts';

// A panel that followed every glance could never be pointed at.
const FOLLOWS_PAST_METERS = 0.4;
const LONGEST_BEAM_METERS = 1.5;

/** The controls for a headset that cannot show the page. */
export class Headset {
  isAimedAt = false;
  readonly #panel: Panel;
  readonly #keyboard: SystemKeyboard;
  readonly #content: ReadonlySignal<PanelContent>;
  readonly #aimed = signal<number | undefined>(undefined);
  readonly #stopShowing: () => void;
  #pose: Pose | undefined;

  constructor(stage: Stage, model: Model, ar: ArControls) {
    this.#panel = new Panel(stage.scene);
    this.#keyboard = new SystemKeyboard(model.editing);
    const menu = new PanelMenu(model, ar, this.#keyboard);
    this.#content = computed(() => menu.content());
    this.#stopShowing = effect(() => this.#panel.show(this.#content.value, this.#aimed.value));
  }

  /** Acts on what is meant for the panel, and returns the frame without it. */
  takeInput(frame: ArFrame): ArFrame {
    const { viewer, aim } = frame;
    const [panel, wanted] = [this.#panel, panelPoseFor(viewer)];
    if (!this.#pose || distance(this.#pose.position, wanted.position) > FOLLOWS_PAST_METERS)
      panel.moveTo((this.#pose = wanted));

    const aimed = panel.pick(aim.ray);
    this.isAimedAt = aimed !== undefined;
    this.#aimed.value = aimed?.button;
    // Without a hand, the aim is the gaze, and a beam from the eyes would blind.
    const isFromHand = distance(aim.ray.origin, viewer.position) > 0.05;
    const reach =
      aimed?.meters ??
      Math.min(LONGEST_BEAM_METERS, aim.surface ? distance(aim.ray.origin, aim.surface.point) : Infinity);
    panel.pointAlong(aim.ray, isFromHand ? reach : 0);

    for (const { ray } of frame.taps) this.#content.value.buttons[panel.pick(ray)?.button ?? -1]?.run();
    return {
      ...frame,
      taps: frame.taps.filter(({ ray }) => !panel.pick(ray)),
      contacts: frame.contacts.filter(({ firstRay }) => !panel.pick(firstRay)),
    };
  }

  dispose(): void {
    this.#stopShowing();
    this.#keyboard.dispose();
    this.#panel.dispose();
  }
}
