import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Platform } from '../../commands/platform.ts';
import { Album, subjectOf } from '../../commands/photos/album.ts';
import { groupNotes } from '../../notes/frames.ts';
import type { Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { bestFor } from '../../vision/photos/merit.ts';
import { uprightQuartersOf } from '../../vision/photos/vantage.ts';
import { Thumbnail, type Crop } from './thumbnail.tsx';

// Enough of the room to know a spot by, and little enough to make out at the size of a thumb.
const ACROSS_METERS = 1.1;

export interface SpotPictureProps {
  readonly platform: Platform;
  readonly room: Room;
  readonly note: Note;
}

function cropOfRoom(album: Album, room: Room, note: Note): (Crop & { readonly id: string }) | undefined {
  const [grouped] = [...groupNotes([note], room.links.peek()).values()].flat();
  const photo = grouped && bestFor(subjectOf(note, grouped.place), album.groups.peek().get(grouped.place.frame) ?? []);
  if (!photo) return undefined;
  const { vantage, jpeg } = photo;
  const { x, y, meters } = vantage.find(grouped.place.pose.position)!;
  const share = ACROSS_METERS / meters / (vantage.lens.right - vantage.lens.left);
  return { id: `${photo.id} ${x} ${y}`, jpeg, x, y, share, quarters: uprightQuartersOf(vantage.pose) };
}

async function cropOfSpot(platform: Platform, key: string): Promise<Crop | undefined> {
  const photo = await platform.readPhoto(key);
  return (
    photo && { jpeg: new Blob([photo.jpeg], { type: 'image/jpeg' }), x: photo.x, y: photo.y, share: 1, quarters: 0 }
  );
}

/** Where a note is: from a photo of the room, or else from that of its spot. Nothing if this device has neither. */
export function SpotPicture({ platform, room, note }: SpotPictureProps): JSX.Element | undefined {
  const album = Album.of(room, platform);
  const crop = useMemo(() => cropOfRoom(album, room, note), [album.groups.value, note.place]);
  const key = note.place?.kind === 'real' ? note.place.photo : undefined;
  const label = 'Where it is';
  if (crop) return <Thumbnail id={crop.id} label={label} crop={async () => crop} />;
  if (!key || !album.storedKeys.value.has(key)) return undefined;
  return <Thumbnail id={key} label={label} crop={() => cropOfSpot(platform, key)} />;
}
