// Runs in a worker thread: one part of the benchmark, whose result it posts back.
import { parentPort, workerData } from 'node:worker_threads';
import { WIDE, film } from '../../drivers/footage.ts';
import { furnishRoom, walkRound } from '../../drivers/rooms/index.ts';
import { rowOf, startsOf, trialsOfRecording, type Trial } from './accuracy.ts';
import { VARIANTS, creep, variant } from './changed-rooms.ts';
import { CONDITIONS } from './conditions.ts';
import { readFootage } from './read-footage.ts';
import { manyRooms, race } from './speed.ts';

const SEEDS = [11, 12, 13];

function* renderedTrials(): Iterable<Trial> {
  for (const seed of SEEDS) {
    const room = furnishRoom(seed);
    yield {
      first: film(room, walkRound(room, 1, 20), WIDE),
      later: film(room, walkRound(room, 2, 20), WIDE),
      stride: 18,
    };
  }
}

async function accuracy(condition: string, folder?: string) {
  const starts = [];
  for (const trial of folder ? trialsOfRecording(readFootage(folder)) : renderedTrials()) {
    starts.push(...(await startsOf(trial, CONDITIONS[condition])));
  }
  return rowOf(starts);
}

const JOBS = { accuracy, race, manyRooms, creep, variant, variantNames: () => Object.keys(VARIANTS) };
const [job, ...parameters] = workerData;
parentPort.postMessage(await JOBS[job](...parameters));
