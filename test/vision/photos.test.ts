// What is worked out from a room's photos, judged by rendered rooms whose true shape is known.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose, normalOf, poseFacing, upOf, type Pose } from '../../src/space/pose.ts';
import { cornersOf } from '../../src/space/ray.ts';
import { PhotoLooks } from '../../src/scene/photos/look.ts';
import { coarseDepth } from '../../src/vision/photos/coarse-depth.ts';
import { metersIn, packDepth, unpackDepth } from '../../src/vision/photos/depth-image.ts';
import { bestFor, meritFor } from '../../src/vision/photos/merit.ts';
import { roomBoxOf } from '../../src/vision/photos/room-box.ts';
import { sharpnessOf } from '../../src/vision/photos/sharpness.ts';
import { surfaceAlong } from '../../src/vision/photos/surface-in-photo.ts';
import { Vantage, lensOf } from '../../src/vision/photos/vantage.ts';
import { weed } from '../../src/vision/photos/weeding.ts';
import { depthAt } from '../../src/vision/shot.ts';
import { biasedDepth, dim, roughDepth, shotOf, withoutDepth, type Frame } from '../drivers/footage.ts';
import { distance, dot, minus, plus, seeded, unit } from '../drivers/geometry.ts';
import { lensOfHeight, poseBefore, poseLookingAt } from '../drivers/photographed-room.ts';
import { furnishRoom, renderDepth, renderPicture } from '../drivers/rooms/index.ts';

const LENS = lensOfHeight(640);
const room = furnishRoom(1);
const BLANK = { width: 1, height: 1, data: new Uint8ClampedArray(4) };

const frameAt = (pose: Pose, time = 0, of = room): Frame => ({
  time,
  pose,
  lens: LENS,
  picture: BLANK,
  depth: renderDepth(of, pose, LENS, 80, 160),
});

function photoOf(frame: Frame, planes = []) {
  const { pose, projection, depth: sensed } = shotOf(frame);
  const lens = lensOf(projection);
  const packed = packDepth(
    coarseDepth(new Vantage(pose, lens, (x, y) => (sensed ? depthAt(sensed, x, y) : 0)), { planes, hits: [] }),
  );
  const depth = unpackDepth(packed);
  return {
    id: '',
    jpeg: new Blob(),
    depth,
    sharpness: 1,
    takenAt: 0,
    vantage: new Vantage(pose, lens, (x, y) => metersIn(depth, x, y)),
  };
}

const rayTo = (point, origin) => ({ origin, direction: unit(minus(point, origin)) });
const subjectAt = ({ point, normal }) => ({ pose: poseFacing(point, normal, [0.01, 1, 0]) });

function planeRound(spot, meters: number) {
  const { pose } = subjectAt(spot);
  return { pose, outline: cornersOf(pose, { left: -meters, right: meters, bottom: -meters, top: meters }) };
}

test.each(['plainWall', 'poster', 'calendar', 'door', 'cupboard', 'table'])(
  'a ray meets the %s where it really is, from the photo’s own eye or from above',
  (name) => {
    const spot = room.spots[name];
    const pose =
      name === 'table' ? poseLookingAt(plus(spot.point, [0.9, 0.8, 0.3]), spot.point) : poseBefore(spot, 1.5, 0.5);
    const photo = photoOf(frameAt(pose));
    for (const origin of [pose.position, plus(plus(spot.point, spot.normal, 4), [0.5, 3, 0.5])]) {
      const { point, normal } = surfaceAlong(photo, rayTo(spot.point, origin));
      expect(distance(point, spot.point)).toBeLessThan(0.015);
      expect(dot(normal, spot.normal)).toBeGreaterThan(0.99);
    }
    const fromBehind = surfaceAlong(photo, rayTo(spot.point, plus(spot.point, spot.normal, -0.1)));
    expect(fromBehind && distance(fromBehind.point, spot.point) < 0.1, 'not from behind').toBeFalsy();
  },
);

test('a plane that the tracker has found puts rough, biased or missing depth right', () => {
  const spot = room.spots.plainWall;
  const pose = poseBefore(spot, 2, 0.4);
  const errorOf = (frame: Frame, planes) => {
    const met = surfaceAlong(photoOf(frame, planes), rayTo(spot.point, pose.position));
    return met ? distance(met.point, spot.point) : Infinity;
  };
  const planes = [planeRound(spot, 0.7)];
  expect(errorOf(biasedDepth(frameAt(pose)), [])).toBeGreaterThan(0.08);
  expect(errorOf(withoutDepth(frameAt(pose)), [])).toBe(Infinity);
  const spoilt = [
    biasedDepth(frameAt(pose)),
    withoutDepth(frameAt(pose)),
    ...[1, 2, 3, 4].map((time) => roughDepth(frameAt(pose, time))),
  ];
  for (const frame of spoilt) expect(errorOf(frame, planes)).toBeLessThan(0.015);
});

test('what stands out from a plane keeps its own depth, if the sensor is good enough to tell', () => {
  const spot = room.spots.poster;
  const pose = poseBefore(spot, 1.5);
  const frame = frameAt(pose);
  const { width, millimetres } = frame.depth;
  const thermostat = millimetres.map((value, at) =>
    Math.abs((at % width) - 41) < 6 && Math.abs(at / width - 78) < 6 ? value - 60 : value,
  );
  const photo = photoOf({ ...frame, depth: { ...frame.depth, millimetres: thermostat } }, [planeRound(spot, 1)]);
  const { point } = surfaceAlong(photo, rayTo(spot.point, pose.position));
  expect(dot(minus(point, spot.point), spot.normal)).toBeCloseTo(0.06, 2);
});

test('a smeared picture counts as less sharp, whichever way it is smeared, and noise does not pass for detail', () => {
  const pose = poseBefore(room.spots.shelves, 2);
  const picture = renderPicture(room, pose, LENS);
  const lens = lensOf(shotOf(frameAt(pose)).projection);
  const smeared = (step: number) => ({
    ...picture,
    data: picture.data.map(
      (value, at) =>
        [-4, -3, -2, -1, 1, 2, 3, 4].reduce((sum, by) => sum + (picture.data[at + by * step] ?? value), value) / 9,
    ),
  });
  const sharp = sharpnessOf(picture, lens);
  for (const each of [smeared(4), smeared(4 * LENS.width), dim({ time: 1, picture: smeared(4) } as Frame).picture])
    expect(sharpnessOf(each, lens)).toBeLessThan(sharp - 0.25);
});

test('a note is best shown from a few steps back, and not at all through a wall or from behind', () => {
  const spot = room.spots.poster;
  const [near, back] = [0.4, 2].map((meters) => photoOf(frameAt(poseBefore(spot, meters))));
  expect(bestFor(subjectAt(spot), [near, back])).toBe(back);
  expect(meritFor(subjectAt({ ...spot, point: plus(spot.point, spot.normal, -1) }), back)).toBe(0);
  expect(meritFor(subjectAt({ ...spot, normal: plus([0, 0, 0], spot.normal, -1) }), back)).toBe(0);
  const rough = [1, 2, 3, 4, 5, 6].map((time) => photoOf(roughDepth(frameAt(back.vantage.pose, time))));
  for (const photo of rough) expect(meritFor(subjectAt(spot), photo)).toBeGreaterThan(0.5);
});

function allRound(of, seed: number, count: number) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, index) => {
    const eye = [random.between(-0.5, 0.5), 1.45, random.between(-0.5, 0.5)] as never;
    const yaw = (2 * Math.PI * index) / count;
    return frameAt(poseLookingAt(eye, plus(eye, [Math.sin(yaw), -0.3, Math.cos(yaw)])), index, of);
  });
}

test.each([1, 2, 3])('the floor, the walls and the table of room %i are found from rough depth', (seed) => {
  const of = furnishRoom(seed);
  const { floor, walls, tops } = roomBoxOf(
    allRound(of, seed, 12).map((frame) => photoOf(roughDepth(frame))),
    [subjectAt(of.spots.poster).pose],
  );
  expect(Math.abs(floor.meters)).toBeLessThan(0.1);
  for (const { outward, meters, samples } of walls) {
    expect(samples.length).toBeGreaterThan(0);
    expect(Math.max(...outward.map(Math.abs))).toBeGreaterThan(0.995);
    expect(Math.abs(meters - Math.abs(dot(outward, of.size)) / 2)).toBeLessThan(0.2);
  }
  expect(Math.min(...tops.map(({ pose }) => distance(pose.position, of.spots.table.point)))).toBeLessThan(0.6);
});

test('weeding keeps within the cap, and gives up a note’s last photo only when the cap forces it to', () => {
  const photos = [1, 2].flatMap((seed) => allRound(room, seed, 10)).map((frame) => photoOf(frame));
  const subjects = Object.values(room.spots).map(subjectAt);
  const shownBy = (some) => subjects.filter((subject) => bestFor(subject, some)).length;
  fc.assert(
    fc.property(fc.subarray(photos), fc.integer({ min: 1, max: 14 }), (some, most) => {
      const weeded = weed([{ photos: some, subjects }], most);
      const kept = some.filter((photo) => !weeded.includes(photo));
      expect(kept.length).toBeLessThanOrEqual(most);
      expect(shownBy(kept)).toBeGreaterThanOrEqual(Math.min(most, shownBy(some)));
    }),
    { numRuns: 20 },
  );
  expect(
    weed([{ photos: [photos[0], { ...photos[0], vantage: photoOf(allRound(room, 1, 10)[0]).vantage }], subjects }], 32),
  ).toHaveLength(1);
});

test.each([0, 1, 2, 3])('a photo from a phone that was turned by %i quarters is shown upright', (quarters) => {
  const half = (quarters * Math.PI) / 4 + 0.03;
  const pose = compose(poseBefore(room.spots.door, 2), {
    position: [0, 0, 0],
    orientation: [0, 0, Math.sin(half), Math.cos(half)],
  });
  const looks = new PhotoLooks(photoOf(frameAt(pose)).vantage);
  const shown = looks.poseOf({ right: 0, up: 0, halfHeight: 1 });
  expect(upOf(shown)[1]).toBeGreaterThan(0.95);
  expect(distance(normalOf(shown), normalOf(pose))).toBeLessThan(1e-6);
  expect(looks.homeHalfHeight({ width: 2000, height: 500 })).toBeCloseTo(quarters % 2 ? 0.3 : 0.625, 2);
});
