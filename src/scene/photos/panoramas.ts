import type { PlacedPhoto } from '../../vision/photos/placed-photo.ts';
import type { Sight } from '../preview/preview-camera.ts';
import type { Stage } from '../stage.ts';
import { develop, type OnDamaged } from './develop.ts';
import { Panorama } from './panorama.ts';

// Ours are smaller. One from another app's file could fill the graphics memory.
const LONGEST_SIDE_PX = 2048;
// Leafing quickly through photos would otherwise pile up their textures.
const MOST_FADING = 3;

/** Shows one panorama at a time, and fades from each to the next. */
export class Panoramas {
  readonly #stage: Stage;
  readonly #onDamaged: OnDamaged;
  /** The newest is on top. */
  #stack: Panorama[] = [];
  #revision = 0;
  #isDeveloping = false;

  constructor(stage: Stage, onDamaged: OnDamaged) {
    this.#stage = stage;
    this.#onDamaged = onDamaged;
  }

  /** Whether one hides all that is behind it. */
  get isOpaque(): boolean {
    return this.#stack.some(({ opacity }) => opacity.value === 1 && opacity.goal === 1);
  }

  /** Whether the picture is still to change without anything more being asked. */
  get isBusy(): boolean {
    return this.#isDeveloping || this.#stack.some(({ opacity }) => opacity.value !== opacity.goal);
  }

  /** The one before stays until this one has been decoded. */
  async fadeTo(photo: PlacedPhoto, neighbours: readonly PlacedPhoto[]): Promise<void> {
    const revision = ++this.#revision;
    const isWanted = (): boolean => revision === this.#revision;
    this.#isDeveloping = true;
    const [main, ...others] = await develop([photo, ...neighbours], {
      sidePx: LONGEST_SIDE_PX,
      onDamaged: this.#onDamaged,
      isWanted,
    });
    if (!isWanted()) return;
    this.#isDeveloping = false;
    if (main?.photo !== photo) return;
    const panorama = new Panorama(this.#stage, main, others);
    panorama.opacity.goal = 1;
    this.#stack.push(panorama);
    this.#keepOnly(this.#stack.slice(-MOST_FADING));
    this.#stage.invalidate();
  }

  fadeOut(): void {
    this.#revision++;
    this.#isDeveloping = false;
    for (const { opacity } of this.#stack) opacity.goal = 0;
    this.#stage.wake();
  }

  clear(): void {
    this.fadeOut();
    this.#keepOnly([]);
  }

  /** Call it in every animation frame. Returns whether any is fading. */
  advance(seconds: number, sight: Sight): boolean {
    const areFading = this.#stack.map((panorama) => panorama.advance(seconds, sight));
    const topOpaque = this.#stack.findLastIndex(({ opacity }) => opacity.value === 1);
    this.#keepOnly(this.#stack.filter(({ opacity }, index) => index >= topOpaque && opacity.value + opacity.goal > 0));
    return areFading.includes(true);
  }

  #keepOnly(kept: Panorama[]): void {
    for (const panorama of this.#stack) if (!kept.includes(panorama)) panorama.dispose();
    this.#stack = kept;
  }
}
