import type { ArSample } from '../../locating/ar-sample.ts';
import type { Locator } from '../../locating/locator.ts';
import type { Visit } from '../../locating/visit.ts';
import { newId } from '../../notes/note.ts';
import { logFailure } from '../../platform/diagnostics/log.ts';
import type { DetectedPlane } from '../../space/choose-surface.ts';
import { compose, transform, type Pose } from '../../space/pose.ts';
import { poseOnSurface } from '../../space/surface.ts';
import { distance, mean } from '../../space/vector.ts';
import { coarseDepth, type Tracked } from '../../vision/photos/coarse-depth.ts';
import { packDepth } from '../../vision/photos/depth-image.ts';
import { samplesOf, type Candidate, type Subject } from '../../vision/photos/merit.ts';
import { sharpnessOf } from '../../vision/photos/sharpness.ts';
import { Vantage, lensOf } from '../../vision/photos/vantage.ts';
import { showsBetter, showsMore, showsUnseen } from '../../vision/photos/worth-taking.ts';
import type { Picture } from '../../vision/picture.ts';
import { depthAt } from '../../vision/shot.ts';
import type { Uses } from '../commands.ts';
import { Album, placePhoto, subjectOf } from './album.ts';
import { HitTrail } from './hit-trail.ts';
import { keepPhoto } from './keeping.ts';
import { Steadiness } from './steadiness.ts';

// Enough to fill a laptop's screen from top to bottom.
const LONGEST_SIDE_PX = 1600;
const LOOK_EVERY_MS = 300;
// After each photo that was no good, as in the dark, the wait doubles up to this.
const LONGEST_REST_MS = 10_000;
// So that a wall of notes costs a frame no more than a few do.
const MOST_SUBJECTS = 40;
// Farther than this from every note, the phone has been carried out of the room.
const ROOM_METERS = 4;

/** Resolves to a JPEG of the picture, or to nothing if it is black. */
export type EncodePhoto = (picture: Picture) => Promise<ArrayBuffer | undefined>;

export type PhotographerParts = Uses<'platform' | 'settings'>;

/** A photo that is being taken. All of it is in the visit's frame. */
interface Exposure {
  readonly visit: Visit;
  readonly vantage: Vantage;
  readonly tracked: Tracked;
  readonly picture: Promise<Picture | undefined>;
  readonly isWorthKeeping: (photo: Candidate) => boolean;
}

const movePlane = (newFromOld: Pose, { pose, outline }: DetectedPlane): DetectedPlane => ({
  pose: compose(newFromOld, pose),
  outline: outline.map((corner) => transform(newFromOld, corner)),
});

/**
 * Takes the wide photos of a room, unasked. Any visit photographs a note that is in none. One in which notes are stuck
 * also looks out for better views of them, and for the rest of the room.
 */
export class RoomPhotographer {
  readonly #parts: PhotographerParts;
  readonly #locator: Locator;
  readonly #encode: EncodePhoto;
  readonly #steadiness = new Steadiness();
  readonly #trail = new HitTrail();
  readonly #stuckIn = new WeakSet<Visit>();
  /** The most that this camera has given, and so what a photo taken now is expected to have. */
  #bestSharpness: number | undefined;
  #restMs = LOOK_EVERY_MS;
  #looksAtMs = 0;
  #isTaking = false;
  #isOver = false;

  constructor(parts: PhotographerParts, locator: Locator, encode: EncodePhoto) {
    this.#parts = parts;
    this.#locator = locator;
    this.#encode = encode;
  }

  /** For when a note is stuck or moved. The person may look away at once, so the next sample is looked at. */
  onStuck(): void {
    this.#stuckIn.add(this.#locator.visit.peek());
    this.#restMs = LOOK_EVERY_MS;
    this.#looksAtMs = 0;
  }

  onSample(sample: ArSample): void {
    const nowMs = performance.now();
    const visit = this.#locator.visit.peek();
    this.#steadiness.follow(sample.view.pose, nowMs);
    if (this.#isTaking || nowMs < this.#looksAtMs || !sample.takePicture || !this.#mayPhotograph(visit)) return;
    this.#looksAtMs = nowMs + LOOK_EVERY_MS;
    const exposure = this.#expose(sample, visit);
    if (exposure) void this.#take(exposure);
  }

  onOriginLost(): void {
    this.#trail.forget();
  }

  end(): void {
    this.#isOver = true;
  }

  #mayPhotograph({ room }: Visit): boolean {
    return this.#parts.settings.takesPhotos.peek() && !room.isReadOnly.peek();
  }

  /** Starts a photo, if one from here would be worth keeping. */
  #expose({ view, aim, planes, takeDepth, takePicture }: ArSample, visit: Visit): Exposure | undefined {
    const visitFromSession = this.#locator.drift.visitFromSession(aim.surface?.point ?? view.pose.position);
    if (aim.surface?.source === 'plane')
      this.#trail.add(compose(visitFromSession, poseOnSurface(aim.surface, view.pose)));
    const depth = takeDepth?.();
    const metersAt = (x: number, y: number): number => (depth ? depthAt(depth, x, y) : 0);
    const vantage = new Vantage(compose(visitFromSession, view.pose), lensOf(view.projection), metersAt);
    const isWorthKeeping = this.#judgeFor(vantage, visit);
    if (!isWorthKeeping?.({ vantage, sharpness: this.#bestSharpness ?? 1, takenAt: Date.now() })) return undefined;

    const tracked = { planes: planes.map((plane) => movePlane(visitFromSession, plane)), hits: this.#trail.hits };
    return { visit, vantage, tracked, picture: takePicture!(LONGEST_SIDE_PX), isWorthKeeping };
  }

  /** Nothing until the room's photos have been read, or while no note's place is sure. */
  #judgeFor(vantage: Vantage, visit: Visit): Exposure['isWorthKeeping'] | undefined {
    const photos = Album.of(visit.room, this.#parts.platform).photos.peek();
    const near = [...this.#locator.located.peek().values()].filter(
      ({ pose, isGuess }) => !isGuess && distance(pose.position, vantage.pose.position) < ROOM_METERS,
    );
    if (!photos || near.length === 0) return undefined;
    const kept = photos.flatMap((photo) => {
      const pose = visit.frames.inVisit(photo.frame, photo.pose);
      return pose ? placePhoto(photo, pose) : [];
    });
    const inView = near.filter(({ pose }) => vantage.find(pose.position)).slice(-MOST_SUBJECTS);
    const subjects = inView.map(({ note, pose }): Subject => {
      const place = note.place?.kind === 'real' ? note.place : undefined;
      const eye = place?.seenFrom && visit.frames.inVisit(place.frame, { ...place.pose, position: place.seenFrom });
      return subjectOf(note, { pose, seenFrom: eye?.position });
    });
    const isChoosy = this.#stuckIn.has(visit) && this.#steadiness.isSteady;
    if (isChoosy) return (photo) => showsBetter(photo, subjects, kept) || showsMore(photo, kept);
    // A smeared photo of a new note is better than none, and is replaced as soon as the phone is still.
    const isUrgent = this.#stuckIn.has(visit) || this.#steadiness.isSteady;
    return (photo) => isUrgent && showsUnseen(photo, subjects, kept);
  }

  async #take(exposure: Exposure): Promise<void> {
    this.#isTaking = true;
    const isKept = await this.#develop(exposure).catch((error: unknown) => logFailure('Photographing the room', error));
    this.#isTaking = false;
    this.#restMs = isKept ? LOOK_EVERY_MS : Math.min(2 * this.#restMs, LONGEST_REST_MS);
    // Unless a note has been stuck meanwhile.
    if (this.#looksAtMs > 0) this.#looksAtMs = performance.now() + this.#restMs;
  }

  /** Resolves to whether the photo was good enough to keep. */
  async #develop({ visit, vantage, tracked, isWorthKeeping, ...exposure }: Exposure): Promise<boolean> {
    const { room, frames } = visit;
    const { pose, lens } = vantage;
    const frame = frames.frameAt(mean(samplesOf(vantage)));
    const picture = await exposure.picture;
    if (!picture) return false;
    const takenAt = Date.now();
    const sharpness = sharpnessOf(picture, lens);
    this.#bestSharpness = Math.max(sharpness, this.#bestSharpness ?? 0);
    const jpeg = isWorthKeeping({ vantage, sharpness, takenAt }) && (await this.#encode(picture));
    if (!jpeg) return false;

    const file = { jpeg, x: 0.5, y: 0.5, takenAt, depth: packDepth(coarseDepth(vantage, tracked)) };
    // Once its visit is over, nothing would link a frame that is new.
    const isLinkable = (): boolean => (!this.#isOver && this.#locator.visits.includes(visit)) || room.usesFrame(frame);
    const photo = { id: newId(), frame, pose, lens, sharpness, takenAt };
    await keepPhoto(
      { room, platform: this.#parts.platform },
      photo,
      file,
      () => this.#mayPhotograph(visit) && isLinkable(),
    );
    return true;
  }
}
