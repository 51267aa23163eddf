import { expect } from '@playwright/test';
import {
  CARET_BAR,
  KEYS,
  MENU,
  METERS_A_PIXEL,
  caretBarPoseFor,
  keysPoseFor,
} from '../../src/scene/headset/panel-layout.ts';
import { panelPoseFor } from '../../src/scene/headset/panel-pose.ts';
import { transform } from '../../src/space/pose.ts';
import { lookingAt, orientationOf, plus } from './geometry.ts';
import type { Phone } from './phone.ts';
import { findPaper, pixelsWhere } from './pixels.ts';
import { standpointFor, type Spot } from './scanned-room.ts';

/** Where each button is on the panel, from its top left. */
const BUTTONS = {
  'Leave AR': 0,
  'Opening roll': 1,
  Undo: 2,
  Write: 0,
  'Erase a word': 1,
  Colour: 2,
  Done: 3,
  Delete: 4,
  Dictate: 5,
};
/** The first set of keys, in the same order. */
const KEY_NAMES = [..."1234567890qwertyuiopasdfghjkl'zxcvbnm,.-".split(''), 'Shift', 'More', 'Space', 'Erase', 'Enter'];
const CARET_KEYS = ['Start', '← Word', '←', '↑', '↓', '→', 'Word →', 'End', 'Erase'];

/** A headset's wearer, who sees no page and points with controllers or bare hands. */
export class Quest {
  #app: Phone;

  constructor(app: Phone) {
    this.#app = app;
  }

  async start() {
    await this.#app.press('Start AR');
    await this.#app.page.waitForFunction(() => document.querySelector('#overlay.in-ar'));
    await expect.poll(() => this.#hasPanel()).toBe(true);
    await this.#app.frames(3);
  }

  async #hasPanel() {
    const isPanel = (red, green, blue) => red === 0x24 && green === 0x22 && blue === 0x1f;
    return pixelsWhere(await this.#app.picture(), isPanel).length > 100;
  }

  async comeBack(from: Spot) {
    await this.#app.open();
    await this.#app.lookAt(from, 1.3, 0.5);
    await this.start();
  }

  async #aim(from, to, side = 'right') {
    await this.#app.call('aim', side, lookingAt(from, to));
    await this.#app.frames(3);
  }

  async #trigger(...values: number[]) {
    for (const value of values) {
      await this.#app.call('squeeze', 'right', value);
      await this.#app.frames(2);
    }
  }

  async select(spot: Spot) {
    await this.#app.lookAt(spot, 1);
    await this.#aim(standpointFor(spot, 1, 0.2), spot.point);
    await this.#trigger(1, 0);
  }

  async drag(from: Spot, to: Spot) {
    const hand = standpointFor(from, 1, 0.2);
    await this.#app.lookAt(from, 1);
    await this.#aim(hand, from.point);
    await this.#trigger(1);
    await this.#aim(hand, to.point);
    await this.#trigger(0);
  }

  /** Takes hold at two spots, left hand and right, and carries them to two others. */
  async stretch([left, right]: Spot[], [toLeft, toRight]: Spot[]) {
    const leftHand = standpointFor(left, 0.8, -0.1);
    const rightHand = standpointFor(right, 0.8, 0.1);
    const both = async (value) => {
      for (const side of ['left', 'right']) await this.#app.call('squeeze', side, value);
      await this.#app.frames(3);
    };
    await this.#app.lookAt(left, 1);
    await this.#aim(leftHand, left.point, 'left');
    await this.#aim(rightHand, right.point);
    await both(1);
    await this.#aim(leftHand, toLeft.point, 'left');
    await this.#aim(rightHand, toRight.point);
    await both(0);
  }

  /** Turning away and back brings the panel to just in front. */
  async #facePanel() {
    const spot = this.#app.wall(0);
    const eye = standpointFor(spot, 1.5);
    await this.#app.stand(eye, plus(eye, spot.surface.normal));
    await this.#app.stand(eye, spot.point);
    return { eye, panel: panelPoseFor({ position: eye, orientation: orientationOf(lookingAt(eye, spot.point)) }) };
  }

  async #pressAt(eye, pose, layout, index: number) {
    const { x, y, width, height } = layout.buttons[index];
    const right = (x + (width - layout.width) / 2) * METERS_A_PIXEL;
    const up = ((layout.height - height) / 2 - y) * METERS_A_PIXEL;
    await this.#aim(plus(eye, [0, -0.2, 0]), transform(pose, [right, up, 0]));
    await this.#trigger(1, 0);
  }

  async press(button: keyof typeof BUTTONS) {
    const { eye, panel } = await this.#facePanel();
    await this.#pressAt(eye, panel, MENU, BUTTONS[button]);
  }

  /** On the keys below the panel. */
  async type(...keys: string[]) {
    const { eye, panel } = await this.#facePanel();
    for (const key of keys) await this.#pressAt(eye, keysPoseFor(panel), KEYS, KEY_NAMES.indexOf(key));
  }

  /** On the bar above the panel. */
  async moveCaret(...keys: string[]) {
    const { eye, panel } = await this.#facePanel();
    for (const key of keys) await this.#pressAt(eye, caretBarPoseFor(panel), CARET_BAR, CARET_KEYS.indexOf(key));
  }

  /** How far across its paper the caret is, from 0 to 1. In words with no tails, it is the ink that reaches lowest. */
  async caretShare(spot: Spot) {
    await this.#app.lookAt(spot, 0.35);
    const picture = await this.#app.picture();
    const { left, bottom, width } = findPaper(picture);
    const isPaper = (x, y) => picture.data[(y * picture.width + x) * picture.channels] > 200;
    // The ring round the paper is dark too, but has paper on one side only.
    const isOnPaper = ([x, y]) => y < bottom && isPaper(x - 8, y) && isPaper(x + 8, y);
    const ink = pixelsWhere(picture, (red, green, blue) => red < 150 && green < 140 && blue < 90).filter(isOnPaper);
    return (ink.at(-1)[0] - left) / width;
  }

  /** Takes hold of a note and carries it, and then the controller is put down without the trigger being let go. */
  async dropControllerWhileDragging(from: Spot, to: Spot) {
    const hand = standpointFor(from, 1, 0.2);
    await this.#app.lookAt(from, 1);
    await this.#aim(hand, from.point);
    await this.#trigger(1);
    await this.#aim(hand, to.point);
    await this.#app.call('putDownControllers');
    await this.#app.frames(3);
  }
}
