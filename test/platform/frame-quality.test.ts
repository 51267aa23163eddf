import { expect, test } from 'vitest';
import { FrameQuality } from '../../src/platform/xr/frame-quality.ts';
import { seeded } from '../drivers/geometry.ts';

interface Load {
  fullWorkMs?: number;
  turnMs?: number;
  advice?: number;
}

/** A device that shows a frame at the first of its turns after the frame is ready. */
function deviceAt(hertz?: number) {
  const quality = new FrameQuality();
  const random = seeded(1);
  let nowMs = 0;
  let current = quality.onFrame(nowMs, hertz, undefined);
  /** Runs for a time, and gives each scale that was taken up, and the share of frames that missed their turn. */
  return function run(seconds: number, { fullWorkMs = 5, turnMs = 1000 / (hertz ?? 30), advice }: Load = {}) {
    const scales: number[] = [];
    const endMs = nowMs + 1000 * seconds;
    let frames = 0;
    let missed = 0;
    while (nowMs < endMs) {
      const turns = Math.ceil((fullWorkMs * current.scale ** 2) / turnMs);
      nowMs += turns * turnMs * random.between(0.85, 1.15);
      frames++;
      if (turns > 1) missed++;
      const next = quality.onFrame(nowMs, hertz, advice);
      if (next !== current) scales.push(next.scale);
      current = next;
    }
    return { scales, missedShare: missed / frames, ...current };
  };
}

test('a camera’s steady 30 or 60 Hz is not lateness, nor is a change between them, or a stall', () => {
  const run = deviceAt();
  for (const turnMs of [1000 / 30, 1000 / 60, 1000 / 30, 1000 / 24]) expect(run(60, { turnMs }).scales).toEqual([]);
  expect(run(3, { turnMs: 3000 }).scales).toEqual([]);
  expect(run(0.1, { turnMs: 300 }).scales).toEqual([]);
  expect(run(10).scales).toEqual([]);
});

test.each([undefined, 90])(
  'late frames lower the size and samples just enough, until there is time (%s Hz)',
  (hertz) => {
    const run = deviceAt(hertz);
    const heavy = run(4, { fullWorkMs: 1800 / (hertz ?? 30) });
    expect(heavy.scales).toEqual([0.85, 0.7]);
    expect(heavy.sampleShare).toBeLessThan(0.5);
    expect(run(15).scales).toEqual([0.85, 1]);
  },
);

test('under a lasting load it tries a step up ever more rarely', () => {
  const run = deviceAt();
  run(300, { fullWorkMs: 60 });
  const later = run(600, { fullWorkMs: 60 });
  expect(later.scales.length).toBeLessThanOrEqual(6);
  expect(later.missedShare).toBeLessThan(0.01);
});

test('the browser’s advice lowers it before any frame is missed, and holds it there', () => {
  const run = deviceAt();
  expect(run(60, { advice: 0.65 })).toMatchObject({ scales: [0.85, 0.7], missedShare: 0 });
  expect(run(10, { advice: 1 }).scales).toEqual([0.85, 1]);
});

test('a slow camera, which no lowering can help, gets full quality back and keeps it', () => {
  const run = deviceAt();
  expect(run(120, { turnMs: 1000 / 15 }).scales).toEqual([0.85, 0.7, 0.5, 1]);
  run(5);
  expect(run(4, { fullWorkMs: 60 }).scales, 'lateness counts again once the camera is quick').toEqual([0.85, 0.7]);
});

test.each([0.1, 1])('stalls in the first %s s do not leave a slow camera at the lowest quality for good', (seconds) => {
  const run = deviceAt();
  const { scales } = run(seconds, { turnMs: 400 });
  expect([...scales, ...run(60, { turnMs: 1000 / 15 }).scales]).toEqual([0.85, 0.7, 0.5, 1]);
});
