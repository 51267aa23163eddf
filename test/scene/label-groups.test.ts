import { expect, test } from 'vitest';
import { LabelGroups } from '../../src/scene/paper/label-groups.ts';
import { yawPose } from '../../src/space/pose.ts';
import { seeded } from '../drivers/geometry.ts';
import { drawnAt, facingWall, viewFrom } from './drawn.ts';

/** All on the screen from 4 m. Their labels are of all widths. */
function scattered(count: number, seed: number) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => {
    const drawn = drawnAt(random.between(-1, 1), random.between(-2, 2), random.between(-0.5, 0.5));
    return Object.assign(drawn, { labelWidthPx: random.between(30, 190) });
  });
}

/** Each arrangement makes room for the counts of the one before. */
const settled = (groups: LabelGroups, notes, view) =>
  Array.from({ length: 6 }, () => groups.arrange(notes, view)).at(-1);
const idsIn = (groups) => groups.map(({ notes }) => notes.map(({ serial }) => serial).join()).sort();

test.each([3, 40, 2000])(
  'each of %i far notes is on one label, and no label collides or leaves the screen',
  (count) => {
    const notes = scattered(count, count);
    const groups = settled(new LabelGroups(), notes, facingWall(4));
    const labelled = groups.flatMap((group) => group.notes);
    expect([labelled.length, new Set(labelled).size]).toEqual([count, count]);
    for (const [index, { rect: a }] of groups.entries()) {
      expect(Math.max(-a.x, a.x + a.width)).toBeLessThanOrEqual(195);
      expect(Math.max(-a.y, a.y + a.height)).toBeLessThanOrEqual(390);
      for (const { rect: b } of groups.slice(index + 1))
        expect(a.x >= b.x + b.width || b.x >= a.x + a.width || Math.abs(a.y - b.y) >= a.height).toBe(true);
    }
  },
);

test('notes that are well apart have a label each, however many, and one that can be read has none', () => {
  const notes = Array.from({ length: 36 }, (_, at) => drawnAt(at % 2 ? 0.7 : -0.7, 0.26 * Math.floor(at / 2) - 2.3));
  expect(settled(new LabelGroups(), [...notes, drawnAt(0, 0, 3)], facingWall(4))).toHaveLength(36);
});

test('a trembling hand does not part and join labels by turns', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const notes = scattered(25, seed);
    const random = seeded(seed);
    const groups = new LabelGroups();
    const tremble = () => facingWall(4 + random.between(-0.02, 0.02), random.between(-0.01, 0.01));
    const seen = Array.from({ length: 200 }, () => idsIn(groups.arrange(notes, tremble())).join(' '));
    const changes = seen.filter((each, at) => each !== seen[at - 1]);
    expect(changes, `seed ${seed} came back to an earlier grouping`).toEqual([...new Set(changes)]);
  }
});

test('a shared label has the words of a note in plain sight, and of each in turn as they are opened', () => {
  const [hidden, near, middle, far] = [0.3, 0.2, 0.1, 0].map((z) => drawnAt(0, 0, z));
  hidden.clarity.jump(0.3);
  const groups = new LabelGroups();
  const firsts = Array.from({ length: 4 }, () => {
    const [{ first }] = groups.arrange([far, hidden, middle, near], facingWall(4));
    groups.sendBack(first.drawn);
    return first.drawn.serial;
  });
  expect(firsts).toEqual([near, middle, far, near].map(({ serial }) => serial));
});

test('a near note gets a label when it is seen edge on, and in AR from behind', () => {
  const labelsFrom = (radians: number, labelsBacks: boolean) => {
    const pose = yawPose(radians, [Math.sin(radians), 0, Math.cos(radians)]);
    return new LabelGroups().arrange([drawnAt(0, 0)], { ...viewFrom(pose), labelsBacks }).length;
  };
  expect([0, 1, 1.45, 3].map((radians) => labelsFrom(radians, true))).toEqual([0, 0, 1, 1]);
  expect(labelsFrom(3, false)).toBe(0);
});

test('a note that drifts from its group gets a label of its own, and one that comes nearer takes the group’s', () => {
  const [first, leaving, staying] = [0.2, 0.1, 0].map((z) => drawnAt(0, 0, z));
  const groups = new LabelGroups();
  const firsts = () => groups.arrange([staying, leaving, first], facingWall(4)).map((group) => group.first.drawn);
  expect(firsts()).toEqual([first]);
  leaving.worldPose = yawPose(0, [0, 1, 0]);
  expect(firsts()).toEqual([first, leaving]);
  staying.worldPose = yawPose(0, [0, 0, 1]);
  expect(firsts()).toEqual([staying, leaving]);
});

test('no label lies under the controls at the top or the foot of the screen, and no note loses its own', () => {
  const header = { x: -183, y: -354, width: 366, height: 48 };
  const dock = { x: -90, y: 322, width: 180, height: 54 };
  const notes = [drawnAt(0, 2.5), drawnAt(-1, 2), drawnAt(1, 2.2), drawnAt(0, -2.55)];
  const groups = settled(new LabelGroups(), notes, { ...facingWall(4), controls: [header, dock] });
  expect(groups.flatMap((group) => group.notes)).toHaveLength(4);
  for (const { rect } of groups) {
    expect(rect.y).toBeGreaterThan(header.y + header.height);
    expect(rect.y + rect.height).toBeLessThan(dock.y);
  }
});
