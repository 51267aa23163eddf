import { effect } from '@preact/signals';
import type { ArSample } from '../../locating/ar-sample.ts';
import type { Locator } from '../../locating/locator.ts';
import type { Visit } from '../../locating/visit.ts';
import { hasWords, newId } from '../../notes/note.ts';
import { failureOf, logFailure } from '../../platform/diagnostics/log.ts';
import type { DetectedPlane } from '../../space/choose-surface.ts';
import { compose, transform, type Pose } from '../../space/pose.ts';
import { poseOnSurface } from '../../space/surface.ts';
import { mean } from '../../space/vector.ts';
import { coarseDepth, type Tracked } from '../../vision/photos/coarse-depth.ts';
import { metersIn, packDepth } from '../../vision/photos/depth-image.ts';
import { samplesOf } from '../../vision/photos/merit.ts';
import { sharpnessOf } from '../../vision/photos/sharpness.ts';
import { Vantage, lensOf } from '../../vision/photos/vantage.ts';
import type { Picture } from '../../vision/picture.ts';
import { depthAt } from '../../vision/shot.ts';
import type { Uses } from '../commands.ts';
import { HitTrail } from './hit-trail.ts';
import { PhotoKeeper } from './photo-keeper.ts';
import { isNeeded } from './photo-needs.ts';
import { Steadiness } from './steadiness.ts';

// Enough to fill a laptop's screen from top to bottom.
const LONGEST_SIDE_PX = 1600;
const LOOK_EVERY_MS = 300;
// After each photo that was no good, as in the dark, the wait doubles up to this.
const LONGEST_REST_MS = 10_000;

/** Resolves to a JPEG of the picture, or to nothing if it is black. */
export type EncodePhoto = (picture: Picture) => Promise<ArrayBuffer | undefined>;

export type PhotographerParts = Uses<'platform' | 'settings' | 'editor' | 'navigation'>;

/** A photo that is being taken. All of it is in the visit's frame. */
interface Exposure {
  readonly visit: Visit;
  readonly vantage: Vantage;
  readonly tracked: Tracked;
  readonly picture: Promise<Picture | undefined>;
  readonly isSteady: boolean;
}

const movePlane = (newFromOld: Pose, { pose, outline }: DetectedPlane): DetectedPlane => ({
  pose: compose(newFromOld, pose),
  outline: outline.map((corner) => transform(newFromOld, corner)),
});

/** Takes the wide photos that a room needs during one AR session, unasked and one at a time. */
export class RoomPhotographer {
  readonly #parts: PhotographerParts;
  readonly #locator: Locator;
  readonly #encode: EncodePhoto;
  readonly #steadiness = new Steadiness();
  readonly #trail = new HitTrail();
  readonly #keepers = new Map<Visit, PhotoKeeper>();
  /** Someone who erases the photos during a session does not want them back a moment later. */
  readonly #erasedAtStart: number;
  /** The most that this camera has given, and so what a photo taken now is expected to have. */
  #bestSharpness: number | undefined;
  #restMs = LOOK_EVERY_MS;
  #looksAtMs = 0;
  #taking: Promise<void> | undefined;
  #isOver = false;

  constructor(parts: PhotographerParts, locator: Locator, encode: EncodePhoto) {
    this.#parts = parts;
    this.#locator = locator;
    this.#encode = encode;
    this.#erasedAtStart = parts.settings.photosErasedAt.peek();
  }

  /** For when a note is stuck or moved. The person may look away at once, so the next sample is looked at. */
  onStuck(): void {
    this.#restMs = LOOK_EVERY_MS;
    this.#looksAtMs = 0;
  }

  onSample(sample: ArSample): void {
    const nowMs = performance.now();
    this.#steadiness.follow(sample.view.pose, nowMs);
    if (this.#taking || nowMs < this.#looksAtMs) return;
    this.#looksAtMs = nowMs + LOOK_EVERY_MS;
    for (const keeper of this.#keepers.values()) keeper.dropStrays().catch(failureOf('Erasing photos of the room'));

    const visit = this.#locator.visit.peek();
    // Someone who has a sheet open is not minding where the camera points.
    const mayLook = sample.takePicture && this.#mayPhotograph(visit) && !this.#parts.navigation.sheet.peek();
    const exposure = mayLook && this.#expose(sample, visit);
    if (exposure) this.#taking = this.#take(exposure);
  }

  onOriginLost(): void {
    this.#trail.forget();
  }

  end(): void {
    this.#isOver = true;
    this.#settle().catch(failureOf('Erasing photos of the room'));
  }

  async #settle(): Promise<void> {
    await this.#taking;
    for (const keeper of this.#keepers.values()) await keeper.settle();
  }

  #mayPhotograph({ room }: Visit): boolean {
    const { takesPhotos, photosErasedAt } = this.#parts.settings;
    return takesPhotos.peek() && photosErasedAt.peek() === this.#erasedAtStart && !room.isReadOnly.peek();
  }

  #keeperOf(visit: Visit): PhotoKeeper {
    const keeper = this.#keepers.get(visit) ?? new PhotoKeeper(visit.room, this.#parts.platform);
    this.#keepers.set(visit, keeper);
    return keeper;
  }

  /** Starts a photo, if the room needs one from here. */
  #expose({ view, aim, planes, takeDepth, takePicture }: ArSample, visit: Visit): Exposure | undefined {
    const visitFromSession = this.#locator.drift.visitFromSession(aim.surface?.point ?? view.pose.position);
    if (aim.surface?.source === 'plane')
      this.#trail.add(compose(visitFromSession, poseOnSurface(aim.surface, view.pose)));
    const { album } = this.#keeperOf(visit);
    const located = this.#locator.located.peek();
    if (!album.photos.peek() || located.size === 0) return undefined;

    const depth = takeDepth?.();
    const metersAt = (x: number, y: number): number => (depth ? depthAt(depth, x, y) : 0);
    const vantage = new Vantage(compose(visitFromSession, view.pose), lensOf(view.projection), metersAt);
    const expected = { vantage, sharpness: this.#bestSharpness ?? 1, takenAt: Date.now() };
    const { isSteady } = this.#steadiness;
    if (!isNeeded(expected, { visit, album, located: located.values(), isSteady })) return undefined;
    const tracked = { planes: planes.map((plane) => movePlane(visitFromSession, plane)), hits: this.#trail.hits };
    return { visit, vantage, tracked, isSteady, picture: takePicture!(LONGEST_SIDE_PX) };
  }

  async #take(exposure: Exposure): Promise<void> {
    const isKept = await this.#develop(exposure).catch((error: unknown) => logFailure('Photographing the room', error));
    this.#taking = undefined;
    this.#restMs = isKept ? LOOK_EVERY_MS : Math.min(2 * this.#restMs, LONGEST_REST_MS);
    // Unless a note has been stuck meanwhile.
    if (this.#looksAtMs > 0) this.#looksAtMs = performance.now() + this.#restMs;
  }

  /** Resolves once no note is open without words. The tap that started one may have been a slip. */
  async #untilWritten(): Promise<void> {
    const { note } = this.#parts.editor;
    let stop = (): void => {};
    await new Promise<void>((resolve) => {
      stop = effect(() => {
        if (!note.value || hasWords(note.value)) resolve();
      });
    });
    stop();
  }

  /** Resolves to whether the photo was good enough to keep. */
  async #develop({ visit, vantage: sensed, tracked, isSteady, picture: taking }: Exposure): Promise<boolean> {
    const { room, frames } = visit;
    const { pose, lens } = sensed;
    const frame = frames.frameAt(mean(samplesOf(sensed)));
    const picture = await taking;
    if (!picture) return false;
    const takenAt = Date.now();
    const sharpness = sharpnessOf(picture, lens);
    this.#bestSharpness = Math.max(sharpness, this.#bestSharpness ?? 0);
    await this.#untilWritten();

    // It is judged again as it would be kept: by its real sharpness, its corrected depth, and the notes that have words.
    const depth = coarseDepth(sensed, tracked);
    const vantage = new Vantage(pose, lens, (x, y) => metersIn(depth, x, y));
    const keeper = this.#keeperOf(visit);
    const circumstances = { visit, album: keeper.album, located: visit.locate(room.notes.peek()), isSteady };
    const jpeg = isNeeded({ vantage, sharpness, takenAt }, circumstances) && (await this.#encode(picture));
    if (!jpeg) return false;

    // Once its visit is over, nothing would link a frame that is new.
    const isLinkable = (): boolean => (!this.#isOver && this.#locator.visits.includes(visit)) || room.usesFrame(frame);
    const file = { jpeg, x: 0.5, y: 0.5, takenAt, depth: packDepth(depth) };
    return keeper.keep(
      { id: newId(), frame, pose, lens, sharpness, takenAt },
      file,
      () => this.#mayPhotograph(visit) && isLinkable(),
    );
  }
}
