// Pictures, photos of spots and what the camera has learned.
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { pictureToken } from '../../src/notes/markdown/markdown.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { readMemory, writeMemory } from '../../src/vision/memory/format.ts';
import { household, until, type Member } from '../drivers/household.ts';
import { jpegOf } from '../drivers/notebooks.ts';
import { newFolder } from '../drivers/relay.ts';

const largeJpeg = (bytes: number) => new Uint8Array(Buffer.concat([jpegOf(800), randomBytes(bytes)]));
const isSame = (a: Uint8Array | undefined, b: Uint8Array) => a !== undefined && Buffer.compare(a, b) === 0;
const untilPicture = ({ room }: Member, id: string, jpeg: Uint8Array) =>
  until(() => expect(isSame(room.picture(id), jpeg)).toBe(true));
const partsSent = ({ requests }: Member) =>
  requests.filter(({ type }) => type === 'putPart').map(({ body }) => body.part);

function addPicture({ app, room }: Member, id: string, jpeg: Uint8Array) {
  room.addPicture(id, jpeg);
  return app.addNote(pictureToken(id));
}

function learn(member: Member, ...ids: number[]) {
  const facts = { nearness: 1, nearnessError: 0.01, grainRadians: 0.002, standing: 1, contrast: 1, isDoubted: false };
  const point = { ...facts, eye: [0, 0, 0], ray: [0, 0, -1], descriptor: new Uint8Array(32) };
  const views = ids.map((id) => ({ id, frame: 'hall', tieErrorMeters: 0, points: [point] }));
  member.app.learned.set(member.room.id, writeMemory(views as never));
  member.announceStored();
}

const viewsOf = ({ app, room }: Member) =>
  readMemory(app.learned.get(room.id))
    .map(({ id }) => id)
    .toSorted((a, b) => a - b);

test('pictures, photos and what the camera has learned arrive while their author is offline, and refill an emptied relay', async () => {
  const home = await household();
  const ours = home.member();
  const picture = largeJpeg(200_000);
  const photo = { jpeg: jpegOf(64).buffer, x: 0.25, y: 0.5, takenAt: 7 };
  const place = { kind: 'real', frame: 'hall', pose: IDENTITY, source: 'plane', photo: 'spot' };
  addPicture(ours, 'cat', picture);
  const id = ours.app.addNote('fuse box', place);
  ours.app.photos.set('spot', photo);
  learn(ours, 1, 2);
  const link = await ours.share();
  ours.close();

  const theirs = await home.member().join(link);
  await theirs.restart();
  await theirs.untilShared();
  await home.restartRelay(newFolder());
  theirs.app.addNote('refilled');
  await theirs.untilShared();
  for (const each of [theirs, await home.member().join(link)]) {
    expect(isSame(each.room.picture('cat'), picture)).toBe(true);
    expect(each.room.note(id).place).toEqual(place);
    expect(each.app.photos.get('spot')).toEqual(photo);
    expect(viewsOf(each)).toEqual([1, 2]);
  }
});

test('a photo of the room arrives with its pose and depth, and one with a bad depth or lens is passed over', async () => {
  const { ours, theirs } = await (await household()).pair();
  const lens = { left: -0.3, right: 0.3, bottom: -0.6, top: 0.6 };
  const record = { frame: 'hall', pose: IDENTITY, lens, sharpness: 1, takenAt: 7 };
  const file = { jpeg: jpegOf(64).buffer, x: 0.5, y: 0.5, takenAt: 7, depth: Uint8Array.of(1, 0, 1, 0, 208, 7) };
  ours.app.photos.set('a-torn', { ...file, depth: Uint8Array.of(255, 255, 255, 255, 0, 0) }).set('wide', file);
  ours.room.photos.change([
    { ...record, id: 'a-torn' },
    { ...record, id: 'blind', lens: { ...lens, left: 0.3 } },
    { ...record, id: 'wide' },
  ]);
  await until(() => expect(theirs.app.photos.get('wide')).toEqual(file));
  expect([...theirs.app.photos.keys()]).toEqual(['wide']);
  expect(theirs.room.photos.all.value).toEqual(['a-torn', 'wide'].map((id) => ({ ...record, id })));
});

test('each visit sends only what it has added to the room’s memory', async () => {
  const { ours, theirs } = await (await household()).pair();
  learn(ours, 1, 2, 3);
  await until(() => expect(viewsOf(theirs)).toEqual([1, 2, 3]));
  await theirs.untilShared();
  expect(partsSent(theirs)).toEqual([]);
  learn(theirs, 1, 2, 3, 4);
  await until(() => expect(viewsOf(ours)).toEqual([1, 2, 3, 4]));
  expect(partsSent(theirs)[0].sealed.length).toBeLessThan(partsSent(ours)[0].sealed.length / 2);
});

test('words do not wait for a picture, and its note is drawn again when it comes', async () => {
  const { ours, theirs } = await (await household()).pair();
  ours.loses = ({ type }) => type === 'putPart';
  const id = addPicture(ours, 'cat', jpegOf(8));
  await theirs.untilTexts('milk', pictureToken('cat'));
  expect(ours.state.kind).not.toBe('shared');
  const before = theirs.room.note(id);
  ours.loses = () => false;
  await ours.restart();
  await untilPicture(theirs, 'cat', jpegOf(8));
  expect(theirs.room.note(id)).not.toBe(before);
});

test('a photo that could not be stored is tried again, and one that the person erases stays erased', async () => {
  const { ours, theirs } = await (await household()).pair();
  const { savePhotos } = theirs.app.platform;
  theirs.app.platform.savePhotos = () => Promise.reject(new Error('full'));
  ours.app.photos.set('spot', { jpeg: jpegOf(64).buffer, x: 0, y: 0, takenAt: 7 });
  ours.app.addNote('fuse box', { kind: 'real', frame: 'hall', pose: IDENTITY, source: 'plane', photo: 'spot' });
  await theirs.untilStalled('device');
  theirs.app.platform.savePhotos = savePhotos;
  await theirs.untilShared();
  expect(theirs.app.photos.size).toBe(1);

  theirs.app.photos.clear();
  await theirs.restart();
  await theirs.untilShared();
  expect(theirs.app.photos.size).toBe(0);
});

test('a line that drops every few parts still gets a large picture across, and sends no part twice', async () => {
  const { ours, theirs } = await (await household()).pair();
  const picture = largeJpeg(600_000);
  ours.loses = ({ type }) => {
    const drops = type === 'putPart' && partsSent(ours).length % 4 === 0;
    if (drops) for (const isOnline of [false, true]) ours.setOnline(isOnline);
    return drops;
  };
  addPicture(ours, 'cat', picture);
  await untilPicture(theirs, 'cat', picture);
  expect(partsSent(ours).map(({ index }) => index)).toEqual([0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9]);
});

test('a picture too large for the room is said to be, holds up nothing else, and is dropped with its note', async () => {
  const { ours, theirs } = await (await household({ limits: { roomBytes: 300_000 } })).pair();
  const id = addPicture(ours, 'huge', largeJpeg(600_000));
  addPicture(ours, 'small', jpegOf(8));
  await ours.untilStalled('room-full');
  await untilPicture(theirs, 'small', jpegOf(8));
  expect(partsSent(ours).length).toBeLessThan(20);
  ours.room.setText(id, 'no picture');
  await ours.untilShared();
});

test('a full room has space again as soon as a picture is out of it', async () => {
  const { ours, theirs } = await (await household({ limits: { roomBytes: 300_000 } })).pair();
  const second = largeJpeg(200_000);
  const id = addPicture(ours, 'first', largeJpeg(200_000));
  await ours.untilShared();
  addPicture(ours, 'second', second);
  await ours.untilStalled('room-full');
  ours.app.steps.deleteNote(ours.room, id);
  ours.app.steps.emptyBin();
  await untilPicture(theirs, 'second', second);
});

test('withdrawing the links asks first if the relay has a file that this device lacks', async () => {
  const { ours, theirs, link } = await (await household()).pair();
  theirs.app.commands.settings.recognisesRooms.value = false;
  learn(ours, 1);
  await until(() => expect(theirs.room.doc.getMap('lessons').size).toBe(1));
  await theirs.sharing.end(theirs.room, 'withdrawn');
  expect(theirs.app.notices[0]).toMatch(/The server has 1 file .* that this device lacks/);
  expect(theirs.link()).toBe(link);
  theirs.app.answerNotice('Go on without them');
  await until(() => expect(theirs.link()).toMatch(new RegExp(`^(?!${link})http`)));
});
