import { expect, test } from 'vitest';
import { isHidden } from '../../src/scene/paper/drawn-note.ts';
import { HiddenNotes } from '../../src/scene/reading/hidden-notes.ts';
import { poseFacing } from '../../src/space/pose.ts';
import { lookingAt, minus, projectionFor, seeded, throughPixel, turn, type Point } from '../drivers/geometry.ts';
import { castRay, type Surface } from '../drivers/scanned-room.ts';
import { drawnAt } from './drawn.ts';

const [COLUMNS, ROWS] = [90, 160];
const FRAME_MS = 33;

const board = (centre: Point, width: number): Surface => {
  return { label: '', centre, width, height: 30, normal: [0, 0, 1], right: [1, 0, 0], up: [0, 1, 0] };
};
const WALL = board([0, 0, 0], 30);

/** Depth as bad as a phone's: coarse, some percent out, with holes, smeared edges and the odd wild frame. */
function roughDepth(surfaces: Surface[], eye: Point, random) {
  const matrix = lookingAt(eye, [0, 0, 0]);
  const bias = random.next() < 0.05 ? 0.5 : 1 + random.between(-0.07, 0.07);
  const trueAt = (column: number, row: number) =>
    castRay(surfaces, eye, turn(matrix, throughPixel(column + 0.5, row + 0.5, COLUMNS, ROWS)))[0]?.reach ?? Infinity;
  function metersAt(x: number, y: number) {
    const smeared = Math.min(...[-2, 0, 2].map((by) => trueAt(Math.floor(x * COLUMNS) + by, Math.floor(y * ROWS))));
    return random.next() < 0.15 || smeared === Infinity ? 0 : smeared * bias * (1 + 0.02 * random.gaussian());
  }
  const worldFromView = poseFacing(eye, minus(eye, [0, 0, 0]), [0, 1, 0]);
  return { worldFromView, projection: projectionFor(COLUMNS, ROWS), metersAt };
}

function watch(notes) {
  const changes: boolean[] = [];
  const random = seeded(3);
  const hidden = new HiddenNotes((drawn, clarity) => {
    drawn.clarity.jump(clarity);
    changes.push(isHidden(drawn));
  });
  let nowMs = 0;
  let reads = 0;
  function look(surfaces: Surface[], eye: Point, seconds: number) {
    for (let frame = 0; frame < (1000 * seconds) / FRAME_MS; frame++) {
      const depth = roughDepth(surfaces, eye, random);
      const metersAt = (x: number, y: number) => {
        reads++;
        return depth.metersAt(x, y);
      };
      nowMs += FRAME_MS;
      hidden.look(notes, { ...depth, metersAt }, nowMs);
    }
  }
  return { look, changes, reads: () => reads };
}

test('rough depth never fades a note on its own wall, near or far, at any slant, even lined up 8 cm into it', () => {
  const { look, changes } = watch([drawnAt(0, 0), drawnAt(0, 0, -0.08)]);
  for (const meters of [0.4, 1, 2.5, 5, 8]) {
    for (const slant of [0, 0.8, 1.3, 1.5]) look([WALL], [meters * Math.sin(slant), 0, meters * Math.cos(slant)], 10);
  }
  expect(changes).toEqual([]);
});

test('nor does the smeared edge of a cupboard that it is just clear of', () => {
  const { look, changes } = watch([drawnAt(0, 0)]);
  for (const meters of [2, 4]) look([WALL, board([0.56, 0, 1], 1)], [0, 0, meters], 20);
  expect(changes).toEqual([]);
});

test('a note behind a cupboard fades within a second, stays so, and is back soon after the person steps aside', () => {
  const { look, changes } = watch([drawnAt(0, 0)]);
  const room = [WALL, board([0, 0, 0.6], 0.8)];
  look(room, [0, 0, 2], 1);
  expect(changes).toEqual([true]);
  look(room, [0, 0, 2], 30);
  look([], [0, 0, 2], 0.3);
  look(room, [0, 0, 2], 1);
  expect(changes, 'a brief hole in the depth changes nothing').toEqual([true]);
  look(room, [2, 0, 1], 0.4);
  expect(changes).toEqual([true, false]);
  look(room, [0, 0, 2], 1);
  look([], [0, 0, 2], 1.2);
  expect(changes, 'without depth, a note is taken to be in sight').toEqual([true, false, true, false]);
});

test('a note on the far side of a wall is faint, with or without depth', () => {
  const { look, changes } = watch([drawnAt(0, 0)]);
  look([], [0, 0, -2], 1);
  expect(changes).toEqual([true]);
});

test('and is clear from the first look once the person has walked round to it, even where there is no depth', () => {
  const { look, changes } = watch([drawnAt(0, 0)]);
  look([], [0, 0, -2], 1);
  look([], [0.3, 0, 1], 0.03);
  expect(changes).toEqual([true, false]);
});

test('the open note, and one that was stuck at a guessed distance, are never faded', () => {
  const guessed = drawnAt(0, 0, 0, { place: { kind: 'real', source: 'distance' } });
  const { look, changes } = watch([guessed, Object.assign(drawnAt(0, 0), { isSelected: true })]);
  look([board([0, 0, 1], 5)], [0, 0, 2], 3);
  expect(changes).toEqual([]);
});

test('a frame reads 72 points however many notes are in view, and each note gets its turn', () => {
  const notes = Array.from({ length: 200 }, (_, at) => drawnAt(0, at / 200));
  const { look, reads } = watch(notes);
  look([board([0, 0, 1], 5)], [0, 0, 2], 9.9);
  expect(reads()).toBe(72 * 300);
  expect(notes.filter(isHidden)).toHaveLength(200);
});

test('notes that are shown at a guess while the room is lined up do not fade further inside their wall', () => {
  const guess = drawnAt(0, 0, -0.5);
  guess.shown = { ...guess.shown, opacity: 0.35 };
  const { look, changes } = watch([guess]);
  look([WALL], [0, 0, 1], 3);
  expect(changes).toEqual([]);
});

test('a note that is still off the screen is not faded by what stands at the screen’s edge', () => {
  const { look, changes } = watch([drawnAt(1.4, 0)]);
  look([WALL, board([0.4, 0, 1], 0.3)], [0, 0, 2], 3);
  expect(changes).toEqual([]);
});
