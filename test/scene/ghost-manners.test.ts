import { expect, test } from 'vitest';
import { ReadingWatch, roomForGhost } from '../../src/scene/reading/ghost-manners.ts';
import { yawPose } from '../../src/space/pose.ts';
import { rayFrom } from '../../src/space/ray.ts';
import { drawnAt, facingWall } from './drawn.ts';

const roomAmong = (notes, labels = []) => roomForGhost(yawPose(0), { notes: new Set(notes), labels }, facingWall(1));

test('the ghost gives way to any part of a paper or label, at any depth, and fades as it nears one', () => {
  const tall = drawnAt(0, 0.35);
  expect(roomAmong([tall])).toBe(1);
  tall.lettered = { ...tall.lettered, height: 0.375 };
  expect(roomAmong([tall]), 'the foot of a tall note').toBe(0);
  expect(roomAmong([drawnAt(0.14, 0.14)]), 'a corner').toBe(0);
  expect(roomAmong([drawnAt(0.28, 0, -2)]), 'a note far behind it').toBe(0);
  expect(roomAmong([], [{ x: 40, y: 40, width: 100, height: 24 }]), 'a label').toBe(0);
  expect(roomAmong([drawnAt(0.17, 0)])).toBeCloseTo(0.5, 1);
  expect(roomAmong([drawnAt(0.2, 0)])).toBe(1);
});

test('the ghost fades for someone who holds still by a legible note, and not for one who aims at bare wall', () => {
  const watch = new ReadingWatch();
  let nowMs = 0;
  function opacityAfter(seconds: number, view, notes) {
    watch.ghostOpacity(rayFrom(view.pose), notes, view, nowMs);
    nowMs += 1000 * seconds;
    return watch.ghostOpacity(rayFrom(view.pose), notes, view, nowMs);
  }
  const notes = [drawnAt(0, 0.25)];
  expect(opacityAfter(0.5, facingWall(1), notes)).toBe(1);
  expect(opacityAfter(1, facingWall(1, 0.02), notes)).toBeLessThan(0.3);
  expect(opacityAfter(0, facingWall(1, 0.1), notes), 'moving on').toBe(1);
  expect(opacityAfter(9, facingWall(1, 0.3), notes), 'with the note at the edge').toBe(1);
  expect(opacityAfter(9, facingWall(3), notes), 'too far to read').toBe(1);
  expect(opacityAfter(9, facingWall(1), []), 'in an empty room').toBe(1);
});
