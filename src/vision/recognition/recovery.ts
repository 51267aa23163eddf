import { yawOf } from '../../space/angles.ts';
import { IDENTITY, compose, invert, rotate, yawPose, type Pose } from '../../space/pose.ts';
import { distance, mean, subtract } from '../../space/vector.ts';
import { DescriptorIndex } from '../features/descriptor-index.ts';
import type { View } from '../features/features.ts';
import { Area } from '../finding/area.ts';
import { isSameView, type Lock } from '../finding/lock.ts';
import { fromRoot, toRoot, type Placement } from '../finding/misfit.ts';
import { Search } from '../finding/search.ts';
import type { Kernels } from '../kernels.ts';
import type { Point } from '../memory/point.ts';
import type { Candidate } from './candidate.ts';

// Less than this is drift, or the error of a few pictures, and refining takes care of it.
const JUMP_METERS = 0.08;
// Trackers mostly find themselves again. After this many pictures of nothing known, this one is taken to have.
const PATIENCE_VIEWS = 25;
// A plain room may be taken on trust this near to where it was. Farther off, it could be the like room next door.
const NEAR_METERS = 1;
// Standard deviations.
const SURE = 3;

export type Recovered =
  { readonly kind: 'unsure' } | { readonly kind: 'steady' } | { readonly kind: 'jumped'; readonly trueFromSeen: Pose };

interface Target {
  readonly search: Search;
  /** What it would find if the tracker had not jumped. */
  readonly before: Placement;
}

function compare(before: Placement, lock: Lock, { camera }: View): Recovered {
  const subject = mean([...lock.tally.found].map(({ position }) => position));
  const was = fromRoot(before, subject);
  const seen = fromRoot(lock.placement, subject);
  const eye = toRoot(lock.placement, camera.eye);
  const gaps = [
    { meters: distance(toRoot(before, camera.eye), eye), errorMeters: lock.errorAt(eye) },
    { meters: distance(was, seen), errorMeters: lock.errorAt(subject) },
  ];
  if (gaps.every(({ meters }) => meters < JUMP_METERS)) return { kind: 'steady' };
  // A gap that the answer's own error could explain needs more pictures.
  if (gaps.every(({ meters, errorMeters }) => meters < Math.max(JUMP_METERS, SURE * errorMeters)))
    return { kind: 'unsure' };
  const turn = yawPose(yawOf(compose(invert(before.rootFromVisit), lock.placement.rootFromVisit)));
  return { kind: 'jumped', trueFromSeen: { ...turn, position: subtract(was, rotate(turn, seen)) } };
}

/** After tracking was lost, finds out whether the tracker came back in the same place, by all that was known before. */
export class Recovery {
  readonly #targets: Target[];
  readonly #views: View[] = [];

  constructor(kernels: Kernels, candidates: readonly Candidate[], surveyed: readonly (readonly Point[])[]) {
    this.#targets = candidates.flatMap(({ found }) =>
      found ? [{ search: new Search(found.area), before: found.placement }] : [],
    );
    if (surveyed.length === 0) return;
    const own = new Area(
      surveyed.map((points) => ({ id: 0, frame: '', tieErrorMeters: 0, points })),
      (descriptors) => new DescriptorIndex(kernels, descriptors),
    );
    const search = new Search(own);
    this.#targets.push({ search, before: { rootFromVisit: IDENTITY, scale: 1 } });
  }

  add(view: View): Recovered {
    for (const { search, before } of this.#targets) {
      search.add(view);
      const { lock } = search;
      if (!lock) continue;
      const doubt = search.doubt([toRoot(lock.placement, view.camera.eye)]);
      const isNear = distance(toRoot(before, view.camera.eye), toRoot(lock.placement, view.camera.eye)) < NEAR_METERS;
      if (doubt && !(doubt === 'commonplace' && isNear)) continue;
      const outcome = compare(before, lock, view);
      if (outcome.kind !== 'unsure') return outcome;
    }
    if (!this.#views.some((other) => isSameView(other, view))) this.#views.push(view);
    const isHopeless = this.#targets.length === 0 || this.#views.length >= PATIENCE_VIEWS;
    return { kind: isHopeless ? 'steady' : 'unsure' };
  }
}
