// npm run bench recognise [folder of footage…]
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { compileKernels } from '../../build/kernels.ts';
import { timeFrames } from './recognise/frame-cost.ts';
import { CONDITIONS } from './recognise/conditions.ts';

/** Bundled, as the app's worker is. Loaded module by module, calls between them would be slower. */
async function buildJobs() {
  await compileKernels();
  const output = { ssr: 'test/bench/recognise/jobs.ts', outDir: 'dist/bench', target: 'es2023' };
  await build({ configFile: false, logLevel: 'error', publicDir: false, build: output });
}

async function runJob(job: string, ...parameters) {
  const worker = new Worker('./dist/bench/jobs.js', {
    workerData: [job, ...parameters],
    resourceLimits: { maxOldGenerationSizeMb: 2048 },
  });
  const [result] = await once(worker, 'message');
  await worker.terminate();
  return result;
}

/** One row for each name, worked out on all the cores. None of these jobs is timed by the clock. */
async function printRows(title: string, names: string[], job: string, folder?: string) {
  const rows = Object.fromEntries(names.map((name) => [name, undefined]));
  const waiting = [...names];
  async function work() {
    while (waiting.length > 0) {
      const name = waiting.shift();
      rows[name] = await runJob(job, name, folder);
    }
  }
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
  console.log(title);
  console.table(rows);
}

export default async function recognise({ browser, folders }) {
  await buildJobs();
  for (const folder of folders)
    await printRows(`Coming back to ${folder}`, Object.keys(CONDITIONS), 'accuracy', folder);
  if (folders.length > 0) return;

  console.log('Features and matching, for 640 by 480 pixels against 16,000 points');
  console.table(await runJob('race'));
  console.log('All the work for a picture, while looking for the room');
  console.table(await runJob('manyRooms'));
  console.log('Main-thread time in a frame that takes a picture (emulated)');
  console.table(await timeFrames(browser));
  await printRows('Coming back to rendered rooms', Object.keys(CONDITIONS), 'accuracy');
  await printRows('Rooms that have changed, or only look alike', await runJob('variantNames'), 'variant');
  console.log('Twenty visits, each of which teaches the room');
  console.table(await runJob('creep'));
}
