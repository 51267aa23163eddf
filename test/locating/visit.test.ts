import { expect, test } from 'vitest';
import { useMarker } from '../../src/locating/room-marker.ts';
import { rootOf } from '../../src/notes/frames.ts';
import { Room } from '../../src/notes/room.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { tapErrors } from '../bench/line-up.ts';
import { seeded } from '../drivers/geometry.ts';
import { readRoom } from '../drivers/read-room.ts';
import { spotOn, widestWalls } from '../drivers/scanned-room.ts';
import { EXACT, SimulatedVisit, percentile, scatterSpots } from '../drivers/simulated-visit.ts';

const surfaces = readRoom('living_room');
const walls = widestWalls(surfaces);

function roomWith(spots, noise = EXACT) {
  const room = new Room('room');
  const truth = new Map();
  const random = seeded(5);
  new SimulatedVisit(room, random, noise).stick(spots, truth);
  return { room, truth, random, comeBack: (error = noise) => new SimulatedVisit(room, random, error) };
}

test('two noisy taps put notes within 3 cm, and 95 in 100 within 8', () => {
  const { errors, retried } = tapErrors({ trials: 30, withPlanes: false, seed: 9 });
  expect(percentile(errors, 0.5)).toBeLessThan(0.03);
  expect(percentile(errors, 0.95)).toBeLessThan(0.08);
  expect(retried).toBeLessThan(0.02);
});

test('twenty noisy visits, each adding a note, leave the old notes where they were', () => {
  const { room, truth, random, comeBack } = roomWith(scatterSpots(surfaces, seeded(1), 5));
  const before = room.notes.value;
  const oldTruth = new Map(truth);
  for (let count = 0; count < 20; count++) {
    const person = new SimulatedVisit(room, random);
    person.lineUp(truth);
    person.stick(scatterSpots(surfaces, random, 1), truth);
  }
  expect(room.notes.value.filter(({ id }) => oldTruth.has(id))).toEqual(before);
  const last = comeBack(EXACT);
  last.lineUp(truth);
  expect(last.errors(truth)).toHaveLength(25);
  expect(percentile(last.errors(truth), 0.5)).toBeLessThan(0.04);
});

test('the second note asked for is the one that best fixes the heading', () => {
  const { truth, comeBack } = roomWith([spotOn(walls[0], -2), spotOn(walls[0], -1.8), spotOn(walls[0], 1)]);
  const person = comeBack();
  person.visit.findMissing();
  const ask = () => truth.get(person.visit.finder.value.asked.value.note.id);
  const first = ask();
  person.visit.answer(person.placeAt(first), []);
  expect(Math.hypot(...first.point.map((value, i) => value - ask().point[i]))).toBeCloseTo(3);
});

test('one note on a table needs one tap, and takes its heading from where the person stands', () => {
  const { truth, comeBack } = roomWith([spotOn(surfaces.find(({ label }) => label === 'TABLE'))]);
  const person = comeBack();
  expect(person.lineUp(truth)).toBe(1);
  const [{ pose }] = person.visit.locate(person.visit.room.notes.value);
  const expected = person.placeAt([...truth.values()][0]).pose;
  expect(Math.abs(pose.orientation.reduce((sum, value, i) => sum + value * expected.orientation[i], 0))).toBeCloseTo(
    1,
    4,
  );
});

test('a wrong first tap is outvoted by two that agree', () => {
  const { truth, comeBack } = roomWith([spotOn(walls[0]), spotOn(walls[1]), spotOn(walls[2])]);
  const person = comeBack();
  const { visit } = person;
  visit.findMissing();
  const asked = () => truth.get(visit.finder.value.asked.value.note.id);
  visit.answer(person.placeAt(spotOn(asked().surface, 1.2, 0.4)), []);
  visit.answer(person.placeAt(asked()), []);
  expect(visit.isLinedUp.value).toBe(false);
  visit.finder.value.askAnother();
  visit.answer(person.placeAt(asked()), []);
  expect(Math.max(...person.errors(truth))).toBeLessThan(0.002);
  expect(person.errors(truth)).toHaveLength(3);
});

test('notes stuck before lining up join the room in that same visit', () => {
  const { truth, comeBack } = roomWith([spotOn(walls[0]), spotOn(walls[1])]);
  const skipper = comeBack();
  skipper.stick([spotOn(walls[2])], truth);
  skipper.lineUp(truth);
  const next = comeBack();
  next.lineUp(truth);
  expect(next.errors(truth).filter((error) => error < 0.002)).toHaveLength(3);
});

test('frames that merged documents have linked in a loop still agree on one root', () => {
  const link = (parent) => ({ parent, parentFromFrame: IDENTITY });
  const links = new Map([
    ['b', link('c')],
    ['c', link('b')],
    ['a', link('c')],
  ]);
  expect(['a', 'b', 'c'].map((frame) => rootOf(frame, links).root)).toEqual(['b', 'b', 'b']);
});

test('a visit that one wrong tap joined wrongly can be parted, and joined again rightly', () => {
  const { truth, comeBack } = roomWith([spotOn(walls[0], -1)]);
  const mistaken = comeBack();
  mistaken.visit.findMissing();
  mistaken.visit.answer(mistaken.placeAt(spotOn(walls[0], -0.2)), []);
  mistaken.stick([spotOn(walls[0], 1)], truth);

  const person = comeBack();
  expect(person.lineUp(truth), 'honest taps never agree').toBe(6);
  expect(person.visit.finder.value.canKeepFirst.value).toBe(true);
  person.visit.keepFirstTap();
  expect([person.visit.unfoundCount.value, person.lineUp(truth)]).toEqual([1, 1]);
  const later = comeBack();
  expect(later.lineUp(truth)).toBe(2);
  expect(later.errors(truth)).toEqual([expect.closeTo(0), expect.closeTo(0)]);
});

test('the first tap stands if the only other note is deleted meanwhile', () => {
  const { room, truth, comeBack } = roomWith([spotOn(walls[0], -1), spotOn(walls[0], 1)]);
  const person = comeBack();
  const askedId = () => person.visit.finder.value.asked.value.note.id;
  person.visit.findMissing();
  person.visit.answer(person.placeAt(truth.get(askedId())), []);
  room.deleteNote(askedId());
  person.visit.settleIfAnswered();
  expect(person.errors(truth)).toEqual([expect.closeTo(0)]);
});

const seenAt = (person, spot) => ({ pose: person.placeAt(spot).pose, size: 1 });

test('a marker that an undone line-up has cut off claims nothing, and is remembered anew', () => {
  const { truth, comeBack } = roomWith([spotOn(walls[0]), spotOn(walls[1])]);
  const marker = spotOn(walls[2]);
  const hasty = comeBack();
  const undo = hasty.visit.checkpoint();
  hasty.lineUp(truth);
  expect(useMarker(hasty.visit, seenAt(hasty, marker))).toBe('remembered');
  undo();
  expect(useMarker(hasty.visit, seenAt(hasty, marker))).toBe('needs-lining-up');

  const next = comeBack();
  expect([useMarker(next.visit, seenAt(next, marker)), next.errors(truth)]).toEqual(['needs-lining-up', []]);
  next.lineUp(truth);
  expect(useMarker(next.visit, seenAt(next, marker))).toBe('remembered');
  expect(useMarker(next.visit, seenAt(next, marker))).toBe('in-place');

  const last = comeBack();
  expect(useMarker(last.visit, seenAt(last, marker))).toBe('lined-up');
  expect(last.errors(truth)).toEqual([expect.closeTo(0), expect.closeTo(0)]);
});

test('undoing a line-up leaves the links that something else has made since', () => {
  const { room, truth, comeBack } = roomWith([spotOn(walls[0])]);
  const person = comeBack();
  const undo = person.visit.checkpoint();
  person.lineUp(truth);
  person.stick([spotOn(walls[1])], truth);
  room.storedLinks.set('imported', { frame: 'imported', parent: 'other', parentFromFrame: IDENTITY });
  undo();
  expect([...room.links.value.keys()]).toEqual(['imported']);
});
