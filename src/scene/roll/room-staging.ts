// Stages the roll in a real room. It is laid out along the line of sight and not along the surface, so it recedes in
// the same way from above a table as across one. It passes through the tapped spot as through a window.
import type { Sight, Spot } from '../../commands/ar/roll-spot.ts';
import type { Projection } from '../../space/lens.ts';
import { IDENTITY, compose, invert, poseFacing, rotate, transform, type Pose } from '../../space/pose.ts';
import { cornersOf, type Extent } from '../../space/ray.ts';
import { add, clamp, cross, length, normalize, scale, type Vec3 } from '../../space/vector.ts';
import { NIGHT_MARGINS, leaning, type Staging } from './staging.ts';

// No word goes further than this from the roll's middle.
const REACH_METERS = 1.5;
// The crawl's ends, as shares of the spot's distance. Its lines shrink to two fifths on their way.
const NEAR_SHARE = 0.7;
const FAR_SHARE = 1.75;
// For a far spot. They keep the crawl within reach, and give up its length before the size of its words.
const MOST_METERS = { before: 0.95, beyond: 1.05, below: 0.55, above: 0.8, width: 1.3 };
// Two eyes cannot rest on a nearer roll, or read a further one. So it may play behind its spot, or before it.
const DISTANCE_METERS = { least: 0.5, most: 4 };
// A headset sees far more than can be read without turning the head. Both are slopes from the line of sight.
const WIDEST_VIEW = 0.78;
const WIDEST_ROLL = 0.38;
// The shares of the screen's height that the controls take. Across a wide screen, the top ones are in the corners.
const CONTROLS = { upright: { top: 0.11, bottom: 0.1 }, wide: { top: 0.04, bottom: 0.17 } };
const SMALLEST = 0.2;
// A roll that filled the view could not move from its middle towards the spot.
const SPARE_SHARE = 0.95;
const HALVINGS = 10;

/** What the view has free for the roll, on a plane one metre ahead. */
function freeView(projection: Projection): Extent {
  const controls = projection[0]! >= projection[5]! ? CONTROLS.upright : CONTROLS.wide;
  const limited = (slope: number): number => clamp(slope, -WIDEST_VIEW, WIDEST_VIEW);
  // Each takes a place on the screen, from -1 to 1. A headset's eye is not in the middle of its view.
  const across = (x: number): number => limited((x + projection[8]!) / projection[0]!);
  const up = (y: number): number => limited((y + projection[9]!) / projection[5]!);
  return { left: across(-1), right: across(1), bottom: up(2 * controls.bottom - 1), top: up(1 - 2 * controls.top) };
}

/** The roll round the origin, for an eye some `meters` along z that looks straight at it. */
function shapeFor(view: Extent, meters: number): Staging {
  const halfWidth = Math.min(WIDEST_ROLL, (view.right - view.left) / 2 / NIGHT_MARGINS.width);
  const halfHeight = Math.min(1.2 * halfWidth, 0.32, (0.9 * (view.top - view.bottom)) / 2);
  const before = Math.min(MOST_METERS.before, (1 - NEAR_SHARE) * meters);
  const beyond = Math.min(MOST_METERS.beyond, (FAR_SHARE - 1) * meters);
  const below = Math.min(MOST_METERS.below, halfHeight * (meters - before));
  const above = Math.min(MOST_METERS.above, halfHeight * (meters + beyond));
  const cardWidth = Math.min(1.5 * MOST_METERS.width, 2 * halfWidth * meters);
  const cardHeight = Math.min(0.6 * cardWidth, (2 * halfHeight * meters) / NIGHT_MARGINS.height);
  return {
    card: { pose: IDENTITY, width: cardWidth, height: cardHeight },
    crawl: {
      pose: leaning([0, -below, before], Math.atan2(before + beyond, below + above)),
      width: Math.min(MOST_METERS.width, 2 * halfWidth * (meters - before)),
      length: Math.hypot(before + beyond, below + above),
    },
    sky: 'behind-each',
  };
}

/** A staging made larger about its origin, which is then put at a pose. */
function placed({ card, crawl, sky }: Staging, at: Pose, size: number): Staging {
  const moved = (pose: Pose): Pose => compose(at, { ...pose, position: scale(pose.position, size) });
  return {
    card: { pose: moved(card.pose), width: size * card.width, height: size * card.height },
    crawl: { pose: moved(crawl.pose), width: size * crawl.width, length: size * crawl.length },
    sky,
  };
}

/** The corners of the words, or with `NIGHT_MARGINS`, of the night round them. */
function cornersOfActs({ card, crawl }: Staging, margins = { width: 1, height: 1, leadIn: 0 }): Vec3[] {
  const across = (width: number): Pick<Extent, 'left' | 'right'> => ({
    left: (-margins.width * width) / 2,
    right: (margins.width * width) / 2,
  });
  const top = (margins.height * card.height) / 2;
  return [
    ...cornersOf(card.pose, { ...across(card.width), bottom: -top, top }),
    ...cornersOf(crawl.pose, { ...across(crawl.width), bottom: -margins.leadIn * crawl.width, top: crawl.length }),
  ];
}

const reachOf = (staging: Staging): number => Math.max(...cornersOfActs(staging).map(length));

/** The value nearest to `wanted` that will do, on the way to `safe`. It is `safe` if none will. */
function nearestThatDoes(wanted: number, safe: number, does: (value: number) => boolean): number {
  if (does(wanted)) return wanted;
  let bad = wanted;
  let good = safe;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (bad + good) / 2;
    if (does(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The largest roll that is all in view, as near to the spot as it can be. It is in the spot's own frame. */
function fitToView({ viewer, projection }: Sight): Staging {
  const view = freeView(projection);
  const eyeFromSpot = invert(viewer);
  const meters = clamp(length(viewer.position), DISTANCE_METERS.least, DISTANCE_METERS.most);
  const shape = shapeFor(view, meters);

  /** With its middle at a point of the plane one metre ahead. */
  function stagingAt(x: number, y: number, size: number): Staging {
    const towards = normalize(rotate(viewer, [x, y, -1]));
    const position = add(viewer.position, scale(towards, meters));
    return placed(shape, poseFacing(position, scale(towards, -1), cross([1, 0, 0], towards)), size);
  }
  function fitsAt(x: number, y: number, size: number): boolean {
    return cornersOfActs(stagingAt(x, y, size), NIGHT_MARGINS).every((corner) => {
      const [right, up, back] = transform(eyeFromSpot, corner);
      const isWithinSides = right >= view.left * -back && right <= view.right * -back;
      return isWithinSides && up >= view.bottom * -back && up <= view.top * -back;
    });
  }

  const [spotRight, spotUp, spotBack] = eyeFromSpot.position;
  // A controller can point at a spot that is beside or behind the head.
  const ahead = Math.max(-spotBack, 0.01);
  const middleX = (view.left + view.right) / 2;
  const middleY = (view.bottom + view.top) / 2;
  const size = SPARE_SHARE * nearestThatDoes(1, SMALLEST, (each) => fitsAt(middleX, middleY, each));
  const y = nearestThatDoes(clamp(spotUp / ahead, view.bottom, view.top), middleY, (each) =>
    fitsAt(middleX, each, size),
  );
  const x = nearestThatDoes(clamp(spotRight / ahead, view.left, view.right), middleX, (each) => fitsAt(each, y, size));
  return stagingAt(x, y, size);
}

// A sight is kept from one tap to the next, and is asked about in every frame.
const fitted = new WeakMap<Sight, Staging>();

/** Where the acts go for a spot. They were fitted to the view when it was tapped, and stay put. */
export function atSpot({ pose, size, sight }: Spot): Staging {
  const staging = fitted.get(sight) ?? fitToView(sight);
  fitted.set(sight, staging);
  return placed(staging, pose, Math.min(size, Math.max(1, REACH_METERS / reachOf(staging))));
}
