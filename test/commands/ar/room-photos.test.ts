// Which photos of a room are taken, and what becomes of them.
import { unzipSync, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { Album, subjectOf } from '../../../src/commands/photos/album.ts';
import { erasePhotos } from '../../../src/commands/preferences.ts';
import { groupNotes } from '../../../src/notes/frames.ts';
import { MOST_ROOM_PHOTOS } from '../../../src/notes/room-photos.ts';
import { tidyingOf } from '../../../src/notes/tidying/tidying.ts';
import { compose, poseFacing } from '../../../src/space/pose.ts';
import { cornersOf } from '../../../src/space/ray.ts';
import { bestFor } from '../../../src/vision/photos/merit.ts';
import { surfaceAlong } from '../../../src/vision/photos/surface-in-photo.ts';
import { ArInNode, moved } from '../../drivers/ar-in-node.ts';
import { distance, minus, plus, unit } from '../../drivers/geometry.ts';
import { Device, jpegOf } from '../../drivers/notebooks.ts';

const DAY_MS = 86_400_000;

/** Checks of light and dark, whose edges are so many pixels wide. */
function checks(edgePx: number) {
  const wave = (at: number) => Math.max(-1, Math.min(1, (2 * (Math.abs((at % 32) - 16) - 7.5)) / edgePx));
  const data = new Uint8ClampedArray(4 * 64 * 128).map((_, at) => 128 + 100 * wave((at >> 2) % 64) * wave(at >> 8));
  return { width: 64, height: 128, data };
}

/** It has hit tests, and no depth. */
class CameraPhone extends ArInNode {
  picture = checks(1);
  takenCount = 0;
  planes = [];
  encodePhoto = async () => (this.isCameraBlack ? undefined : jpegOf(64).buffer);

  sample() {
    const takePicture = async (longestSidePx?: number) => {
      if (longestSidePx) this.takenCount++;
      return this.picture;
    };
    return { ...super.sample(), takePicture, planes: this.planes };
  }

  get roomPhotos() {
    return this.room.photos.all.value;
  }

  async stickAndStay(text: string, spot) {
    await this.pass();
    const stuck = this.stick(text, spot);
    await this.pass(800);
    return stuck;
  }

  /** The photo that the preview would go to. */
  async photoOf(text: string) {
    const album = Album.of(this.room, this.platform);
    await album.refresh();
    const [[root, [{ note, place }]]] = groupNotes([this.note(text)], this.room.links.value);
    const photo = bestFor(subjectOf(note, place), album.groups.value.get(root) ?? []);
    return (
      photo && {
        ...photo,
        spot: place.pose.position,
        meters: distance(photo.vantage.pose.position, place.pose.position),
      }
    );
  }
}

test('every note is in a photo, even if the person looks away at once, and neighbours share one', async () => {
  const phone = new CameraPhone().startAr();
  await phone.pass();
  phone.stick('fuse box', phone.wall(0));
  phone.lookAt(phone.wall(1));
  await phone.pass(800);
  await phone.stickAndStay('meter', phone.wall(1));
  await phone.stickAndStay('key', moved(phone.wall(1), 0, 0.2));
  for (const text of ['fuse box', 'meter', 'key']) expect(await phone.photoOf(text), text).toBeDefined();
  expect(phone.roomPhotos).toHaveLength(2);

  const taken = phone.takenCount;
  await phone.pass(5000);
  expect(phone.takenCount, 'the camera then rests').toBe(taken);
});

test('with only hit tests, a photo still knows the surface round its notes', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  const photo = await phone.photoOf('fuse box');
  const beside = plus(photo.spot, [0, 0.18, 0]);
  const origin = photo.vantage.pose.position;
  expect(distance(surfaceAlong(photo, { origin, direction: unit(minus(beside, origin)) }).point, beside)).toBeLessThan(
    0.005,
  );
});

test('a wider or sharper photo takes the place of the first, whose file goes', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  const [first] = phone.roomPhotos;
  phone.picture = checks(14);
  phone.lookAt(phone.wall(0), 2);
  await phone.pass(800);
  expect(phone.roomPhotos, 'a smeared one is not kept').toEqual([first]);

  phone.picture = checks(1);
  await phone.pass(3000);
  expect((await phone.photoOf('fuse box')).meters).toBeGreaterThan(1.9);
  expect(phone.roomPhotos).toHaveLength(1);
  expect(phone.photos.has(first.id)).toBe(false);
});

test('a black picture is not kept, and the camera is tried ever less often until there is light', async () => {
  const phone = new CameraPhone().startAr();
  phone.isCameraBlack = true;
  await phone.stickAndStay('fuse box', phone.wall(0));
  await phone.pass(20_000);
  expect(phone.roomPhotos).toEqual([]);
  expect(phone.takenCount).toBeLessThan(9);
  phone.isCameraBlack = false;
  await phone.pass(11_000);
  expect(await phone.photoOf('fuse box')).toBeDefined();
});

test('with the switch off none is taken, and a later visit makes up for that once it is lined up', async () => {
  const phone = new CameraPhone().startAr();
  phone.commands.settings.takesPhotos.value = false;
  const notes = [await phone.stickAndStay('fuse box', phone.wall(0)), await phone.stickAndStay('meter', phone.wall(1))];
  expect(phone.takenCount).toBe(0);

  phone.commands.settings.takesPhotos.value = true;
  phone.comeBack(phone.wall(0));
  await phone.pass(800);
  expect(phone.takenCount, 'nobody knows yet which room this is').toBe(0);
  phone.lineUp(notes);
  phone.lookAt(phone.wall(0), 1.5);
  await phone.pass(800);
  const { vantage, spot } = await phone.photoOf('fuse box');
  expect(vantage.find(spot).x).toBeCloseTo(0.5, 3);
  expect(vantage.find(spot).meters).toBeCloseTo(1.5, 1);

  const taken = phone.takenCount;
  phone.lookAt(phone.wall(2), 2.5);
  await phone.pass(2000);
  expect(phone.takenCount, 'a visit that only reads takes no others').toBe(taken);
});

test('a new note gets a photo of how its spot looks now', async () => {
  const phone = new CameraPhone().startAr();
  const old = await phone.stickAndStay('fuse box', phone.wall(0));
  vi.advanceTimersByTime(90 * DAY_MS);
  phone.comeBack(phone.wall(0));
  phone.lineUp([old]);
  await phone.stickAndStay('new boiler', moved(phone.wall(0), 0, 0.2));
  expect(Date.now() - (await phone.photoOf('new boiler')).takenAt).toBeLessThan(DAY_MS);
});

test('photos whose files are lost take no place from new ones', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  const [first] = phone.roomPhotos;
  phone.room.photos.change(
    Array.from({ length: MOST_ROOM_PHOTOS - 1 }, (_, index) => ({ ...first, id: `erased-${index}` })),
  );
  await phone.stickAndStay('meter', phone.wall(1));
  expect(phone.roomPhotos).toHaveLength(MOST_ROOM_PHOTOS);
  for (const text of ['fuse box', 'meter']) expect(await phone.photoOf(text), text).toBeDefined();
});

test('an export brings them whole, Undo takes them back, and a damaged depth is refused by name', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  const [photo] = phone.roomPhotos;
  phone.photos.delete(phone.note('fuse box').place.photo);
  const file = await phone.export();
  const other = new Device();
  await other.import(file);
  const { room } = other;
  expect(room.photos.all.value).toEqual(JSON.parse(JSON.stringify([photo])));
  expect(other.photos.get(photo.id)).toEqual(phone.photos.get(photo.id));
  other.steps.replay('undo');
  expect(room.photos.all.value).toEqual([]);

  const files = unzipSync(new Uint8Array(await file.arrayBuffer()));
  const path = `photos/${photo.id}.depth`;
  const damaged = new File([zipSync({ ...files, [path]: files[path].subarray(0, 100) })], 'herenote.zip');
  await expect(new Device().import(damaged)).rejects.toThrow(`${path} is damaged.`);
});

test('they outlast tidying while any note could come back, and then go', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  phone.ar.leave();
  const [{ id }] = phone.roomPhotos;
  phone.room.deleteNote(phone.note('fuse box').id);
  expect(tidyingOf(phone.room, Date.now()).photos).toContain(id);
  expect(new Device(phone.tidied()).room.photos.all.value).toHaveLength(1);
  const later = Date.now() + 31 * DAY_MS;
  expect(tidyingOf(phone.room, later).photos).toEqual(new Set());
  expect(new Device(phone.tidied(later)).room.photos.all.value).toEqual([]);
});

test('a room keeps no more than its cap, however many corners have a note', async () => {
  const phone = new CameraPhone().startAr();
  for (let index = 0; index < MOST_ROOM_PHOTOS + 4; index++) {
    phone.tap(phone.wall(index % 3, 0.4 * Math.floor(index / 9) - 0.6, 0.6 * (Math.floor(index / 3) % 3) - 0.6), 0.3);
    phone.editor.type(`note ${index}`);
    phone.editor.finish();
    await phone.pass(400);
  }
  expect(phone.room.notes.value).toHaveLength(MOST_ROOM_PHOTOS + 4);
  expect(phone.roomPhotos).toHaveLength(MOST_ROOM_PHOTOS);
});

test('a note that is stuck from across the room has a photo too', async () => {
  const phone = new CameraPhone().startAr();
  await phone.pass();
  phone.tap(phone.wall(0), 4.3);
  phone.editor.type('far');
  await phone.pass(800);
  expect(await phone.photoOf('far')).toBeDefined();
});

async function lookAllRound(phone: CameraPhone, eye) {
  for (let step = 0; step < 10; step++) {
    phone.stand(eye, plus(eye, [Math.sin(0.63 * step), 0, Math.cos(0.63 * step)]));
    await phone.pass(700);
  }
}

const before = ({ point, surface }, meters: number) => plus(point, surface.normal, meters);

test('a slip of the finger photographs nothing, and a written note only the room that it is in', async () => {
  const phone = new CameraPhone().startAr();
  await phone.pass();
  phone.tap(phone.wall(0));
  await phone.pass(800);
  phone.editor.finish();
  await lookAllRound(phone, before(phone.wall(0), 1.5));
  expect(phone.roomPhotos).toEqual([]);

  await phone.stickAndStay('fuse box', phone.wall(0));
  await lookAllRound(phone, before(phone.wall(0), -0.4));
  expect(phone.roomPhotos, 'from the other side of its wall').toHaveLength(1);
  await lookAllRound(phone, before(phone.wall(0), 1.5));
  expect(phone.roomPhotos.length).toBeGreaterThan(5);
});

test('a line-up that is taken back leaves the earlier photos, and takes its own with it', async () => {
  const phone = new CameraPhone().startAr();
  await phone.stickAndStay('fuse box', phone.wall(0));
  const earlier = phone.roomPhotos;
  phone.comeBack(phone.wall(1));
  phone.tap(phone.wall(1));
  const { visit } = phone.ar;
  const [[root]] = visit.value.found.value;
  await phone.stickAndStay('meter', moved(phone.wall(1), 0.3));
  phone.lookAt(phone.wall(1), 2);
  await phone.pass(800);
  expect((await phone.photoOf('fuse box')).meters, 'the wrong wall’s photo is the better').toBeGreaterThan(1.9);

  phone.room.eraseNotes([phone.note('meter').id]);
  visit.value.unsettle(root);
  await phone.pass(800);
  expect(phone.roomPhotos).toEqual(earlier);
  expect(phone.photos.has(earlier[0].id)).toBe(true);
});

test('once a visit is over, the earlier photos that it has bettered go', async () => {
  const phone = new CameraPhone().startAr();
  const old = await phone.stickAndStay('fuse box', phone.wall(0));
  const [earlier] = phone.roomPhotos;
  phone.comeBack(phone.wall(0));
  phone.lineUp([old]);
  await phone.stickAndStay('meter', moved(phone.wall(0), 0, 0.2));
  phone.lookAt(phone.wall(0), 2);
  await phone.pass(800);
  expect(phone.roomPhotos).toContainEqual(earlier);
  phone.ar.leave();
  await expect.poll(() => phone.photos.has(earlier.id)).toBe(false);
  expect(phone.roomPhotos).toHaveLength(1);
});

test('a note that a plane hides is not photographed again and again', async () => {
  const phone = new CameraPhone().startAr();
  const spot = phone.wall(0);
  await phone.stickAndStay('fuse box', spot);
  const [first] = phone.roomPhotos;
  const pose = compose(phone.sessionFromRoom, poseFacing(before(spot, 1), spot.surface.normal, [0, 1, 0]));
  phone.planes = [{ pose, outline: cornersOf(pose, { left: -0.15, right: 0.15, bottom: -0.15, top: 0.15 }) }];
  phone.lookAt(spot, 2.6);
  await phone.pass(30_000);
  expect(phone.takenCount).toBeLessThan(10);
  expect(phone.roomPhotos).toContainEqual(first);
});

test('the eraser leaves no trace of them, and no more are taken until the next session', async () => {
  const phone = new CameraPhone().startAr();
  const notes = [await phone.stickAndStay('fuse box', phone.wall(0))];
  await erasePhotos(phone.commands);
  await phone.pass(2000);
  expect([phone.roomPhotos.length, phone.photos.size]).toEqual([0, 0]);
  phone.comeBack(phone.wall(0));
  phone.lineUp(notes);
  await phone.pass(1500);
  expect(await phone.photoOf('fuse box')).toBeDefined();
});
