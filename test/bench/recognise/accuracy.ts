import { CameraVisit, learn, type Kept } from '../../drivers/camera-visit.ts';
import { narrow, type Frame } from '../../drivers/footage.ts';
import { percentile } from '../../drivers/simulated-visit.ts';
import type { Condition } from './conditions.ts';
import { pointIn, seesWhatWasLearned } from './overlap.ts';

const LOOKING_SECONDS = 15;
const SETTLING_SECONDS = 4;
const PROMPT_SECONDS = 2;
const WRONG_METERS = 0.2;
const NOTES = 6;

/** A first visit, and the footage of later ones. A visit starts at every `stride`th frame of that. */
export interface Trial {
  readonly first: readonly Frame[];
  readonly later: readonly Frame[];
  readonly stride: number;
}

const secondsOf = (frames: readonly Frame[], seconds: number) =>
  frames.filter(({ time }) => time - frames[0].time <= seconds + 1e-6);

/** In the middle of frames that are spread through the visit. */
function notesOf(frames: readonly Frame[]) {
  const spots = frames.map((frame) => pointIn(frame, 0.5, 0.5)).filter(Boolean);
  if (spots.length < NOTES) throw new Error('The footage needs depth, by which the benchmark sticks its notes.');
  return Array.from({ length: NOTES }, (_, note) => spots[Math.floor(((note + 0.5) * spots.length) / NOTES)]);
}

async function returnTo(room: Kept, frames: readonly Frame[], tracker) {
  const visit = await CameraVisit.begin([room], tracker);
  const index = await visit.lookRound(secondsOf(frames, LOOKING_SECONDS));
  if (index === undefined) return undefined;
  const firstErrors = visit.errors();
  await visit.play(secondsOf(frames.slice(index), SETTLING_SECONDS).slice(1));
  return { seconds: frames[index].time - frames[0].time, firstErrors, errors: visit.errors() };
}

/** Plays each start of a trial. `isWanted` can leave some out. */
export async function startsOf(trial: Trial, condition: Condition, isWanted = (_isSeeing: boolean) => true) {
  const { both = (frame) => frame, later = (frame) => frame, tracker, isElsewhere } = condition;
  const first = trial.first.map(both);
  const room = await learn(first, notesOf(trial.first));
  const frames = trial.later.map(both).map(later);
  // By the true depth, cropped as the pictures are.
  const judged = (all: readonly Frame[]) => (first[0].lens.width < trial.first[0].lens.width ? all.map(narrow) : all);
  const learned = judged(trial.first);
  const sees = judged(trial.later).map((frame) => !isElsewhere && seesWhatWasLearned(frame, learned));

  const starts = [];
  for (let start = 0; frames.at(-1).time - frames[start]?.time >= PROMPT_SECONDS; start += trial.stride) {
    const promptCount = secondsOf(frames.slice(start), PROMPT_SECONDS).length;
    const isSeeing = sees.slice(start, start + promptCount).filter(Boolean).length >= promptCount / 2;
    if (!isWanted(isSeeing)) continue;
    const found = await returnTo(room, frames.slice(start), { ...tracker, seed: start });
    const worst = found && Math.max(...found.firstErrors, ...found.errors.filter(Number.isFinite));
    starts.push({ start, isSeeing, found, isWrong: Boolean(found && (isElsewhere || worst > WRONG_METERS)) });
  }
  return starts;
}

const tenths = (value: number | undefined) => (value === undefined ? '' : Number(value.toFixed(1)));

export function rowOf(starts: Awaited<ReturnType<typeof startsOf>>) {
  // One whose answer was taken back is not lined up.
  const isLinedUp = ({ found }) => found?.errors.every(Number.isFinite);
  const linedUp = starts.filter(isLinedUp);
  const seeing = starts.filter(({ isSeeing }) => isSeeing);
  const times = seeing.filter(isLinedUp).map(({ found }) => found.seconds);
  const centimetres = (some) => some.flatMap(({ found }) => found.errors.map((meters) => 100 * meters));
  return {
    starts: starts.length,
    'lined up': linedUp.length,
    'all in 5 cm': linedUp.filter(({ found }) => Math.max(...found.errors) <= 0.05).length,
    'median, cm': tenths(percentile(centimetres(linedUp), 0.5)),
    '95th, cm': tenths(percentile(centimetres(linedUp), 0.95)),
    wrong: starts.filter(({ isWrong }) => isWrong).length,
    seeing: seeing.length,
    'of those, lined up': times.length,
    'in 2 s': times.filter((seconds) => seconds <= PROMPT_SECONDS + 1e-6).length,
    'median, s': tenths(percentile(times, 0.5)),
    'their median, cm': tenths(percentile(centimetres(seeing.filter(isLinedUp)), 0.5)),
    'their 95th, cm': tenths(percentile(centimetres(seeing.filter(isLinedUp)), 0.95)),
  };
}

/** One recording as two visits, each of which returns to the other. A gap keeps them from sharing a moment. */
export function trialsOfRecording(frames: readonly Frame[]): Trial[] {
  const early = frames.slice(0, Math.round(0.35 * frames.length));
  const late = frames.slice(Math.round(0.455 * frames.length));
  const stride = Math.ceil(frames.length / 50);
  return [
    { first: early, later: late, stride },
    { first: late, later: early, stride },
  ];
}
