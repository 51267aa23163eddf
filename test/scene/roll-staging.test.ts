import fc from 'fast-check';
import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { RollSpot } from '../../src/commands/ar/roll-spot.ts';
import { panelPoseAfter } from '../../src/scene/headset/panel-pose.ts';
import { atSpot } from '../../src/scene/roll/room-staging.ts';
import { NIGHT_MARGINS } from '../../src/scene/roll/staging.ts';
import { DriftMap } from '../../src/space/drift.ts';
import { apply, distance, inverse, lookingAt, minus, orientationOf, plus, turn, unit } from '../drivers/geometry.ts';

const DEGREE = Math.PI / 180;
const LENSES = {
  'an upright phone': mat4.perspective([], 66 * DEGREE, 390 / 844, 0.05, 60),
  'a phone on its side': mat4.perspective([], 35 * DEGREE, 844 / 390, 0.05, 60),
  'a tablet': mat4.perspective([], 50 * DEGREE, 4 / 3, 0.05, 60),
  'a headset’s left eye': mat4.frustum([], -0.069, 0.042, -0.071, 0.048, 0.05, 60),
};
const EYE = [0.3, 1.4, -0.2];

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
/** Any way of holding the device, any point of its screen, and any surface there or none. */
const anyTap = (reach: number, farthest: number) =>
  fc.record({
    yaw: between(-180, 180),
    pitch: between(-90, 90),
    tilt: between(-180, 180),
    screen: fc.tuple(between(-reach, reach), between(-reach, reach)),
    meters: between(0.2, farthest),
    normal: fc.constantFrom([0, 1, 0], [0, -1, 0], [1, 0, 0], [0, 0, 1], [0.6, 0.8, 0], undefined),
  });

/** Taps as a person would, and gives the means to see the roll from there. */
function start(projection, { yaw = 0, pitch = 0, tilt = 0, screen = [0, 0], meters = 1, normal }) {
  const eye = mat4.fromTranslation([], EYE) as number[];
  mat4.rotateY(eye, eye, yaw * DEGREE);
  mat4.rotateX(eye, eye, pitch * DEGREE);
  mat4.rotateZ(eye, eye, tilt * DEGREE);
  const viewer = { position: EYE, orientation: orientationOf(eye) };
  const rayAt = ([x, y]: number[]) => ({
    origin: EYE,
    direction: unit(turn(eye, apply(inverse(projection), [x, y, 0]))),
  });
  const ray = rayAt(screen);
  const point = plus(EYE, ray.direction, normal ? meters : 1.5);
  const spot = Object.assign(new RollSpot(new DriftMap()), { isTracked: true });
  const sense = (input) => spot.onSample({ viewer, view: { projection }, taps: [], contacts: [], ...input });
  sense({ taps: [{ ray, surface: normal && { point, normal, source: 'plane' } }] });
  const inRoom = ({ position, orientation }, x: number, y: number) =>
    apply(mat4.fromRotationTranslation([], orientation, position), [x, y, 0]);
  return {
    point,
    rayAt,
    sense,
    /** From -1 to 1 across the screen. A point behind the eye is far off it. */
    onScreen: (place) => {
      const seen = apply(inverse(eye), place);
      return seen[2] < 0 ? apply(projection, seen).slice(0, 2) : [Infinity, Infinity];
    },
    /** Near left, near right, far left and far right of the crawl, and then the card's. */
    corners: (margins = { width: 1, height: 1, leadIn: 0 }) => {
      const { card, crawl } = atSpot(spot.now);
      const half = (margins.height * card.height) / 2;
      const across = ({ pose, width }, y: number) => [-0.5, 0.5].map((x) => inRoom(pose, x * margins.width * width, y));
      return [
        ...[-margins.leadIn * crawl.width, crawl.length].flatMap((y) => across(crawl, y)),
        ...[-half, half].flatMap((y) => across(card, y)),
      ];
    },
  };
}

const angleBetween = (a, b) => vec3.angle(minus(a, EYE), minus(b, EYE)) / DEGREE;

test.each(Object.entries(LENSES))('on %s, all of the roll is in view and large enough, from any tap', (_, lens) => {
  fc.assert(
    fc.property(anyTap(1, 12), (tap) => {
      const { corners, onScreen } = start(lens, tap);
      const [nearLeft, nearRight, farLeft, farRight] = corners();
      expect(Math.max(...corners(NIGHT_MARGINS).flatMap(onScreen).map(Math.abs))).toBeLessThanOrEqual(1);
      expect(angleBetween(nearLeft, nearRight)).toBeGreaterThan(18);
      expect(angleBetween(farLeft, farRight) / angleBetween(nearLeft, nearRight)).toBeLessThan(0.7);
    }),
  );
});

test.each(Object.entries(LENSES))('on %s, it keeps within 1.5 m of a spot that is looked at', (_, lens) => {
  const screen = apply(lens, [0, 0, -1]).slice(0, 2);
  fc.assert(
    fc.property(anyTap(0, 4), (tap) => {
      const { corners, point } = start(lens, { ...tap, screen });
      expect(Math.max(...corners().map((each) => distance(each, point)))).toBeLessThan(1.5);
    }),
  );
});

test.each(Object.entries(LENSES))('on %s, the crawl climbs the view and recedes', (_, lens) => {
  fc.assert(
    fc.property(anyTap(1, 2.5), (tap) => {
      const { corners, onScreen } = start(lens, tap);
      const [nearLeft, nearRight, farLeft, farRight] = corners();
      expect(angleBetween(farLeft, farRight) / angleBetween(nearLeft, nearRight)).toBeLessThan(0.62);
      expect(angleBetween(nearLeft, farLeft), 'it is not seen edge on').toBeGreaterThan(15);
      expect(onScreen(farLeft)[1]).toBeGreaterThan(onScreen(nearLeft)[1]);
      expect(onScreen(nearRight)[0], 'it is not mirrored').toBeGreaterThan(onScreen(nearLeft)[0]);
    }),
  );
});

test('on a wall, its lines are level though the phone is tilted a little', () => {
  const [left, right] = start(LENSES['an upright phone'], { tilt: 12, normal: [0, 0, 1] }).corners();
  expect(left[1]).toBeCloseTo(right[1], 2);
});

test('dragged from a table on to a wall, it still climbs the view', () => {
  const { corners, onScreen, rayAt, sense } = start(LENSES['a tablet'], { pitch: -30, normal: [0, 1, 0] });
  const ray = rayAt([0, 0.5]);
  const surface = { point: plus(EYE, ray.direction, 1.5), normal: [0, 0, 1], source: 'plane' };
  sense({ contacts: [{ firstRay: rayAt([0, 0]), ray, surface, hasMoved: true }] });
  sense({});
  const [near, , far] = corners().map(onScreen);
  expect(near[1]).toBeLessThan(0.5);
  expect(far[1]).toBeGreaterThan(0.5);
  expect(far[0]).toBeGreaterThan(near[0]);
});

test('pinched as large as it goes, it keeps within 1.5 m', () => {
  const { corners, point, rayAt, sense } = start(LENSES['an upright phone'], { normal: [0, 0, 1] });
  const finger = (from: number, to: number) => ({ firstRay: rayAt([from, 0]), ray: rayAt([to, 0]), hasMoved: true });
  sense({ contacts: [finger(-0.1, -0.1), finger(0.1, 0.1)] });
  sense({ contacts: [finger(-0.1, -0.9), finger(0.1, 0.9)] });
  expect(Math.max(...corners().map((each) => distance(each, point)))).toBeCloseTo(1.5);
});

test('a headset’s panel steps aside from a roll on a table, and then stays put', () => {
  const table = plus(EYE, [0, -0.6, -1]);
  const viewer = { position: EYE, orientation: orientationOf(lookingAt(EYE, table)) } as never;
  const ahead = panelPoseAfter(undefined, viewer, undefined);
  expect(angleBetween(ahead.position, table)).toBeLessThan(5);
  const aside = panelPoseAfter(ahead, viewer, table);
  expect(angleBetween(aside.position, table)).toBeGreaterThan(35);
  expect(panelPoseAfter(aside, viewer, table)).toBe(aside);
  expect(panelPoseAfter(aside, viewer, undefined)).toEqual(ahead);
});
