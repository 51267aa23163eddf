// What a visit changes in the points that a room had already. It never refines one, or errors would creep in.
import { compose, invert, type Pose } from '../../space/pose.ts';
import { mean } from '../../space/vector.ts';
import { gapBetween, poseAt } from '../../space/warp.ts';
import type { View } from '../features/features.ts';
import type { AreaPoint } from '../finding/area.ts';
import { Lock } from '../finding/lock.ts';
import type { Placement } from '../finding/misfit.ts';
import { unpackView } from '../memory/format.ts';
import { movePoints, type LearnedView } from '../memory/point.ts';
import type { Candidate } from './candidate.ts';
import { SAME_ROOM_METERS, type Tie } from './protocol.ts';

const MOST_CHECKED_VIEWS = 24;
const LEAST_SIGHTINGS = 3;
const HIGHEST_STANDING = 4;
// So a thing must be missed in three to seven visits running. One dark evening does not cost the daytime's points.
const LOWEST_STANDING = -2;
// A single picture may have had someone standing in it.
const LEAST_TIMES_MISSED = 2;

/** What a visit has shown about a candidate's old points. */
export interface Review {
  /** The answer that stands, if the camera had one. */
  readonly lock: Lock | undefined;
  /** The answers that were wrong. */
  readonly mistakes: readonly Lock[];
  /** Set if the person has put the notes a little way from where the camera did. It moves the points to suit. */
  readonly correction?: Pose;
  /** Set if the camera failed to find the room though it was in view. Its doubts have then done harm, and are lifted. */
  readonly wasMissed?: boolean;
}

/** Checks some of the visit's pictures where the person's line-up says that the area is. Nothing if too few show it. */
function lockByTie({ area, spots }: Candidate, tie: Tie, views: readonly View[]): Lock | undefined {
  const stride = Math.ceil(views.length / MOST_CHECKED_VIEWS);
  let placement: Placement = { rootFromVisit: invert(poseAt(tie.warp, mean(spots))), scale: 1 };
  let lock: Lock | undefined;
  // The first round only takes out the error of the taps, which would hide much that is there.
  for (let round = 0; round < 2; round++) {
    lock = new Lock(area, placement);
    for (const view of views.filter((_, index) => index % stride === 0)) lock.add(view);
    if (lock.sightings.length < LEAST_SIGHTINGS) return undefined;
    lock.refine();
    placement = lock.placement;
  }
  return lock;
}

/** `views` are some of the visit's pictures. */
export function review(candidate: Candidate, tie: Tie | undefined, views: readonly View[]): Review {
  const { found, refused, spots } = candidate;
  if (tie?.by !== 'person') return { lock: tie && found, mistakes: refused };
  // An answer that was refused for being some centimetres out was still the right room.
  const answers = found ? [found, ...refused] : refused;
  const isNear = ({ warp }: Lock): boolean => gapBetween(warp, tie.warp, spots) < SAME_ROOM_METERS;
  const mistakes = answers.filter((answer) => !isNear(answer));
  const corrected = answers.find(isNear);
  const middle = mean(spots);
  if (corrected) {
    const correction = compose(invert(poseAt(tie.warp, middle)), poseAt(corrected.warp, middle));
    return { lock: corrected, mistakes, correction };
  }
  const lock = lockByTie(candidate, tie, views);
  return lock && isNear(lock) ? { lock, mistakes, wasMissed: true } : { lock: undefined, mistakes };
}

function standingOf(point: AreaPoint, lock: Lock | undefined): number {
  if (!lock) return point.standing;
  const { tally } = lock;
  if (tally.isSeen(point.patch)) {
    const recovered = Math.max(0, point.standing);
    return tally.found.has(point) ? Math.min(HIGHEST_STANDING, recovered + 1) : recovered;
  }
  const isMissed = tally.timesExpected(point.patch) >= LEAST_TIMES_MISSED && !tally.found.has(point);
  return isMissed ? point.standing - 1 : point.standing;
}

/** The candidate's stored views after a review, each still in its own frame. */
export function keptViews(candidate: Candidate, { lock, mistakes, correction, wasMissed }: Review): LearnedView[] {
  if (!lock && mistakes.length === 0) return candidate.views.map(({ packed }) => unpackView(packed));
  return candidate.views.map(({ packed, rootFromFrame }, viewIndex) => {
    const view = unpackView(packed);
    const reviewed = view.points.map((point, index) => {
      const sought = candidate.area.views[viewIndex]![index]!;
      const isCleared = wasMissed === true && lock?.tally.isSeen(sought.patch) === true;
      const isDoubted = (point.isDoubted && !isCleared) || mistakes.some(({ tally }) => tally.isSeen(sought.patch));
      return { ...point, isDoubted, standing: standingOf(sought, lock) };
    });
    const points = reviewed.filter(({ standing }) => standing >= LOWEST_STANDING);
    if (!correction) return { ...view, points };
    return { ...view, points: movePoints(points, compose(invert(rootFromFrame), compose(correction, rootFromFrame))) };
  });
}
