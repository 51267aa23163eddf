// What the app makes of the recogniser's answers. test/vision has the recogniser itself.
import { expect, test, vi } from 'vitest';
import { requestOf } from '../../src/commands/ar/lining-up-words.ts';
import { eraseLearned } from '../../src/commands/preferences.ts';
import { groupNotes } from '../../src/notes/frames.ts';
import { IDENTITY, compose, invert, yawPose } from '../../src/space/pose.ts';
import { distance } from '../../src/space/vector.ts';
import { warpPoint } from '../../src/space/warp.ts';
import { ArInNode, moved } from '../drivers/ar-in-node.ts';
import { ScriptedRecogniser } from '../drivers/scripted-recogniser.ts';

// Long enough for a still phone to take another picture.
const A_LOOK_MS = 1600;

class WithCamera extends ArInNode {
  override recogniser = new ScriptedRecogniser();
  /** Where each root frame is in the real room. */
  readonly #roomFromRoot = new Map();

  stickFirst(...texts: string[]) {
    const notes = texts.map((text, at) => this.stick(text, this.wall(at, 0.2)));
    this.#roomFromRoot.set(this.room.id, [this.ar.visit.value.frames.first, invert(this.sessionFromRoom)]);
    return notes;
  }

  /** The true answer for a room, or one that is out by a shift. */
  fix(room = this.room, shift = IDENTITY) {
    const [root, roomFromRoot] = this.#roomFromRoot.get(room.id);
    const visitFromRoot = compose(shift, compose(this.sessionFromRoom, roomFromRoot));
    return { room: room.id, root, warp: { visitFromRoot }, isInView: true };
  }

  /** Returns in the frame after the answer. */
  async recognise(...fixes) {
    this.recogniser.fixes = fixes;
    const count = this.recogniser.shots.length;
    while (this.recogniser.shots.length === count) await this.pass(20);
    await this.pass(20);
  }

  async leave() {
    this.ar.leave();
    await new Promise(setImmediate);
  }

  errorOf = ({ text, spot }) => distance(this.shown(text).point, spot.point);
}

async function comingBack() {
  const app = new WithCamera();
  app.startAr();
  const notes = app.stickFirst('boiler', 'fuses');
  app.comeBack(app.wall(2));
  await app.pass();
  return { app, notes };
}

async function withTwoRooms() {
  const app = new WithCamera();
  app.startAr();
  const notes = app.stickFirst('boiler', 'fuses');
  const { id } = app.room;
  app.steps.createRoom();
  app.stickFirst('coats');
  const hallId = app.room.id;
  app.comeBack(app.wall(2));
  app.notebook.chosenId.value = hallId;
  await app.pass();
  return { app, notes, kitchen: app.notebook.roomWithId(id), hall: app.room };
}

const up = (meters: number) => yawPose(0, [0, meters, 0]);

test('Find your notes says to look round, and goes when the camera has found them', async () => {
  const { app, notes } = await comingBack();
  expect(requestOf(app.finder, app.ar.locator, app.finder.asked.value)).toMatch(/^Look round.*Or tap/);
  expect(app.finder.otherPhotos(3)).toHaveLength(1);
  await app.recognise(app.fix());
  expect([app.finder, app.state, app.notices]).toEqual([undefined, 'Lined up', ['Found your notes.']]);
  app.expectInPlace(...notes);
});

test('a tap that was on its way starts and opens no note, and a later one does', async () => {
  const { app, notes } = await comingBack();
  const asked = app.asked(notes);
  await app.recognise(app.fix());
  app.tap(app.wall(2));
  await app.pass(1000);
  app.tap(moved(asked.spot, 0.2));
  expect(app.editor.note.value).toBeUndefined();
  app.stick('new', app.wall(2));
});

test('notes stuck after Skip stay put, and join the room when it is recognised', async () => {
  const { app, notes } = await comingBack();
  app.ar.liningUp.stop();
  const later = app.stick('later', app.wall(2));
  await app.recognise(app.fix());
  app.expectInPlace(...notes, later);
  app.comeBack(app.wall(1));
  await app.recognise(app.fix());
  app.expectInPlace(...notes, later);
});

test('"That is wrong" takes the notes away, parts what was joined by it, and asks again', async () => {
  const { app } = await comingBack();
  app.ar.liningUp.stop();
  const later = app.stick('later', app.wall(2));
  await app.recognise(app.fix(app.room, up(1)));
  app.answerNotice('That is wrong');
  await app.pass(A_LOOK_MS);
  expect([app.shown('boiler'), app.state]).toEqual([undefined, 'Lining up…']);
  expect(app.recogniser.refused).toEqual([app.fix().root]);
  expect(groupNotes(app.room.notes.value, app.room.links.value).size).toBe(2);
  app.expectInPlace(later);
});

test('"That is wrong" takes the place of the good news, and can itself be taken back', async () => {
  const { app, notes } = await comingBack();
  await app.recognise(app.fix());
  app.ar.liningUp.refuse();
  expect(app.notices).toEqual(['Taken back.']);
  app.answerNotice('It was right after all');
  await app.pass(A_LOOK_MS);
  expect(app.state).toBe('Lined up');
  app.expectInPlace(...notes);
});

test('"That is wrong" under the room’s name goes back to the room that was open', async () => {
  const { app, kitchen, hall } = await withTwoRooms();
  await app.recognise(app.fix(kitchen));
  expect(app.room).toBe(kitchen);
  app.ar.liningUp.refuse();
  await app.pass(A_LOOK_MS);
  expect(app.room).toBe(hall);
});

test('the camera leaves open the room to which Undo has gone', async () => {
  const { app, kitchen, hall } = await withTwoRooms();
  app.steps.renameRoom(hall, 'Hall');
  await app.recognise(app.fix(kitchen));
  app.undo();
  await app.recognise(app.fix(kitchen));
  expect(app.room).toBe(hall);
});

test('a wrong answer can still be refused after a nudge, and Undo does not bring it back', async () => {
  const { app } = await comingBack();
  await app.recognise(app.fix(app.room, up(1)));
  app.ar.liningUp.nudge('up');
  app.ar.liningUp.refuse();
  expect(app.shown('boiler')).toBeUndefined();
  app.undo();
  await app.recognise();
  expect(app.shown('boiler')).toBeUndefined();
});

test('taps that the camera replaced come back when its answer is refused', async () => {
  const { app, notes } = await comingBack();
  app.lineUp(notes);
  await app.recognise(app.fix(app.room, up(0.2)));
  expect(app.errorOf(notes[0])).toBeCloseTo(0.2);
  app.ar.liningUp.refuse();
  app.expectInPlace(...notes);
});

test('an answer that the recogniser takes back takes the notes with it', async () => {
  const { app } = await comingBack();
  await app.recognise(app.fix());
  await app.recognise();
  expect([app.shown('boiler'), app.state]).toEqual([undefined, 'Lining up…']);
  expect(app.announcement).toMatch(/no longer looks like/);
});

test('the camera improves on rough taps, but a nudge after that stands, and is what the room is taught', async () => {
  const { app, notes } = await comingBack();
  app.lineUp(notes.map((note) => ({ ...note, spot: moved(note.spot, 0, 0.05) })));
  await app.recognise(app.fix());
  app.expectInPlace(...notes);
  app.ar.liningUp.nudge('up');
  await app.recognise(app.fix(app.room, up(-0.03)));
  expect(app.errorOf(notes[0])).toBeCloseTo(0.01);
  await app.leave();
  expect(app.recogniser.lessons).toMatchObject([{ room: app.room.id, ties: [{ by: 'person' }] }]);
});

test.for([
  ['Yes, keep them', 0],
  ['No, go by the camera', 1],
] as const)('taps far from the camera’s answer stand until the person says "%s"', async ([label, meters]) => {
  const { app, notes } = await comingBack();
  app.lineUp(notes);
  await app.recognise(app.fix(app.room, up(1)));
  await app.pass(5000);
  app.expectInPlace(...notes);
  expect(app.recogniser.lessons?.filter(({ ties }) => ties[0].by !== 'own') ?? []).toEqual([]);
  app.answerNotice(label);
  await app.pass(A_LOOK_MS);
  expect(app.errorOf(notes[0])).toBeCloseTo(meters);
  expect(app.recogniser.refused).toHaveLength(1 - meters);
});

test('notes stuck while the tracker is 3% out in scale are stored where they truly are, however far apart', async () => {
  const { app } = await comingBack();
  const fix = app.fix();
  const warp = { ...fix.warp, bend: { centre: [0, 0, 0], stretch: 0.03, tilt: [0, 0, 0], knots: [] } } as never;
  await app.recognise({ ...fix, warp });
  await app.pass(600);
  const stuck = [app.stick('near', app.wall(2)), app.stick('far', app.wall(3))];
  app.expectInPlace(...stuck);
  const [group] = groupNotes(app.room.notes.value, app.room.links.value).values();
  expect(group).toHaveLength(4);
  for (const { note, place } of group) {
    expect(
      distance(warpPoint(warp, place.pose.position), app.ar.located.value.get(note.id).pose.position),
    ).toBeLessThan(0.003);
  }
  app.ar.liningUp.refuse();
  expect([...groupNotes(app.room.notes.value, app.room.links.value).values()].map(({ length }) => length)).toEqual([
    2, 2,
  ]);
});

test('the room in view is opened, and "That is wrong" goes back', async () => {
  const { app, notes, kitchen, hall } = await withTwoRooms();
  await app.recognise(app.fix(kitchen));
  expect(app.room).toBe(kitchen);
  app.expectInPlace(...notes);
  app.answerNotice('That is wrong');
  await app.pass(A_LOOK_MS);
  expect(app.room).toBe(hall);
});

test('a room that was chosen by hand stays open, and the other is only offered', async () => {
  const { app, notes, kitchen, hall } = await withTwoRooms();
  app.navigation.openRoom(hall);
  await app.recognise(app.fix(kitchen));
  expect(app.room).toBe(hall);
  app.answerNotice('Open it');
  await app.pass();
  app.expectInPlace(...notes);
});

test('the room is not changed under someone who is writing, or has just stuck a note in it', async () => {
  const { app, kitchen, hall } = await withTwoRooms();
  app.ar.liningUp.stop();
  app.tap(app.wall(2));
  app.editor.type('half a thou');
  await app.recognise(app.fix(kitchen));
  expect([app.room, app.editor.note.value.text]).toEqual([hall, 'half a thou']);
  app.editor.finish();
  await app.recognise(app.fix(kitchen));
  expect(app.room).toBe(hall);
});

test('after a loss of tracking the recogniser is told, and a jump that it finds is taken back for old and new notes', async () => {
  const { app, notes } = await comingBack();
  await app.recognise(app.fix());
  await app.pass(600);
  const later = app.stick('later', app.wall(2));
  app.loseTracking(100);
  await app.recognise(...app.recogniser.fixes);
  expect(app.recogniser.shots.at(-1).wasLost).toBe(false);

  const before = app.sessionFromRoom;
  app.loseTracking(1000);
  app.jumpTracker(0.3, [0.4, 0, 0.2]);
  app.frame();
  const meanwhile = app.stick('meanwhile', app.wall(3));
  app.recogniser.trueFromSeen = compose(before, invert(app.sessionFromRoom));
  await app.recognise(...app.recogniser.fixes);
  expect(app.recogniser.shots.at(-1).wasLost).toBe(true);
  app.expectInPlace(...notes, later, meanwhile);
  app.comeBack(app.wall(1));
  await app.recognise(app.fix());
  app.expectInPlace(...notes, later, meanwhile);
});

test('a note on a plain wall gets a warning once it is written, and word when that is put right', async () => {
  const app = new WithCamera();
  app.recogniser.surroundings = 'plain';
  app.startAr();
  app.tap(app.wall(0));
  app.editor.type('hook');
  await app.pass(A_LOOK_MS);
  expect(app.announcement).toBeUndefined();
  app.editor.finish();
  await app.pass(200);
  expect(app.announcement).toMatch(/too little.*Step back and look round/);
  app.recogniser.surroundings = 'findable';
  await app.pass(A_LOOK_MS);
  expect(app.announcement).toMatch(/^That will do/);
});

test('pictures never queue, and few are taken while it rests', async () => {
  const { app } = await comingBack();
  let answer: () => void;
  const countDuring = async (milliseconds: number) => {
    const before = app.recogniser.shots.length;
    for (let step = 0; step < milliseconds / 100; step++) {
      app.lookAt(app.wall(step % 2));
      await app.pass(100);
    }
    return app.recogniser.shots.length - before;
  };
  app.recogniser.delay = new Promise((resolve) => (answer = resolve));
  expect(await countDuring(2000)).toBe(1);
  answer();
  expect(await countDuring(2000)).toBeGreaterThan(15);
  app.recogniser.pace = 'resting';
  expect(await countDuring(6000)).toBeLessThan(6);
});

test('a first visit teaches its room in its own frame, soon and at its end, and one without notes teaches nothing', async () => {
  const app = new WithCamera();
  app.startAr();
  await app.pass(5000);
  expect(app.recogniser.lessons).toBeUndefined();
  app.stickFirst('boiler');
  const lesson = { room: app.room.id, ties: [{ root: app.ar.visit.value.frames.first, by: 'own' }] };
  await app.pass(5000);
  expect(app.recogniser.lessons).toMatchObject([lesson]);
  app.recogniser.lessons = undefined;
  await app.leave();
  expect([app.recogniser.lessons, app.recogniser.running]).toMatchObject([[lesson], 0]);
});

test('the switch and the eraser make a running session forget, and store nothing', async () => {
  const { app } = await comingBack();
  await app.recognise(app.fix());
  app.recogniser.lessons = undefined;
  app.learned.set(app.room.id, new Uint8Array(1));
  await eraseLearned(app.commands);
  expect([app.learned.size, app.recogniser.running, app.state]).toEqual([0, 0, 'Lined up']);
  app.commands.settings.recognisesRooms.value = false;
  const count = app.recogniser.shots.length;
  await app.pass(5000);
  await app.leave();
  expect([app.recogniser.shots.length, app.recogniser.lessons]).toEqual([count, undefined]);
});

test('a recogniser that keeps failing is given up, and taps do as they always did', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { app, notes } = await comingBack();
  app.recogniser.failure = new Error('out of memory');
  const count = app.recogniser.shots.length;
  await app.pass(5000);
  expect(app.recogniser.shots.length - count).toBe(3);
  expect(requestOf(app.finder, app.ar.locator, app.finder.asked.value)).toMatch(/^Tap the spot/);
  app.lineUp(notes);
  app.expectInPlace(...notes);
});
