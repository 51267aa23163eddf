// What it takes to be sure of a room, in the first seconds of a visit.
import { beforeAll, describe, expect, test } from 'vitest';
import type { Vec3 } from '../../src/space/vector.ts';
import { viewOf } from '../../src/vision/features/features.ts';
import { restsOnOneThing } from '../../src/vision/finding/one-thing.ts';
import { Search } from '../../src/vision/finding/search.ts';
import { readMemory } from '../../src/vision/memory/format.ts';
import { KnownRoom } from '../../src/vision/recognition/known-room.ts';
import { CameraVisit, kernels, learn, type Kept } from '../drivers/camera-visit.ts';
import { film, shotOf } from '../drivers/footage.ts';
import { furnishRoom, lookRoundFrom, walkRound, type Room, type TimedPose } from '../drivers/rooms/index.ts';

const GLANCE_FRAMES = 11;
const LEARNING_MS = 60_000;

function learnRoom(room: Room): Promise<Kept> {
  const spots = Object.values(room.spots).map(({ point }) => point);
  return learn(film(room, walkRound(room, 1, 24)), spots);
}

/** A visit that has lasted 2 s, or until it found the room. */
async function glance(kept: Kept, room: Room, path: readonly TimedPose[]): Promise<CameraVisit> {
  const visit = await CameraVisit.begin([kept]);
  await visit.lookRound(film(room, path.slice(0, GLANCE_FRAMES)));
  return visit;
}

describe('no notes are shown', () => {
  let kept: Kept;
  beforeAll(async () => {
    kept = await learnRoom(furnishRoom(23));
  }, LEARNING_MS);

  test('in a twin kitchen, for the sake of its oven, its hob and a long run of units', async () => {
    const twin = furnishRoom(23, { variant: 'twin' });
    const visit = await glance(kept, twin, lookRoundFrom(twin, 23, 10));
    expect(visit.fixOf()).toBeUndefined();
  });

  test('where a moved armchair and the pictures behind it look right together from another spot', async () => {
    const rearranged = furnishRoom(23, { variant: 'rearranged' });
    const visit = await glance(kept, rearranged, lookRoundFrom(rearranged, 21, 10));
    expect(visit.fixOf()).toBeUndefined();
  });

  test('there, whichever part of the armchair or the pictures does most for the answer', () => {
    const rearranged = furnishRoom(23, { variant: 'rearranged' });
    const plan = { id: kept.id, links: new Map(), spots: new Map([['first', kept.spots]]) };
    const [{ area }] = new KnownRoom(kernels, plan, readMemory(kept.memory)).candidates;
    const search = new Search(area);
    const frames = film(rearranged, lookRoundFrom(rearranged, 21, 10).slice(0, 3));
    for (const frame of frames) search.add(viewOf(kernels, shotOf(frame)));
    const details = [...search.lock.tally.found];
    for (const { position: centre } of details.filter((_, index) => index % 6 === 0)) {
      const isBesides = ([x, , z]: Vec3) => Math.hypot(x - centre[0], z - centre[2]) > 0.65;
      expect(restsOnOneThing(details, isBesides, search.lock, kept.spots)).toBe(true);
    }
  });
});

test('the grain of its floor tells a room in which little else is in view', async () => {
  const room = furnishRoom(24);
  const visit = await glance(await learnRoom(room), room, walkRound(room, 20, 10));
  expect(Math.max(...visit.errors())).toBeLessThan(0.1);
});
