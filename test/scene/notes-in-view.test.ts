import { expect, test } from 'vitest';
import { paperExtent } from '../../src/notes/paper-size.ts';
import { NotesInView } from '../../src/scene/paper/notes-in-view.ts';
import { viewInAr } from '../../src/scene/reading/ar-view.ts';
import { DriftMap } from '../../src/space/drift.ts';
import { findOnScreen } from '../../src/space/lens.ts';
import { compose, invert, poseFacing, yawPose } from '../../src/space/pose.ts';
import { cornersOf } from '../../src/space/ray.ts';
import { projectionFor, seeded } from '../drivers/geometry.ts';
import { drawnAt, facingWall } from './drawn.ts';

const asItIs = (pose) => pose;

function roomOf(notes) {
  const held = new Set();
  const batches = { add: (drawn) => held.add(drawn), delete: (drawn) => held.delete(drawn), place: () => {} };
  const inView = new NotesInView(new Map(notes.map((drawn) => [drawn.shown.note.id, drawn])), batches);
  for (const drawn of notes) inView.reshape(drawn);
  return { inView, held };
}

test('no note that shows is left out, with a rolled phone, a lens off centre and anchors that disagree', () => {
  const random = seeded(5);
  const anyPose = (meters: number) => poseFacing(random.jitter(meters), random.jitter(1), random.jitter(1));
  const notes = Array.from({ length: 1000 }, () => {
    const drawn = drawnAt(0, 0, 0, { size: random.between(0.5, 3) });
    drawn.shown = { ...drawn.shown, pose: anyPose(2) };
    drawn.lettered = { ...drawn.lettered, height: random.between(0.15, 0.375) };
    return drawn;
  });
  const { inView, held } = roomOf(notes);
  const drift = new DriftMap();
  drift.cover(notes.map(({ shown }) => shown.pose.position));
  const projection = projectionFor(390, 780).with(8, 0.1).with(9, -0.06);
  let shownCount = 0;
  let heldCount = 0;
  for (let round = 0; round < 60; round++) {
    const shared = yawPose(random.between(-3, 3), random.jitter(1));
    const apart = round % 2 ? 0.15 : 0;
    const driftOf = () => compose(shared, yawPose((apart * random.gaussian()) / 3, random.jitter(apart)));
    drift.measure(new Map(drift.pins.map((pin) => [pin, driftOf()])));
    const viewer = anyPose(1);
    inView.advance(0, viewInAr(viewer, projection, drift, 780), (pose) => drift.toSession(pose));
    const showing = notes.filter(({ shown, lettered }) => {
      const inViewSpace = compose(invert(viewer), drift.toSession(shown.pose));
      const corners = cornersOf(inViewSpace, paperExtent(lettered.height, shown.note.size));
      return corners.some((corner) => findOnScreen(projection, corner, 0));
    });
    expect(showing.filter((drawn) => !held.has(drawn))).toHaveLength(0);
    shownCount += showing.length;
    heldCount += held.size;
  }
  expect(shownCount).toBeGreaterThan(1000);
  expect(heldCount).toBeLessThan((60 * notes.length) / 3);
});

test('deleting a note loses no other, and a dragged note is drawn wherever it came from', () => {
  const [gone, here, away] = [drawnAt(0, 0), drawnAt(0.2, 0), drawnAt(9, 0)];
  const { inView, held } = roomOf([gone, away, here]);
  inView.delete(gone);
  inView.advance(0, facingWall(1), asItIs);
  expect([...held]).toEqual([here]);
  inView.drag({ id: away.shown.note.id, worldPose: yawPose(0), size: 1 });
  inView.advance(0, facingWall(1), asItIs);
  expect([...held]).toEqual([here, away]);
  inView.advance(0, facingWall(1), undefined);
  expect([...held]).toEqual([]);
});

test('in a crowded room, a pile is stacked by the time that it comes into view', () => {
  const pile = [drawnAt(-9, 0), drawnAt(-9, 0), drawnAt(-9, 0)];
  const { inView } = roomOf([...Array.from({ length: 300 }, (_, at) => drawnAt(at, 0)), ...pile]);
  inView.advance(0, facingWall(1), asItIs);
  inView.advance(0, facingWall(1, -9), asItIs);
  expect(pile.map(({ layer }) => layer)).toEqual([1, 2, 3]);
});
