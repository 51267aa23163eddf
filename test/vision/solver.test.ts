// The geometry alone, on made-up points whose true placement is known.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose, invert, poseFacing, rotate, transform, yawPose, type Pose } from '../../src/space/pose.ts';
import { DEGREE, UP, add, distance, dot, normalize, scale, subtract, type Vec3 } from '../../src/space/vector.ts';
import { unwarpPoint, warpPoint } from '../../src/space/warp.ts';
import { errorAt, warpOf } from '../../src/vision/finding/bending.ts';
import { findConsensus } from '../../src/vision/finding/consensus.ts';
import { fitFully, testimoniesOf } from '../../src/vision/finding/fit.ts';
import { toRoot } from '../../src/vision/finding/misfit.ts';
import { solveTwoRays } from '../../src/vision/finding/two-rays.ts';
import { triangulate } from '../../src/vision/learning/ranging.ts';
import { patchOf, speckOf } from '../../src/vision/memory/point.ts';
import { seeded } from '../drivers/geometry.ts';

const GRAIN = 1 / 500;
const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const CORNERS: Vec3[] = [
  [-2, 0, -2],
  [2, 2, -2],
  [2, 0, 2],
  [-2, 2, 2],
];

const somePose = (random): Pose => yawPose(random.between(-Math.PI, Math.PI), random.jitter(5));
const towards = (from: Vec3, to: Vec3) => normalize(subtract(to, from));

/**
 * Someone turns full circle in a room 5 m across. `seen` takes a point of the room to where this visit's tracker has it.
 * Each point was learned from a step to one side, at a distance that is 3% out.
 */
function lookRound(
  random,
  seen: (point: Vec3, eye?: Vec3) => Vec3,
  { wrongShare = 0, turn = 2 * Math.PI, views = 12, walkMeters = 0 } = {},
) {
  return Array.from({ length: views }, (_, index) => {
    const facing = yawPose((turn * index) / views, [walkMeters * (index / views - 0.5), 0, 0]);
    const eye = transform(facing, [0, 1.4, -0.3]);
    const learnedEye = add(eye, random.jitter(0.2));
    const somewhere = (): Vec3 =>
      transform(facing, [random.between(-0.8, 0.8), random.between(0.2, 2.2), random.between(-2.5, -1.5)]);
    const matches = Array.from({ length: 60 }, () => {
      const position = somewhere();
      const shown = random.next() < wrongShare ? somewhere() : position;
      const nearness = (1 + 0.03 * random.gaussian()) / distance(learnedEye, position);
      const ranged = { eye: learnedEye, ray: towards(learnedEye, position), nearness };
      const stored = add(learnedEye, scale(ranged.ray, 1 / nearness));
      const point = {
        ...ranged,
        nearnessError: 0.03 * nearness,
        grainRadians: GRAIN,
        position: stored,
        speck: speckOf(ranged),
        patch: patchOf(ranged),
        slackMeters: 0,
      };
      const ray = normalize(add(towards(seen(eye), seen(shown, eye)), random.jitter(GRAIN)));
      return { point, feature: { ray, grainRadians: GRAIN, sensedMeters: 0 } };
    });
    const camera = { eye: seen(eye), forward: towards(seen(eye), seen(transform(facing, [0, 1.4, -2]))) };
    return { view: { camera }, matches } as never;
  });
}

function solved(sightings, random) {
  const placement = fitFully(sightings, findConsensus(sightings, [], random.next).placement);
  const testimonies = testimoniesOf(sightings, placement);
  return { placement, testimonies, warp: warpOf(placement, testimonies) };
}

const worstOf = (warp, seen) => Math.max(...CORNERS.map((corner) => distance(warpPoint(warp, corner), seen(corner))));

test('two rays give the true answer among theirs, and every answer puts both points on their rays', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = seeded(seed);
      const rootFromVisit = somePose(random);
      const lines = [0, 1].map(() => {
        const eye = random.jitter(0.5);
        const point = add(eye, [
          random.between(-3, 3),
          random.pick([-1, 1]) * random.between(0.3, 2),
          random.between(-3, 3),
        ]);
        return { eye, ray: towards(eye, point), stored: transform(rootFromVisit, point) };
      });
      fc.pre(Math.hypot(lines[0].stored[0] - lines[1].stored[0], lines[0].stored[2] - lines[1].stored[2]) > 0.1);
      const answers = solveTwoRays(lines[0], lines[1]);
      for (const answer of answers) {
        for (const { eye, ray, stored } of lines)
          expect(dot(towards(transform(answer, eye), stored), rotate(answer, ray))).toBeCloseTo(1, 8);
      }
      const gaps = answers.map((answer) =>
        distance(transform(answer, CORNERS[0]), transform(rootFromVisit, CORNERS[0])),
      );
      expect(Math.min(...gaps)).toBeLessThan(1e-4);
    }),
    { numRuns: 500 },
  );
});

test('rays that decide nothing give no answer, and never one that is not a number', () => {
  const line = (ray: Vec3, stored: Vec3) => ({ eye: [0, 0, 0] as Vec3, ray: normalize(ray), stored });
  expect(solveTwoRays(line([0, 1, -1], [0, 1, -1]), line([0, -1, -1], [0, -1, -1]))).toEqual([]);
  expect(solveTwoRays(line([1, 0, -1], [1, 0, -1]), line([-1, 0, -1], [-1, 0, -1]))).toEqual([]);
  expect(solveTwoRays(line([1, 1, -1], [1, 1, -1]), line([1, 1, -1], [3, 0, -1]))).toEqual([]);
});

test('the room is found to 3 cm from any origin, though six matches in ten are wrong', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = seeded(seed);
      const visitFromRoot = somePose(random);
      const seen = (point) => transform(visitFromRoot, point);
      expect(worstOf(solved(lookRound(random, seen, { wrongShare: 0.6 }), random).warp, seen)).toBeLessThan(0.03);
    }),
    { numRuns: 12 },
  );
});

test('a tracker that is 2% out in scale and half a degree in tilt costs less than half of what it would', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(0.98, 1.02), (seed, size) => {
      const random = seeded(seed);
      const leaning = poseFacing([0, 0, 0], [0, Math.sin(0.5 * DEGREE), 1], UP);
      const visitFromRoot = compose(somePose(random), leaning);
      const seen = (point) => transform(visitFromRoot, scale(point, size));
      // Only walking shows the scale.
      const { warp } = solved(lookRound(random, seen, { walkMeters: 4, turn: 6 * Math.PI, views: 30 }), random);
      expect(worstOf(warp, seen)).toBeLessThan(worstOf({ visitFromRoot: warp.visitFromRoot }, seen) / 2);
      expect(rotate(warp.visitFromRoot, UP)[1]).toBeCloseTo(1, 9);
      for (const corner of CORNERS)
        expect(distance(unwarpPoint(warp, warpPoint(warp, corner)), corner)).toBeLessThan(0.001);
    }),
    { numRuns: 12 },
  );
});

test('where drift has bent one side of the room, its notes follow the points near them', () => {
  const random = seeded(3);
  const seen = (point: Vec3, eye = point): Vec3 => add(point, [0, 0.03 * Math.cos(eye[0]), 0]);
  const { warp } = solved(lookRound(random, seen, { walkMeters: 7, turn: 0, views: 40 }), random);
  const unknotted = { ...warp, bend: { ...warp.bend, knots: [] } };
  for (const note of [
    [-3, 1.2, -2],
    [0, 1.2, -2],
    [3, 1.2, -2],
  ] as Vec3[]) {
    expect(distance(warpPoint(warp, note), seen(note))).toBeLessThan(
      0.6 * distance(warpPoint(unknotted, note), seen(note)),
    );
  }
});

test('the stated error covers the true one, and is larger for notes far from what was seen', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = seeded(seed);
      const visitFromRoot = somePose(random);
      const seen = (point) => transform(visitFromRoot, point);
      const { placement, testimonies } = solved(lookRound(random, seen, { turn: 0.4, views: 4 }), random);
      const near: Vec3 = [0, 1.2, -2];
      const far: Vec3 = [0, 1.2, 6];
      expect(errorAt(far, placement, testimonies)).toBeGreaterThan(2 * errorAt(near, placement, testimonies));
      for (const note of [near, far])
        expect(distance(toRoot(placement, seen(note)), note)).toBeLessThan(3 * errorAt(note, placement, testimonies));
    }),
    { numRuns: 20 },
  );
});

test('more pictures of the same few points do not make an answer seem as sure as pictures of new ones', () => {
  const random = seeded(5);
  const sightings = lookRound(random, (point) => point, { turn: 0, views: 16 });
  // As if each had been learned from a metre to one side, where a wrong distance shows.
  const learnedAside = (patchFor) =>
    sightings.map(({ view, matches }, picture) => ({
      view,
      matches: matches.map(({ point, feature }, index) => {
        const eye = add(point.eye, [1, 0, 0]);
        const ranged = { eye, ray: towards(eye, point.position), nearness: 1 / distance(eye, point.position) };
        return { feature, point: { ...point, ...ranged, patch: patchFor(picture, index) } };
      }),
    }));
  const placement = { rootFromVisit: yawPose(0, [0, 0, 0]), scale: 1 };
  const errorOf = (some) => errorAt([0, 1.2, 3], placement, testimoniesOf(some, placement));
  const ofSamePoints = errorOf(learnedAside((_, index) => index));
  const ofNewPoints = errorOf(learnedAside((picture, index) => 100 * picture + index));
  expect(ofSamePoints).toBeGreaterThan(1.2 * ofNewPoints);
});

test('a corner seen from two places is given its distance, and rays that pass each other are given none', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = seeded(seed);
      const pose = somePose(random);
      const corner = transform(pose, [random.between(-1, 1), random.between(-1, 1), random.between(-5, -1)]);
      const otherEye = transform(pose, [random.between(0.1, 0.6), 0, random.between(-0.1, 0.1)]);
      const sight = (eye, point) => ({ ray: towards(eye, point), grainRadians: GRAIN }) as never;
      const range = triangulate(sight(pose.position, corner), pose.position, sight(otherEye, corner), otherEye);
      expect(1 / range.nearness).toBeCloseTo(distance(pose.position, corner), 6);
      const above = add(corner, [0, 0.3 * -transform(invert(pose), corner)[2], 0]);
      expect(
        triangulate(sight(pose.position, corner), pose.position, sight(otherEye, above), otherEye),
      ).toBeUndefined();
    }),
  );
});
