import { groupNotes, type GroupedNote } from '../../notes/frames.ts';
import { hasWords, type Photo } from '../../notes/note.ts';
import { MOST_ROOM_PHOTOS, type RoomPhoto } from '../../notes/room-photos.ts';
import type { Room } from '../../notes/room.ts';
import type { Subject } from '../../vision/photos/merit.ts';
import { weed } from '../../vision/photos/weeding.ts';
import type { Platform } from '../platform.ts';
import { Album, groupPhotos, subjectOf } from './album.ts';

// Notes in one cube of this side are in the same photos, so one stands for them all.
const CUBE_METERS = 0.15;

function subjectsOf(notes: readonly GroupedNote[]): Subject[] {
  const cubeOf = ({ place }: GroupedNote): string =>
    place.pose.position.map((meters) => Math.floor(meters / CUBE_METERS)).join();
  const byCube = new Map(notes.map((each) => [cubeOf(each), each]));
  return Array.from(byCube.values(), ({ note, place }) => subjectOf(note, place));
}

/**
 * Adds one visit's photos to a room, and erases those that it can do without. The visit may have been lined up wrongly,
 * so earlier photos give way to its own only once it is over, or if the room has no space.
 */
export class PhotoKeeper {
  readonly album: Album;
  readonly #room: Room;
  readonly #platform: Platform;
  readonly #ownIds = new Set<string>();

  constructor(room: Room, platform: Platform) {
    this.#room = room;
    this.#platform = platform;
    this.album = Album.of(room, platform);
  }

  /**
   * Resolves to whether the photo has stayed. `isWanted` is asked once the file is stored, which comes first so that no
   * tab or device hears of a photo that cannot be read.
   */
  async keep(photo: RoomPhoto, file: Photo, isWanted: () => boolean): Promise<boolean> {
    await this.#platform.savePhotos(new Map([[photo.id, file]]));
    if (!isWanted()) {
      await this.#platform.erasePhotos([photo.id]);
      return false;
    }
    this.#ownIds.add(photo.id);
    this.#room.photos.change([photo]);
    await this.#weed((id) => this.#ownIds.has(id));
    return this.#room.photos.all.peek().some(({ id }) => id === photo.id);
  }

  /** Erases this visit's photos if they no longer go with any note, as when its line-up has been taken back. */
  async dropStrays(): Promise<void> {
    if (this.#ownIds.size === 0) return;
    const { photos, everyNote, links } = this.#room;
    const strays = photos.strayFrom(everyNote.peek().filter(hasWords), links.peek());
    await this.#erase(strays.filter(({ id }) => this.#ownIds.has(id)));
  }

  /** For when the visit is over. */
  async settle(): Promise<void> {
    await this.dropStrays();
    if (this.#room.photos.all.peek().some(({ id }) => this.#ownIds.has(id))) await this.#weed(() => true);
  }

  async #weed(mayGiveWay: (id: string) => boolean): Promise<void> {
    await this.album.refresh();
    const { photos, notes, links } = this.#room;
    const counted = this.album.counted.peek();
    const notesByRoot = groupNotes(notes.peek(), links.peek());
    const groups = Array.from(groupPhotos(counted, links.peek()), ([root, group]) => ({
      photos: group,
      subjects: subjectsOf(notesByRoot.get(root) ?? []),
    }));
    const weeded = new Set(weed(groups, MOST_ROOM_PHOTOS, ({ id }) => mayGiveWay(id)).map(({ id }) => id));
    const named = photos.all.peek();
    // One that cannot be read today may be read tomorrow, so it stays until its place is needed.
    const unread = named.filter((photo) => !counted.some(({ id }) => id === photo.id));
    const excess = Math.max(0, named.length - weeded.size - MOST_ROOM_PHOTOS);
    await this.#erase([...named.filter(({ id }) => weeded.has(id)), ...unread.slice(0, excess)]);
  }

  async #erase(photos: readonly RoomPhoto[]): Promise<void> {
    if (photos.length === 0 || this.#room.isReadOnly.peek()) return;
    this.#room.photos.change([], photos);
    await this.#platform.erasePhotos(photos.map(({ id }) => id));
    await this.album.refresh();
  }
}
