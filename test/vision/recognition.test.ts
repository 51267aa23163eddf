// The whole recogniser, on what an upright phone sees of rendered rooms.
import { beforeAll, describe, expect, test } from 'vitest';
import { IDENTITY, compose, poseFacing, transform, yawPose } from '../../src/space/pose.ts';
import { UP, add, distance, scale } from '../../src/space/vector.ts';
import { MOST_BYTES, readMemory, unpackView } from '../../src/vision/memory/format.ts';
import { CameraVisit, learn, type Kept } from '../drivers/camera-visit.ts';
import { film, withoutDepth, type Frame } from '../drivers/footage.ts';
import { furnishRoom, lookRoundFrom, walkRound, type RoomOptions } from '../drivers/rooms/index.ts';

const room = furnishRoom(1);
const spots = Object.values(room.spots).map(({ point }) => point);
const firstVisit = film(room, walkRound(room, 1, 22));
const laterVisit = film(room, walkRound(room, 12, 8));
let learned: Kept;

const kitchen = (): Kept => ({ ...learned });
const worst = (errors: number[]) => Math.max(...errors);
const pointsOf = ({ memory }: Kept) => readMemory(memory).flatMap((view) => unpackView(view).points);

function filmOf(options: RoomOptions, seconds = 8): Frame[] {
  const variant = furnishRoom(1, options);
  return film(variant, walkRound(variant, 12, seconds));
}

/** Steps sideways past a spot while looking at it. */
function studying(where, { point, normal }, meters: number) {
  const path = Array.from({ length: 10 }, (_, step) => {
    const pose = compose(
      poseFacing(add(point, scale(normal, meters)), normal, UP),
      yawPose(0.03 * (step - 5), [0.06 * (step - 5), 0, 0]),
    );
    return { time: step / 5, pose };
  });
  return film(where, path);
}

async function found(rooms: Kept[], frames = laterVisit, tracker = { seed: 5 }) {
  const visit = await CameraVisit.begin(rooms, tracker);
  expect(await visit.lookRound(frames)).toBeDefined();
  return visit;
}

beforeAll(async () => {
  learned = await learn(firstVisit, spots);
});

describe('coming back', () => {
  test('the notes are found within 2 s, and looking round makes them true to 2 cm though the tracker is off', async () => {
    const visit = await CameraVisit.begin([kitchen()], { seed: 1, size: 1.015, tiltDegrees: 0.3 });
    const index = await visit.lookRound(laterVisit);
    expect(laterVisit[index].time).toBeLessThanOrEqual(2);
    expect(worst(visit.errors())).toBeLessThan(0.1);
    await visit.play(laterVisit.slice(index + 1));
    expect(worst(visit.errors())).toBeLessThan(0.02);
  });

  test('it works without depth, for someone who only turns on the spot', async () => {
    const turning = film(room, lookRoundFrom(room, 1, 6)).map(withoutDepth);
    const visit = await found(
      [await learn(turning, spots)],
      turning
        .toReversed()
        .filter((_, at) => at % 2)
        .map(
          (frame) =>
            film(room, [{ ...frame, pose: compose(frame.pose, yawPose(0.1, [0.2, 0.1, 0])) }]).map(withoutDepth)[0],
        ),
    );
    expect(worst(visit.errors())).toBeLessThan(0.1);
  });

  test('by one lamp in the evening', async () => {
    expect(worst((await found([kitchen()], filmOf({ light: 'evening' }, 3))).errors())).toBeLessThan(0.05);
  });

  test('by the room, and never by the bookcase and chairs that have moved', async () => {
    const rearranged = furnishRoom(1, { variant: 'rearranged' });
    const frames = [
      ...studying(rearranged, rearranged.spots.shelves, 1),
      ...film(rearranged, walkRound(rearranged, 14, 8)),
    ];
    expect(worst((await found([kitchen()], frames)).errors())).toBeLessThan(0.05);
  });

  test('of several rooms, a twin kitchen among them, only the right one is found', async () => {
    const others = [];
    for (const [id, other] of Object.entries({
      twin: furnishRoom(1, { variant: 'twin' }),
      study: furnishRoom(2),
      hall: furnishRoom(3),
    })) {
      others.push(await learn(film(other, walkRound(other, 12, 4)), spots, id));
    }
    const visit = await found([...others, kitchen()]);
    await visit.play(laterVisit.slice(5, 20));
    expect(visit.report.fixes.map((fix) => fix.room)).toEqual(['room']);
  });

  test('once the room is known well, it asks to rest', async () => {
    const visit = await found([kitchen()], firstVisit);
    await visit.play(firstVisit.slice(3, 35));
    await visit.see(firstVisit[20]);
    expect(visit.report.pace).toBe('resting');
  });
});

test('a refusal that is taken back costs nothing, in this visit or the next', async () => {
  const kept = kitchen();
  const visit = await found([kept]);
  await visit.recogniser.refuse(kept.id, 'first');
  await visit.recogniser.reinstate(kept.id, 'first');
  await visit.see(laterVisit[10]);
  await visit.teach();
  expect(pointsOf(kept).some(({ isDoubted }) => isDoubted)).toBe(false);
});

describe('it keeps looking', () => {
  test.for(['mirrored', 'twin'] as const)('in a %s kitchen', async (variant) => {
    const visit = await CameraVisit.begin([kitchen()]);
    expect(await visit.lookRound(filmOf({ variant }, 10))).toBeUndefined();
  });

  test('in a twin kitchen of which only the units, the window and the door are seen, with nothing missing', async () => {
    const original = furnishRoom(12);
    const kept = await learn(film(original, walkRound(original, 1, 24)), [original.spots.tiles.point]);
    const twin = furnishRoom(12, { variant: 'twin' });
    const path = lookRoundFrom(twin, 23, 3);
    expect(await (await CameraVisit.begin([kept])).lookRound(film(twin, path))).toBeUndefined();
  });

  test.for(['poster-elsewhere', 'chair-elsewhere', 'on-screen'] as const)(
    'when shown only a thing: %s',
    async (variant) => {
      const other = furnishRoom(1, { variant });
      const visit = await CameraVisit.begin([kitchen()]);
      expect(
        await visit.lookRound([0.7, 1.3].flatMap((meters) => studying(other, other.decoy, meters))),
      ).toBeUndefined();
    },
  );

  test('after "that is wrong", in this visit and the next, until taps show that it was right', async () => {
    const kept = kitchen();
    const visit = await found([kept]);
    await visit.play(laterVisit.slice(0, 10));
    await visit.recogniser.refuse(kept.id, 'first');
    expect(await visit.lookRound(laterVisit.slice(0, 10))).toBeUndefined();
    await visit.recogniser.teach([]);
    const next = await CameraVisit.begin([kept], { seed: 3 });
    expect(await next.lookRound(laterVisit.slice(0, 10))).toBeUndefined();
    await next.teach({
      by: 'person',
      warp: { visitFromRoot: compose(yawPose(0, [0.03, 0.02, 0]), next.sessionFromRoom) },
    });
    expect(worst((await found([kept], laterVisit.slice(0, 10))).errors())).toBeLessThan(0.02);
  });
});

describe('after tracking is lost', () => {
  const jump = yawPose(0.4, [0.5, 0.1, -0.3]);

  async function jumpFoundBy(visit: CameraVisit, frames: Frame[]) {
    for (const [index, frame] of frames.entries()) {
      const { trueFromSeen } = await visit.see(frame, index === 0);
      if (trueFromSeen) return trueFromSeen;
    }
    return undefined;
  }

  test.for(['an earlier visit', 'this visit alone'])('a jump is measured by what %s learned', async (source) => {
    const visit = await CameraVisit.begin([source === 'an earlier visit' ? kitchen() : { id: 'new', spots }]);
    await visit.play(laterVisit.slice(0, 12));
    expect(await jumpFoundBy(visit, laterVisit.slice(2, 10))).toBeUndefined();
    visit.sessionFromRoom = jump;
    const trueFromSeen = await jumpFoundBy(visit, laterVisit.slice(0, 12));
    expect(worst(spots.map((spot) => distance(transform(compose(trueFromSeen, jump), spot), spot)))).toBeLessThan(0.05);
  });
});

describe('what a visit teaches', () => {
  test('a visit that was lined up by taps teaches a room that had learned nothing', async () => {
    const kept = { id: 'old', spots };
    const visit = await CameraVisit.begin([kept], { seed: 2 });
    await visit.play(laterVisit.slice(0, 20));
    await visit.teach({ by: 'person', warp: { visitFromRoot: visit.sessionFromRoom } });
    expect(worst((await found([kept])).errors())).toBeLessThan(0.03);
  });

  test('a nudge of the notes that the camera found holds at the next visit', async () => {
    const kept = kitchen();
    const visit = await found([kept]);
    await visit.play(laterVisit.slice(0, 12));
    const { visitFromRoot, bend } = visit.fixOf().warp;
    await visit.teach({
      by: 'person',
      warp: { visitFromRoot: compose(yawPose(0, [0, 0.08, 0]), visitFromRoot), bend },
    });
    const next = await found([kept]);
    const raised = { ...kept, spots: [spots[0]] };
    expect(
      next.errors(raised, {
        ...next.fixOf().warp,
        visitFromRoot: compose(yawPose(0, [0, -0.08, 0]), next.fixOf().warp.visitFromRoot),
      })[0],
    ).toBeLessThan(0.025);
  });

  test('new things are taken in, what has gone is dropped, old points never move, and it stays in its bytes', async () => {
    const kept = kitchen();
    const frames = filmOf({ variant: 'rearranged' }).filter((_, at) => at % 2 === 0 || at > 24);
    const onOldShelves = () =>
      pointsOf(kept).filter(
        ({ eye, ray, nearness, standing }) =>
          standing <= 0 &&
          original.has(String([eye, ray])) &&
          distance(add(eye, scale(ray, 1 / nearness)), room.spots.shelves.point) < 0.4,
      ).length;
    const original = new Set(pointsOf(kept).map(({ eye, ray }) => String([eye, ray])));
    const before = onOldShelves();
    for (let count = 0; count < 3; count++) {
      const visit = await CameraVisit.begin([kept], { seed: count });
      await visit.play(frames);
      // The bookcase has slid along its wall and fills the view, so no answer at all is better than its answer.
      if (visit.fixOf()) expect(worst(visit.errors())).toBeLessThan(0.1);
      await visit.teach(visit.fixOf() ? undefined : { by: 'person', warp: { visitFromRoot: visit.sessionFromRoom } });
      expect(kept.memory.length).toBeLessThanOrEqual(MOST_BYTES);
    }
    expect(onOldShelves()).toBeLessThan(before / 2);
    const now = pointsOf(kept).map(({ eye, ray }) => String([eye, ray]));
    expect(now.filter((key) => original.has(key)).length).toBeGreaterThan(original.size / 2);
    const visit = await CameraVisit.begin([kept]);
    expect(await visit.lookRound(frames)).toBeLessThan(6);
  });

  test('a lesson that is taken back leaves the room as it was', async () => {
    const kept = kitchen();
    const visit = await found([kept]);
    await visit.teach({ by: 'person', warp: { visitFromRoot: IDENTITY } });
    expect(Buffer.compare(kept.memory, learned.memory)).not.toBe(0);
    await visit.recogniser.teach([]);
    expect(Buffer.compare(kept.memory, learned.memory)).toBe(0);
  });
});

test('a plain wall is called plain until the person has looked round', async () => {
  const visit = await CameraVisit.begin([{ id: 'new', spots: [] }]);
  const { plainWall } = room.spots;
  expect(await visit.recogniser.judge(plainWall.point)).toBe('unseen');
  await visit.play(studying(room, plainWall, 0.7));
  expect(await visit.recogniser.judge(plainWall.point)).toBe('plain');
  await visit.play(film(room, lookRoundFrom(room, 1, 8)).filter((_, at) => at % 2));
  expect(await visit.recogniser.judge(plainWall.point)).toBe('findable');
});
