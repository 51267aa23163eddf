import { computed, signal, untracked } from '@preact/signals';
import type { Uses } from '../../../commands/commands.ts';
import type { Stop, Tour } from '../../../commands/mode.ts';
import { Album } from '../../../commands/photos/album.ts';
import type { NoteId } from '../../../notes/note.ts';
import { logFailure } from '../../../platform/diagnostics/log.ts';
import type { ShownNote } from '../../../scene/paper/drawn-note.ts';
import { Flight } from '../../../scene/photos/flight.ts';
import { Panoramas } from '../../../scene/photos/panoramas.ts';
import { PhotoRig } from '../../../scene/photos/photo-rig.ts';
import type { Rig } from '../../../scene/preview/preview-camera.ts';
import type { PreviewSet } from '../../../scene/preview/preview-sets.ts';
import type { Stage } from '../../../scene/stage.ts';
import type { Pose } from '../../../space/pose.ts';
import type { Ray } from '../../../space/ray.ts';
import type { Placed } from '../../../space/snap.ts';
import type { Vec3 } from '../../../space/vector.ts';
import type { Rect } from '../../../text/rect.ts';
import { leftToRight, neighboursOf } from '../../../vision/photos/arrangement.ts';
import type { PlacedPhoto } from '../../../vision/photos/placed-photo.ts';
import { uprightQuartersOf } from '../../../vision/photos/vantage.ts';
import type { Backdrop, Under } from '../backdrop.ts';
import { Overview } from './overview.ts';
import { PhotographedSet } from './photographed-set.ts';
import { underInOverview, underInPanorama } from './surface-under.ts';

const NO_DEPTH = 'The photos do not show how far away that is. Try nearer to a note.';
// Rough depth may put a surface this much in front of the note that lies on it.
const IN_FRONT_WITHIN_METERS = 0.3;

type Parts = Uses<'notebook' | 'platform' | 'notices' | 'editor'>;

/** Where the camera is. `layers` are the photo and then its neighbours. */
type Standpoint =
  | { readonly kind: 'overview' }
  | { readonly kind: 'photo'; readonly layers: readonly [PlacedPhoto, ...PlacedPhoto[]]; readonly rig: PhotoRig };

/** The room as it really looks: one photo at a time with the notes drawn in it, or an overview built from them all. */
export class PhotoBackdrop implements Backdrop {
  readonly rig: Flight;
  readonly #parts: Parts;
  readonly #stage: Stage;
  readonly #panoramas: Panoramas;
  readonly #overview: Overview;
  readonly #standpoint = signal<Standpoint>({ kind: 'overview' });
  readonly #shown = signal<{ readonly set: PreviewSet; readonly photographed: PhotographedSet } | undefined>(undefined);
  readonly #album = computed(() => Album.of(this.#parts.notebook.room.value, this.#parts.platform));

  /** The photos of each set, from left to right. */
  readonly #photosByKey = computed(() => {
    const groups = [...this.#album.value.groups.value];
    return new Map(groups.map(([root, photos]) => [root, leftToRight(photos)]));
  });

  /** Whether it is not yet known which photos the room has. */
  readonly isReading = computed(() => this.#album.value.photos.value === undefined);

  readonly tour: Tour = {
    stops: computed((): Stop[] => {
      const shown = this.#shown.value;
      if (!shown) return [];
      const notes = shown.set.notes.map(({ note }) => note);
      return shown.photographed.photos.map((photo) => ({
        id: photo.id,
        jpeg: photo.jpeg,
        quarters: uprightQuartersOf(photo.vantage.pose),
        notes: notes.filter(({ id }) => shown.photographed.spotOf(id)?.best === photo),
      }));
    }),
    stopId: computed(() => (this.#standpoint.value.kind === 'photo' ? this.#standpoint.value.layers[0].id : undefined)),
    goTo: (stopId) => this.rig.flyTo(this.#standAt(this.#photos.find(({ id }) => id === stopId))),
  };

  constructor(parts: Parts, stage: Stage) {
    this.#parts = parts;
    this.#stage = stage;
    const onDamaged = ({ id }: PlacedPhoto, error: unknown): void => {
      logFailure('Decoding a photo of the room', error);
      this.#album.peek().leaveOut(id);
    };
    this.#panoramas = new Panoramas(stage, onDamaged);
    this.#overview = new Overview(stage, onDamaged);
    this.rig = new Flight(this.#overview.model.rig, (seconds) => this.#advance(seconds));
  }

  has({ key }: PreviewSet): boolean {
    return this.#photosByKey.value.has(key);
  }

  enter(set: PreviewSet): void {
    this.rig.jumpTo(this.#standAt(this.#follow(set).opening));
  }

  show(set: PreviewSet): readonly ShownNote[] {
    const photographed = this.#follow(set);
    untracked(() => this.#refreshStandpoint(photographed));
    const standpoint = this.#standpoint.value;
    if (standpoint.kind === 'photo')
      return photographed.notesOf(set, standpoint.layers, this.#parts.editor.noteId.value);
    this.#overview.show(set, photographed);
    return photographed.notesOf(set);
  }

  hide(): void {
    this.#panoramas.clear();
    this.#overview.clear();
    this.#shown.value = undefined;
    this.#stage.canvas.ariaBusy = null;
  }

  seek(id: NoteId, set: PreviewSet): void {
    const spot = this.#follow(set).spotOf(id);
    if (spot) this.rig.flyTo(this.#standAt(spot.best, spot.place.pose.position));
  }

  bringClose(id: NoteId, note: Placed, area: Rect): void {
    const standpoint = this.#standpoint.peek();
    if (standpoint.kind === 'photo') standpoint.rig.bringClose(note, area);
    else this.#overview.model.bringClose(id, note, area);
  }

  goBack(): void {
    const standpoint = this.#standpoint.peek();
    (standpoint.kind === 'photo' ? standpoint.rig : this.#overview.model).goBack();
  }

  surfaceUnder(ray: Ray): Under | undefined {
    const standpoint = this.#standpoint.peek();
    const surfaces = this.#shown.peek()?.set.scenery.surfaces ?? [];
    const viewer = this.rig.sight.pose;
    if (standpoint.kind === 'photo') return underInPanorama(ray, { photos: standpoint.layers, surfaces, viewer });
    return underInOverview(ray, { photos: this.#photos, surfaces, viewer });
  }

  /** In a photo, the notes that are hidden are not drawn at all. */
  hides(ray: Ray, meters: number): boolean {
    if (this.#standpoint.peek().kind === 'photo') return false;
    return meters > (this.surfaceUnder(ray)?.meters ?? Infinity) + IN_FRONT_WITHIN_METERS;
  }

  keepOn(pose: Pose): Pose | undefined {
    const standpoint = this.#standpoint.peek();
    const photos = standpoint.kind === 'photo' ? standpoint.layers : this.#photos;
    if (photos.some(({ vantage }) => vantage.shows(pose.position))) return pose;
    return standpoint.kind === 'photo' ? undefined : this.#overview.model.keepOn(pose);
  }

  onMiss(): void {
    if (!this.#parts.notebook.room.peek().isReadOnly.peek()) this.#parts.notices.announce(NO_DEPTH);
  }

  get #photos(): readonly PlacedPhoto[] {
    return this.#shown.peek()?.photographed.photos ?? [];
  }

  #follow(set: PreviewSet): PhotographedSet {
    const photos = this.#photosByKey.value.get(set.key)!;
    const known = this.#shown.peek();
    const { links } = this.#parts.notebook.room.peek();
    const photographed = known?.photographed.holdsFor(set, photos)
      ? known.photographed
      : new PhotographedSet(set, photos, links.peek());
    if (known?.set !== set || known.photographed !== photographed) this.#shown.value = { set, photographed };
    return photographed;
  }

  /** Photos may have come, gone or been lined up anew, as when another device is in the room. */
  #refreshStandpoint(photographed: PhotographedSet): void {
    const { photos } = photographed;
    const standpoint = this.#standpoint.peek();
    if (standpoint.kind === 'overview' || photos.includes(standpoint.layers[0])) return;
    const same = photos.find(({ id }) => id === standpoint.layers[0].id);
    if (!same) return this.rig.flyTo(this.#standAt(photographed.opening));
    standpoint.rig.follow(same.vantage);
    this.#showPhoto(same, standpoint.rig);
  }

  /** Goes to a photo, or without one to the overview. Gives the rig that the camera is then to follow. */
  #standAt(photo: PlacedPhoto | undefined, middle?: Vec3): Rig {
    const { set, photographed } = this.#shown.peek()!;
    if (!photo) {
      this.#panoramas.fadeOut();
      this.#overview.enter(set, photographed);
      this.#standpoint.value = { kind: 'overview' };
      return this.#overview.model.rig;
    }
    const exits = { onLeaf: (direction: number) => this.#leaf(direction), onPullBack: () => this.tour.goTo(undefined) };
    const rig = new PhotoRig(this.#stage, photo.vantage, middle ?? photographed.middleOf(photo), exits);
    this.#showPhoto(photo, rig);
    return rig;
  }

  #showPhoto(photo: PlacedPhoto, rig: PhotoRig): void {
    const neighbours = neighboursOf(photo, this.#photos);
    void this.#panoramas.fadeTo(photo, neighbours);
    this.#standpoint.value = { kind: 'photo', layers: [photo, ...neighbours], rig };
    this.#stage.wake();
  }

  #leaf(direction: number): void {
    const photos = this.#photos;
    const index = photos.findIndex(({ id }) => id === this.tour.stopId.peek());
    if (photos.length > 1) this.tour.goTo(photos.at((index + direction) % photos.length)!.id);
  }

  #advance(seconds: number): boolean {
    const isFading = this.#panoramas.advance(seconds, this.rig.sight);
    if (this.#panoramas.isOpaque) this.#overview.hide();
    const isBusy = this.#panoramas.isBusy || this.#overview.isBusy;
    this.#stage.canvas.ariaBusy = isBusy ? 'true' : null;
    return isFading;
  }
}
