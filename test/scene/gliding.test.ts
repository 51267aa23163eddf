import { expect, test } from 'vitest';
import { blankNote, glidingPose, holdBack } from '../../src/scene/paper/drawn-note.ts';
import { yawPose } from '../../src/space/pose.ts';
import { advanceAll } from '../../src/space/spring.ts';

const FRAME_SECONDS = 1 / 30;
const note = { id: 'note', text: 'milk', size: 1, place: { kind: 'real' } };
const shownAt = (x: number, changes = {}) => ({ note, pose: yawPose(0, [x, 1, 0]), isRecognised: true, ...changes });

/** Shows a note elsewhere, as the layer does, and gives where it is drawn in each of some frames. */
function pathAfter(drawn, shown, frames: number) {
  holdBack(drawn, shown);
  drawn.shown = shown;
  return Array.from({ length: frames }, () => {
    advanceAll(drawn.lag, FRAME_SECONDS);
    return glidingPose(drawn).position[0];
  });
}

test('a note glides to the camera’s better estimates, even one that comes on the way, by under a centimetre a frame', () => {
  const drawn = blankNote(shownAt(0) as never, 0);
  const path = [0, ...pathAfter(drawn, shownAt(0.1), 8), ...pathAfter(drawn, shownAt(0.04), 90)];
  const steps = path.slice(1).map((x, at) => Math.abs(x - path[at]));
  expect(Math.max(...steps)).toBeLessThan(0.01);
  expect(path.at(-1)).toBe(0.04);
});

test('a note that the person has moved or nudged goes there at once, even in mid-glide', () => {
  for (const changes of [{ note: { ...note, place: { kind: 'real' } } }, { isRecognised: false }]) {
    const drawn = blankNote(shownAt(0) as never, 0);
    pathAfter(drawn, shownAt(0.1), 2);
    expect(pathAfter(drawn, shownAt(0.5, changes), 1)).toEqual([0.5]);
  }
});
