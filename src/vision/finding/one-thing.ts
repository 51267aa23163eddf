// Whether an answer would still stand without the thing that does most for it.
import { clamp, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import { metersTo } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import type { Lock } from './lock.ts';

// A poster, a screen, a chair or a bookcase stands within this radius. Seen from close by, less will fill the picture.
const THING_METERS = 0.65;
const THING_SHARE_OF_DISTANCE = 0.3;
const LEAST_BESIDES = 20;
const LEAST_COVERAGE_BESIDES = 0.5;
// A bookcase that is pushed along a wall still has skirting and floorboards round it, but nothing distinctive.
// So this share of what is distinctive must be elsewhere, within these bounds.
const SHARE_BESIDES = 0.1;
const DISTINCTION_BESIDES = [4, 18] as const;
const TRIED_CENTRES = 40;

/** `details` are the points that matched, one for each speck. */
export function restsOnOneThing(details: readonly AreaPoint[], { area, tally }: Lock): boolean {
  // Where the whole of what was learned is small, no more than that can be asked for.
  const fitting = Math.max(THING_SHARE_OF_DISTANCE * median(details.map(metersTo)), area.radiusMeters / 2);
  const radius = Math.min(THING_METERS, fitting);
  const isAwayFrom =
    (centre: Vec3) =>
    (position: Vec3): boolean =>
      (position[0] - centre[0]) ** 2 + (position[2] - centre[2]) ** 2 > radius ** 2;

  const positions = details.map(({ position }) => position);
  const stride = Math.ceil(positions.length / TRIED_CENTRES);
  const centres = positions.filter((_, index) => index % stride === 0);
  const leastDistinction = clamp(SHARE_BESIDES * tally.distinction(), ...DISTINCTION_BESIDES);
  const distinctions = centres.map((centre) => tally.distinction(isAwayFrom(centre)));
  const distinctionBesides = Math.min(...distinctions);
  const isBesides = isAwayFrom(centres[distinctions.indexOf(distinctionBesides)]!);
  return (
    distinctionBesides < leastDistinction ||
    positions.filter(isBesides).length < LEAST_BESIDES ||
    tally.coverage(isBesides) < LEAST_COVERAGE_BESIDES
  );
}
