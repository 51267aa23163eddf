import { computed, signal } from '@preact/signals';
import type { Aim, ArSample } from '../../locating/ar-sample.ts';
import type { Locator } from '../../locating/locator.ts';
import { newId, type Note, type NoteId, type Place, type RealPlace } from '../../notes/note.ts';
import { assumedSighting, shiftPlace, unphotographed, type Sighting } from '../../notes/real-place.ts';
import type { SensedSurface } from '../../space/choose-surface.ts';
import { compose, normalOf, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import type { Vec3 } from '../../space/vector.ts';
import type { Uses } from '../commands.ts';
import type { DrawnNotes, Picked } from '../gestures/drawn-notes.ts';
import type { Ground } from '../gestures/note-drag.ts';
import { tapRoom, type TapParts } from '../gestures/tap.ts';
import type { RoomPhotographer } from '../photos/room-photographer.ts';
import type { Photographer } from './photographer.ts';

// About as far as people stand from a wall that they are labelling.
const ASSUMED_METERS = 1;

export type StickingParts = TapParts & Uses<'settings' | 'placing'>;

interface Photographers {
  readonly ofSpots: Photographer;
  readonly ofRoom: RoomPhotographer;
}

/** Turns the spots that are tapped or dragged to in AR into real places, each with its photo. */
export class Sticking {
  readonly #parts: StickingParts;
  readonly #drawn: DrawnNotes;
  readonly #locator: Locator;
  readonly #photographers: Photographers;
  readonly #missed = signal<Sighting | undefined>(undefined);

  /** Whether the latest tap found no surface, and can still be placed by distance. */
  readonly hasMissed = computed(() => this.#missed.value !== undefined);

  constructor(parts: StickingParts, drawn: DrawnNotes, locator: Locator, photographers: Photographers) {
    this.#parts = parts;
    this.#drawn = drawn;
    this.#locator = locator;
    this.#photographers = photographers;
  }

  onSample(sample: ArSample): void {
    for (const tap of sample.taps) this.#tap(tap, sample.viewer);
    this.#photographers.ofSpots.onSample(sample);
    this.#photographers.ofRoom.onSample(sample);
  }

  placeMissed(): void {
    const sighting = this.#missed.value;
    this.dismissMissed();
    if (sighting) this.#parts.placing.stick(this.#photographed(sighting));
  }

  dismissMissed(): void {
    this.#missed.value = undefined;
  }

  /** The real room, for a note that is being dragged. */
  groundAt(viewer: Pose): Ground {
    return {
      viewer,
      pick: (ray) => this.#pick(ray),
      keepOn: (pose) => pose,
      placeAt: (note, pose, shift, newSurface) => this.#draggedTo(note, pose, shift, newSurface, viewer),
    };
  }

  /** The place that a note gets by a shift, with a photo of that spot and not of its old one. */
  withNewPhoto(id: NoteId, shift: Pose, shifted: Place): Place {
    const pose = this.#drawn.placed().get(id)?.pose;
    return { ...unphotographed(shifted), ...(pose && this.#photoOf(compose(pose, shift).position)) };
  }

  /** While notes are being asked for, those on show are only a guess and cannot be touched. */
  #pick(ray: Ray): Picked | undefined {
    return this.#locator.visit.value.finder.value ? undefined : this.#drawn.pick(ray);
  }

  #tap({ ray, surface }: Aim, viewer: Pose): void {
    this.dismissMissed();
    if (tapRoom(this.#parts, this.#drawn, this.#pick(ray)) === 'used') return;
    if (surface) this.#parts.placing.stick(this.#photographed({ surface, viewer }));
    else this.#missed.value = assumedSighting(ray, viewer, ASSUMED_METERS);
  }

  #draggedTo(note: Note, pose: Pose, shift: Pose, newSurface: SensedSurface | undefined, viewer: Pose): RealPlace {
    const slid = note.place && !newSurface ? shiftPlace(note.place, shift) : undefined;
    const onSameSurface = slid?.kind === 'real' ? slid : undefined;
    const known = newSurface?.source ?? onSameSurface?.source ?? 'plane';
    // A spot that was chosen in the preview has now been seen.
    const source = known === 'preview' ? 'plane' : known;
    const point = { point: pose.position, normal: normalOf(pose) };
    const surface = source === 'distance' ? { ...point, source } : { ...point, source, outline: newSurface?.outline };
    const place = this.#photographed({ surface, viewer }, pose);
    return onSameSurface?.surface ? { ...place, surface: onSameSurface.surface } : place;
  }

  #photographed(sighting: Sighting, pose?: Pose): RealPlace {
    return { ...this.#locator.placeOf(sighting, pose), ...this.#photoOf(sighting.surface.point) };
  }

  #photoOf(spot: Vec3): Pick<RealPlace, 'photo'> {
    if (!this.#parts.settings.takesPhotos.value) return {};
    const photo = newId();
    this.#photographers.ofSpots.request(photo, spot);
    this.#photographers.ofRoom.onStuck();
    return { photo };
  }
}
