import type { ArSample } from '../../locating/ar-sample.ts';
import type { DriftMap } from '../../space/drift.ts';
import { paperLight } from '../../space/light.ts';
import type { Pose } from '../../space/pose.ts';
import type { Rect } from '../../text/rect.ts';
import type { Ghost } from '../ghost.ts';
import type { View } from '../paper/drawn-note.ts';
import type { NoteLayer } from '../paper/note-layer.ts';
import { viewInAr } from './ar-view.ts';
import { ReadingWatch, roomForGhost } from './ghost-manners.ts';
import { HiddenNotes } from './hidden-notes.ts';
import { gapPx, outlineOfPaper, outlineOfScreen } from './outlines.ts';

/** Fits the notes and the ghost to what one AR session senses, frame by frame. */
export class ReadingAids {
  readonly #layer: NoteLayer;
  readonly #ghost: Ghost;
  readonly #drift: DriftMap;
  readonly #hidden: HiddenNotes;
  readonly #reading = new ReadingWatch();
  /** Missing while the device does not know where it is. */
  #view: View | undefined;

  constructor(layer: NoteLayer, ghost: Ghost, drift: DriftMap) {
    this.#layer = layer;
    this.#ghost = ghost;
    this.#drift = drift;
    this.#hidden = new HiddenNotes((drawn, clarity) => layer.setClarity(drawn, clarity));
    layer.locate(undefined);
  }

  /** Whether any part of a paper is on the screen. */
  get isAnyNoteInView(): boolean {
    const view = this.#view;
    if (!view) return false;
    const screen = outlineOfScreen(view);
    return [...this.#layer.onScreen().notes].some((drawn) => gapPx(outlineOfPaper(drawn, view), screen) < 0);
  }

  /** Comes first in a frame, so that its taps meet the notes where they now are. A headset has no `screenHeightPx`. */
  follow(
    { viewer, view, light, depthAt }: ArSample,
    screenHeightPx: number | undefined,
    controls?: readonly Rect[],
  ): void {
    const layer = this.#layer;
    const hasDrifted = this.#drift.takeMovement();
    if (hasDrifted || !this.#view) layer.locate((pose) => this.#drift.toSession(pose));
    this.#view = viewInAr(viewer, view.projection, this.#drift, screenHeightPx, controls);
    layer.setView(this.#view);
    if (light) layer.setLight(paperLight(light));
    const depth = { worldFromView: view.pose, projection: view.projection, metersAt: depthAt ?? (() => 0) };
    this.#hidden.look(layer.onScreen().notes, depth, performance.now());
  }

  /** Shows the ghost at a pose, as far as it is in no note's way. Without one, it fades out. */
  showGhost({ aim }: ArSample, pose: Pose | undefined): void {
    const view = this.#view;
    if (!view) return;
    const onScreen = this.#layer.onScreen();
    this.#ghost.lieAt(pose, this.#reading.ghostOpacity(aim.ray, onScreen.notes, view, performance.now()));
    this.#ghost.limitOpacity((drawnAt) => roomForGhost(drawnAt, onScreen, view));
  }

  /** In place of `follow`, while the device does not know where it is. */
  lose(): void {
    if (this.#view) this.#layer.locate(undefined);
    this.#view = undefined;
    this.#ghost.hide();
  }

  end(): void {
    this.#ghost.hide();
    this.#layer.restoreClarity();
    this.#layer.setLight([1, 1, 1]);
  }
}
