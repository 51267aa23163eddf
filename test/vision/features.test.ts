import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { twisted } from '../../src/space/angles.ts';
import { IDENTITY, poseFacing, rotate, yawPose } from '../../src/space/pose.ts';
import { DEGREE, UP, add, distance, normalize, scale } from '../../src/space/vector.ts';
import { DescriptorIndex } from '../../src/vision/features/descriptor-index.ts';
import {
  CANDIDATES,
  UNRELATED,
  descriptorAt,
  differenceIn,
  differenceOf,
  findNearest,
  indexIn,
  wordsOf,
} from '../../src/vision/features/descriptors.ts';
import { viewOf } from '../../src/vision/features/features.ts';
import { Survey } from '../../src/vision/learning/survey.ts';
import { depthAt, longestSideFor } from '../../src/vision/shot.ts';
import { kernels } from '../drivers/camera-visit.ts';
import { UPRIGHT, WIDE, biasedDepth, dim, film, shotOf } from '../drivers/footage.ts';
import { seeded } from '../drivers/geometry.ts';
import { furnishRoom, walkRound } from '../drivers/rooms/index.ts';

const room = furnishRoom(1);
const viewFrom = (pose, change = (frame) => frame) =>
  viewOf(kernels, shotOf(change(film(room, [{ time: 0, pose }])[0])));
const facing = ({ point, normal }, meters, aside = [0, 0, 0]) =>
  poseFacing(add(add(point, scale(normal, meters)), aside as never), normal, UP);

function painted(width: number, height: number, greyAt: (x: number, y: number) => number) {
  const data = Uint8ClampedArray.from({ length: 4 * width * height }, (_, at) =>
    greyAt((at >> 2) % width, Math.floor(at / 4 / width)),
  );
  const lens = { width, height, fx: 500, fy: 500, cx: width / 2, cy: height / 2 };
  return viewOf(kernels, shotOf({ time: 0, pose: IDENTITY, lens, picture: { width, height, data } }));
}

/** How many of one view's corners are likest to the same spot of the room in another, by some of their looks. */
function countTrueMatches(a, b, looks = a.descriptors) {
  const nearest = findNearest(kernels, looks, b.descriptors);
  const spotOf = ({ camera }, { ray, sensedMeters }) => add(camera.eye, scale(ray, sensedMeters));
  const isTrue = (feature, look) =>
    differenceIn(nearest[CANDIDATES * look]) < UNRELATED &&
    distance(spotOf(a, feature), spotOf(b, b.features[indexIn(nearest[CANDIDATES * look])])) < 0.03;
  return new Set(a.featureOfLook.slice(0, nearest.length / CANDIDATES).filter(isTrue)).size;
}

test('a bookcase is known again with the phone turned on its side, from farther off, and in the dark', () => {
  const pose = facing(room.spots.shelves, 1);
  const learned = viewFrom(pose);
  expect(countTrueMatches(viewFrom(twisted(pose, 70 * DEGREE)), learned)).toBeGreaterThan(200);
  expect(countTrueMatches(viewFrom(facing(room.spots.shelves, 1.7)), learned)).toBeGreaterThan(120);
  expect(countTrueMatches(viewFrom(pose, dim), learned)).toBeGreaterThan(200);
  expect(countTrueMatches(viewFrom(facing(room.spots.poster, 1)), learned)).toBe(0);
});

test('a table is known again from straight above, where gravity gives no way up', () => {
  const above = (x, z) => poseFacing(add(room.spots.table.point, [x, 0.6, z]), UP, [0, 0, -1]);
  expect(countTrueMatches(viewFrom(above(0, 0.08)), viewFrom(above(0.05, -0.08)))).toBeGreaterThan(100);
});

test.for([
  ['a poster, from 72° to one side', 'poster', 0, 72],
  ['a table, from 40° round it', 'table', 50, 40],
] as const)('slanted looks match at least twice as much of %s', ([, name, downDegrees, roundDegrees]) => {
  const { point, normal } = room.spots[name];
  const towardsEye = name === 'table' ? ([0, Math.tan(downDegrees * DEGREE), 1] as const) : normal;
  function viewFromRound(degrees: number) {
    const away = rotate(yawPose(degrees * DEGREE), normalize(towardsEye));
    return viewFrom(poseFacing(add(point, away), away, UP));
  }
  const learned = viewFromRound(0);
  const view = viewFromRound(roundDegrees);
  expect(countTrueMatches(view, learned, view.looks)).toBeGreaterThan(
    Math.max(40, 2 * countTrueMatches(view, learned)),
  );
});

test('a corner is as bold in half the light', () => {
  const boldestIn = (light: number) => {
    const { features } = painted(200, 200, (x, y) => light * (x > 100 && y > 100 ? 60 : 200));
    return Math.max(...features.map(({ contrast }) => contrast));
  };
  expect(boldestIn(0.5) / boldestIn(1)).toBeCloseTo(1, 1);
});

test('noise is not taken for corners, and a picture of any size is taken', () => {
  const random = seeded(1);
  for (const noise of [0, 2, 10])
    expect(painted(320, 240, () => 120 + noise * random.gaussian()).features.length).toBeLessThan(10);
  expect(painted(320, 240, () => 0).isBlack).toBe(true);
  for (const [width, height] of [
    [1, 1],
    [3, 200],
    [45, 47],
    [333, 61],
  ]) {
    const { features } = painted(width, height, (x, y) => (37 * Math.floor(x / 9) * (3 + Math.floor(y / 9))) % 251);
    expect(features.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true);
    expect(features.length > 0).toBe(Math.min(width, height) > 44);
  }
});

test('descriptors are still those that version 1 of a learned room holds', () => {
  const random = seeded(7);
  const greys = Array.from({ length: 400 }, () => Math.round(random.between(30, 220)));
  const { descriptors } = painted(200, 200, (x, y) => greys[20 * Math.floor(y / 10) + Math.floor(x / 10)]);
  expect(createHash('sha256').update(descriptors).digest('hex').slice(0, 16)).toBe('0acd4893fe243958');
});

test('the kernel lists the same nearest descriptors as counting bit by bit does', () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(40), (seed, count) => {
      const random = seeded(seed);
      const sparse = (length) =>
        Uint8Array.from({ length }, () => (256 * random.next()) & (256 * random.next()) & (256 * random.next()));
      const query = sparse(32);
      const known = sparse(32 * count);
      const bitsApart = (index) =>
        [...descriptorAt(known, index)]
          .map((byte, at) => (byte ^ query[at]).toString(2))
          .join('')
          .replaceAll('0', '').length;
      const expected = Array.from({ length: count }, (_, index) => bitsApart(index)).filter((bits) => bits < UNRELATED);
      const listed = [...findNearest(kernels, query, known)].filter((entry) => differenceIn(entry) < UNRELATED);
      expect(listed.map(differenceIn)).toEqual(expected.toSorted((a, b) => a - b).slice(0, CANDIDATES));
      for (const entry of listed) {
        expect(bitsApart(indexIn(entry))).toBe(differenceIn(entry));
        expect(differenceOf(wordsOf(query), 0, wordsOf(known), indexIn(entry))).toBe(differenceIn(entry));
      }
    }),
  );
});

test('the index finds nine in ten of the close matches that a full search does', () => {
  const views = film(
    room,
    walkRound(room, 12, 4).filter((_, at) => at % 2 === 0),
  ).map((frame) => viewOf(kernels, shotOf(frame)));
  const known = new Uint8Array(Buffer.concat(views.slice(1).map(({ descriptors }) => descriptors)));
  const exact = findNearest(kernels, views[0].descriptors, known);
  const quick = new DescriptorIndex(kernels, known).search(views[0].descriptors, 10);
  const close = [...views[0].features.keys()]
    .map((index) => CANDIDATES * index)
    .filter((at) => differenceIn(exact[at]) < 40);
  expect(close.length).toBeGreaterThan(100);
  expect(close.filter((at) => differenceIn(quick[at]) === differenceIn(exact[at])).length).toBeGreaterThan(
    0.9 * close.length,
  );
});

test('a lens that is stated 2% too long, and depth that is 5% too far, are both measured', () => {
  const survey = new Survey(kernels);
  const frames = film(room, walkRound(room, 2, 8)).map(biasedDepth);
  const views = frames.map((frame) => {
    const view = viewOf(
      kernels,
      shotOf({ ...frame, lens: { ...UPRIGHT, fx: 1.02 * UPRIGHT.fx, fy: 1.02 * UPRIGHT.fy } }),
    );
    survey.calibrate(view);
    survey.add(view);
    return view;
  });
  const truth = viewOf(kernels, shotOf(film(room, [frames[0]])[0]));
  const edge = truth.camera.rayThrough(0, 0);
  expect(distance(views[0].camera.rayThrough(0, 0), edge) * UPRIGHT.fx).toBeLessThan(1.5);
  const sensed = (view) => view.features.reduce((sum, { sensedMeters }) => sum + sensedMeters, 0);
  expect(Math.abs(sensed(views[0]) / sensed(truth) - 1)).toBeLessThan(0.012);
});

test('depth that lies on its side is read through its matrix, and pictures are shrunk to one scale', () => {
  const onItsSide = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1];
  const depth = {
    width: 3,
    height: 2,
    values: Uint16Array.of(1, 2, 3, 4, 5, 6),
    metersPerValue: 0.5,
    mapFromPicture: onItsSide,
  };
  expect([depthAt(depth, 0.1, 0.1), depthAt(depth, 0.9, 0.9), depthAt(depth, 0.5, 1.2)]).toEqual([2, 1.5, 0]);
  const sideFor = (lens) => longestSideFor(shotOf({ lens } as never).projection);
  expect([sideFor(UPRIGHT), sideFor(WIDE)]).toEqual([676, 640]);
});
