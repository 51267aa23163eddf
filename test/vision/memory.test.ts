import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeLearned } from '../../src/notes/exchange/learned-files.ts';
import { distance, normalize, type Vec3 } from '../../src/space/vector.ts';
import { MOST_BYTES, MemoryError, readMemory, unpackView, writeMemory } from '../../src/vision/memory/format.ts';
import { positionOf } from '../../src/vision/memory/point.ts';
import { thinned } from '../../src/vision/memory/thinning.ts';
import { seeded } from '../drivers/geometry.ts';

function viewWith(count: number, { frame = 'first', seed = 1, spread = 0.5, eye = [1, 1.5, -2] as Vec3 } = {}) {
  const random = seeded(seed);
  const points = Array.from({ length: count }, () => ({
    eye,
    ray: normalize([spread * random.gaussian(), spread * random.gaussian(), -1]),
    nearness: 0.5,
    nearnessError: 0.01,
    grainRadians: 0.002,
    contrast: random.pick([0, 0.004, 0.125]),
    descriptor: Uint8Array.from({ length: 32 }, () => 256 * random.next()),
    standing: random.pick([-2, 0, 4]),
    isDoubted: random.next() < 0.1,
  }));
  return { id: count, frame, tieErrorMeters: 0.25, points };
}

const read = (bytes: Uint8Array) => readMemory(bytes).map(unpackView);

test('what is written is read back to a millimetre, from wherever in a buffer it lies', () => {
  const views = [viewWith(50), viewWith(0), viewWith(3, { frame: 'a-longer-id', seed: 2 })];
  const shifted = Uint8Array.of(0, ...writeMemory(views)).subarray(1);
  const [first, second, ...rest] = read(shifted);
  expect([first.frame, second.frame, second.tieErrorMeters, rest]).toEqual(['first', 'a-longer-id', 0.25, []]);
  for (const [index, point] of views[0].points.entries()) {
    const { descriptor, contrast, standing, isDoubted } = point;
    expect(first.points[index]).toMatchObject({ descriptor, contrast, standing, isDoubted });
    expect(distance(positionOf(first.points[index]), positionOf(point))).toBeLessThan(0.001);
  }
});

test('version 2 is read as docs/formats.md describes it', () => {
  const header = '484e524d' + '02000000';
  const view = '0100' + '0200' + '0000803f' + '00000040' + '00004040' + '0ad7233c' + '07000000' + '61620000';
  const facts = '0000' + '0000' + '0180' + 'a00f' + '5000' + 'c800' + 'ffff' + '6500';
  const [{ id, frame, tieErrorMeters, points }] = read(Buffer.from(header + view + '5a'.repeat(32) + facts, 'hex'));
  expect([id, frame, tieErrorMeters]).toEqual([7, 'ab', expect.closeTo(0.01)]);
  expect(positionOf(points[0])).toEqual([1, 2, 1]);
  expect(points).toMatchObject([
    { nearnessError: 0.01, grainRadians: 0.002, contrast: 0.05, standing: -1, isDoubted: true },
  ]);
});

test('damaged bytes are refused with the reason, or give only points that are somewhere', () => {
  const whole = writeMemory([viewWith(4), viewWith(2)]);
  expect(() => read(whole.slice(0, -1))).toThrow('cut short');
  expect(() => read(whole.with(4, 3))).toThrow('version 3');
  expect(() => read(new Uint8Array())).toThrow('not a learned room');
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      let views = [];
      try {
        views = read(whole.with(at, byte));
      } catch (error) {
        expect(error).toBeInstanceOf(MemoryError);
      }
      expect(views.flatMap(({ points }) => points.flatMap(positionOf)).every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('a room is thinned to its bytes where it is thickest, and there by what has been of least use', () => {
  const plant = viewWith(45_000, { spread: 0.02 });
  const handles = viewWith(200, { eye: [9, 1.5, -2], seed: 2 });
  const bytes = writeMemory(thinned([plant, handles]));
  const [thinnedPlant, keptHandles] = read(bytes);
  expect(bytes.length).toBeLessThanOrEqual(MOST_BYTES);
  expect(bytes.length).toBeGreaterThan(0.99 * MOST_BYTES);
  expect(keptHandles.points).toHaveLength(200);
  const proven = ({ points }) => points.filter(({ standing }) => standing === 4).length;
  expect(proven(thinnedPlant)).toBe(proven(plant));
});

test('an import adds the views that this device lacks, once, and replaces what it cannot read', () => {
  const shared = viewWith(5);
  const ours = writeMemory([shared, viewWith(6, { eye: [0, 0, 0] })]);
  const theirs = writeMemory([viewWith(5, { eye: [1, 1.55, -2] }), viewWith(7, { frame: 'theirs' })]);
  const merged = mergeLearned(ours, theirs);
  expect(read(merged).map(({ points }) => points.length)).toEqual([5, 6, 7]);
  expect(mergeLearned(merged, theirs)).toBe(merged);
  expect(mergeLearned(ours.slice(0, 30), theirs)).toBe(theirs);
  expect(() => mergeLearned(ours, theirs.slice(0, 30))).toThrow(MemoryError);
});
