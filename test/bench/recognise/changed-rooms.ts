import { CameraVisit, learn } from '../../drivers/camera-visit.ts';
import { film, roughDepth } from '../../drivers/footage.ts';
import { seeded } from '../../drivers/geometry.ts';
import { furnishRoom, lookRoundFrom, walkRound, type Room, type RoomOptions } from '../../drivers/rooms/index.ts';
import { median, rounded } from '../figures.ts';

// The weighing of evidence against a twin was chosen with these rooms in view, among others.
const SEEDS = [21, 22, 23, 24, 25, 26];
const STARTS_A_ROOM = 4;
const WRONG_METERS = 0.2;

export const VARIANTS: Record<string, RoomOptions> = {
  'By one lamp': { light: 'evening' },
  'Furniture moved': { variant: 'rearranged' },
  'A twin kitchen': { variant: 'twin' },
  'Its poster elsewhere': { variant: 'poster-elsewhere' },
  'Its chair elsewhere': { variant: 'chair-elsewhere' },
  'Its picture on a screen': { variant: 'on-screen' },
};

const spotsOf = (room: Room) => Object.values(room.spots).map(({ point }) => point);
const learnRoom = (room: Room) => learn(film(room, walkRound(room, 1, 24)), spotsOf(room));

/** An upright phone learns a room by day, and is then carried round a variant of it for 10 s. */
export async function variant(name: string) {
  const options = VARIANTS[name];
  const isSameRoom = !options.variant || options.variant === 'rearranged';
  const row = { starts: 0, 'lined up': 0, wrong: 0, 'still wrong at the end': 0 };
  for (const seed of SEEDS) {
    const kept = await learnRoom(furnishRoom(seed));
    const other = furnishRoom(seed, options);
    for (let start = 0; start < STARTS_A_ROOM; start++) {
      const frames = film(other, (start % 2 ? lookRoundFrom : walkRound)(other, 20 + start, 10));
      const visit = await CameraVisit.begin([kept], { seed: start });
      const isWrong = () => Boolean(visit.fixOf()) && (!isSameRoom || Math.max(...visit.errors()) > WRONG_METERS);
      const index = await visit.lookRound(frames);
      row.starts++;
      if (index === undefined) continue;
      row[isWrong() ? 'wrong' : 'lined up']++;
      if (!isWrong()) continue;
      await visit.play(frames.slice(index + 1));
      if (isWrong()) row['still wrong at the end']++;
    }
  }
  return row;
}

/** Each visit has a tracker and depth with errors of their own. Every third is by lamplight, and the furniture keeps moving. */
export async function creep() {
  const room = furnishRoom(SEEDS[0]);
  const kept = await learnRoom(room);
  const random = seeded(1);
  const trackerFor = (seed) => ({ seed, size: 1 + 0.01 * random.gaussian(), tiltDegrees: 0.2 });
  const trials = [30, 31, 32].map((seed) => ({
    frames: film(room, walkRound(room, seed, 8)),
    tracker: trackerFor(seed),
  }));
  const rows = {};
  for (let count = 2; count <= 20; count++) {
    const today = furnishRoom(SEEDS[0], {
      variant: 'rearranged',
      movedShare: 0.15,
      otherSeed: count >> 2,
      light: count % 3 ? 'day' : 'evening',
    });
    const visit = await CameraVisit.begin([kept], trackerFor(count));
    await visit.play(film(today, walkRound(today, count, 8)).map(roughDepth));
    if (visit.fixOf()) await visit.teach();
    if (count !== 2 && count !== 20) continue;

    const errors = [];
    for (const { frames, tracker } of trials) {
      const trial = await CameraVisit.begin([kept], tracker);
      await trial.play(frames);
      errors.push(...trial.errors());
    }
    rows[`After ${count} visits`] = {
      'median, cm': rounded(100 * median(errors)),
      'worst, cm': rounded(100 * Math.max(...errors)),
      MB: rounded(kept.memory.length / 1e6),
    };
  }
  return rows;
}
