// Which of a visit's own points a room gains, and where they are in its frame.
import { invert, rotate } from '../../space/pose.ts';
import { ORIGIN, add, cross, distance, mean, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { unwarpPoint, type Warp } from '../../space/warp.ts';
import type { Lock } from '../finding/lock.ts';
import type { SurveyedPoint } from '../learning/survey.ts';
import { PointGrid } from '../memory/point-grid.ts';
import { positionOf, type LearnedView, type Point } from '../memory/point.ts';
import type { Tie } from './protocol.ts';

// What is seen from farther than this from every note is of the next room, or of the way there.
const REACH_METERS = 6;
// How well people tap a spot that they remember.
const PERSON_ERROR_METERS = 0.04;

export interface Teaching {
  readonly tie: Tie;
  /** The camera's own answer, if it has one that stands. */
  readonly lock: Lock | undefined;
  /** What the room has already, in the tie's frame. */
  readonly known: readonly Point[];
  /** In the visit's frame. */
  readonly spots: readonly Vec3[];
}

/** Takes one picture's points to the stored frame, as the warp is at their middle. */
function unwarped(points: readonly Point[], warp: Warp, middle: Vec3): Point[] {
  const rootFromVisit = invert(warp.visitFromRoot);
  const { tilt = ORIGIN, stretch = 0 } = warp.bend ?? {};
  const turned = (direction: Vec3): Vec3 => {
    const leaning = rotate(rootFromVisit, direction);
    return subtract(leaning, cross(tilt, leaning));
  };
  const toEye = scale(turned(subtract(points[0]!.eye, middle)), 1 / (1 + stretch));
  const eye = add(unwarpPoint(warp, middle), toEye);
  return points.map((point) => ({
    ...point,
    eye,
    ray: normalize(turned(point.ray)),
    nearness: point.nearness * (1 + stretch),
  }));
}

/** The error of the points that the lock rests on, which whatever is learned through it inherits. */
function inheritedError({ area, tally }: Lock): number {
  const slacks = Float32Array.from(tally.found, ({ slackMeters }) => slackMeters).sort();
  // The best tied quarter has most of the say in a fit.
  return Math.hypot(area.tieErrorMeters, slacks[slacks.length >> 2] ?? 0);
}

/** The bits of a few descriptors are as good as a random number, and the same each time that a visit is stored. */
const idOf = (points: readonly Point[]): number =>
  points
    .slice(0, 4)
    .flatMap(({ descriptor }) => [...descriptor])
    .reduce((hash, byte) => (Math.imul(hash, 16777619) ^ byte) >>> 0, 0);

export function addedViews(
  surveyed: readonly (readonly SurveyedPoint[])[],
  { tie, lock, known, spots }: Teaching,
): LearnedView[] {
  const grid = new PointGrid();
  for (const point of known) grid.add(point);
  const inherited = lock ? inheritedError(lock) : 0;
  const tieErrorAt = (rootPoint: Vec3): number => {
    if (lock) return Math.hypot(inherited, lock.errorAt(rootPoint));
    return tie.by === 'own' ? 0 : PERSON_ERROR_METERS;
  };

  return surveyed.flatMap((all): LearnedView[] => {
    const wanted = all.filter(({ knownTo }) => !lock || knownTo !== lock);
    const eye = wanted[0]?.eye;
    if (!eye || spots.every((spot) => distance(spot, eye) > REACH_METERS)) return [];
    const middle = mean(wanted.map(positionOf));
    const moved = unwarped(wanted, tie.warp, middle);
    const points = known.length > 0 ? moved.filter((point) => !grid.hasLike(point)) : moved;
    return [{ id: idOf(all), frame: tie.root, tieErrorMeters: tieErrorAt(unwarpPoint(tie.warp, middle)), points }];
  });
}
