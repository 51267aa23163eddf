import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import { rootOf, type Links } from '../../notes/frames.ts';
import type { FrameId, Note, RealPlace } from '../../notes/note.ts';
import type { RoomPhoto } from '../../notes/room-photos.ts';
import type { Room } from '../../notes/room.ts';
import { logFailure } from '../../platform/diagnostics/log.ts';
import { compose, type Pose } from '../../space/pose.ts';
import { metersIn, unpackDepth, type DepthImage } from '../../vision/photos/depth-image.ts';
import type { Subject } from '../../vision/photos/merit.ts';
import type { PlacedPhoto } from '../../vision/photos/placed-photo.ts';
import { Vantage } from '../../vision/photos/vantage.ts';
import type { Platform } from '../platform.ts';

const NO_DEPTH: DepthImage = { width: 1, height: 1, millimetres: new Uint16Array(1) };
// A photo from up to this long before a note was stuck counts as one of the same visit.
const SAME_VISIT_MS = 3_600_000;

type PhotoStore = Pick<Platform, 'readPhoto' | 'photoKeys' | 'watchPhotos'>;
type PhotoFile = Pick<PlacedPhoto, 'jpeg' | 'depth'>;

/** A photo of a room whose file is on this device. */
export type KeptPhoto = RoomPhoto & PhotoFile;

/** Sets a photo at its pose in some frame. */
export function placePhoto({ id, jpeg, depth, lens, sharpness, takenAt }: KeptPhoto, pose: Pose): PlacedPhoto {
  return { id, jpeg, depth, sharpness, takenAt, vantage: new Vantage(pose, lens, (x, y) => metersIn(depth, x, y)) };
}

/** Photos by the root of their frame, each placed in that root. */
export function groupPhotos(photos: readonly KeptPhoto[], links: Links): ReadonlyMap<FrameId, readonly PlacedPhoto[]> {
  const groups = new Map<FrameId, PlacedPhoto[]>();
  for (const photo of photos) {
    const { root, rootFromFrame } = rootOf(photo.frame, links);
    groups.set(root, [...(groups.get(root) ?? []), placePhoto(photo, compose(rootFromFrame, photo.pose))]);
  }
  return groups;
}

/** What photos are judged by, for a note at a place that is given in their frame. */
export function subjectOf(
  { createdAt, place }: Note,
  { pose, seenFrom }: Pick<RealPlace, 'pose' | 'seenFrom'>,
): Subject {
  const wasSeen = place?.kind === 'real' && place.source !== 'preview';
  return wasSeen ? { pose, seenFrom, since: createdAt - SAME_VISIT_MS } : { pose };
}

/** Those of a room's photos that are on this device. It follows the document, and what is stored, fetched and erased. */
export class Album {
  static readonly #albums = new WeakMap<Room, Album>();
  readonly #room: Room;
  readonly #store: PhotoStore;
  readonly #photos = signal<readonly KeptPhoto[] | undefined>(undefined);
  readonly #storedKeys = signal<ReadonlySet<string>>(new Set());
  readonly #damagedIds = new Set<string>();
  #reading = Promise.resolve();

  /** Oldest first. Missing until they have been read. */
  readonly photos: ReadonlySignal<readonly KeptPhoto[] | undefined> = this.#photos;
  /** Of every photo on the device, those of spots too. */
  readonly storedKeys: ReadonlySignal<ReadonlySet<string>> = this.#storedKeys;

  readonly groups = computed(() => groupPhotos(this.#photos.value ?? [], this.#room.links.value));

  /** The photos that the room has, if not all here. Of a shared room, one may be on its way, or erased only here. */
  readonly counted = computed((): readonly KeptPhoto[] => {
    const here = this.#photos.value ?? [];
    if (!this.#room.role.value) return here;
    const elsewhere = this.#room.photos.all.value.filter(({ id }) => !here.some((photo) => photo.id === id));
    return [...here, ...elsewhere.map((photo) => ({ ...photo, depth: NO_DEPTH, jpeg: new Blob() }))];
  });

  private constructor(room: Room, store: PhotoStore) {
    this.#room = room;
    this.#store = store;
    store.watchPhotos(() => void this.refresh());
    room.photos.all.subscribe(() => void this.refresh());
  }

  /** A room has one, for as long as the page is open. */
  static of(room: Room, store: PhotoStore): Album {
    const album = Album.#albums.get(room) ?? new Album(room, store);
    Album.#albums.set(room, album);
    return album;
  }

  /** Resolves once it is up to date. Photos that cannot be read are left out. */
  refresh(): Promise<void> {
    this.#reading = this.#reading
      .then(() => this.#read())
      .catch((error: unknown) => {
        logFailure('Reading the photos of a room', error);
        this.#photos.value ??= [];
      });
    return this.#reading;
  }

  /** For a photo that cannot be decoded. It is left out until the page is next opened. */
  leaveOut(id: string): void {
    this.#damagedIds.add(id);
    this.#photos.value = this.#photos.peek()?.filter((photo) => photo.id !== id);
  }

  async #read(): Promise<void> {
    const keys = new Set(await this.#store.photoKeys());
    const known = this.#photos.peek();
    const photos: KeptPhoto[] = [];
    for (const photo of this.#room.photos.all.peek().filter(({ id }) => keys.has(id) && !this.#damagedIds.has(id))) {
      const kept = known?.find(({ id }) => id === photo.id) ?? (await this.#open(photo));
      if (kept) photos.push(kept);
    }
    const isSame = known?.length === photos.length && known.every((photo, index) => photo === photos[index]);
    batch(() => {
      this.#storedKeys.value = keys;
      if (!isSame) this.#photos.value = photos;
    });
  }

  async #open(photo: RoomPhoto): Promise<KeptPhoto | undefined> {
    const file = await this.#store.readPhoto(photo.id);
    if (!file) return undefined;
    const depth = (file.depth && unpackDepth(file.depth)) ?? NO_DEPTH;
    return { ...photo, depth, jpeg: new Blob([file.jpeg], { type: 'image/jpeg' }) };
  }
}
