import { transfer, wrap } from 'comlink';
import type { RecogniserThread } from '../../locating/camera/camera-feed.ts';
import type { Recognition, Report, Situation } from '../../vision/recognition/protocol.ts';
import type { Shot } from '../../vision/shot.ts';
import { returnPixels } from '../spare-pixels.ts';
import { awaitWriter, writersDone } from '../storage/learned.ts';

// A worker that has not stored its lesson by then has hung.
const LAST_WORK_MS = 20_000;

export interface ReportWithPixels extends Report {
  readonly pixels: ArrayBuffer;
}

export interface WorkerRecognition extends Recognition {
  see(shot: Shot, situation: Situation): Promise<ReportWithPixels>;
}

/** The page's side of the recogniser's worker. */
export function recogniserIn(worker: Worker): RecogniserThread {
  const remote = wrap<WorkerRecognition>(worker);
  const earlierSessions = writersDone();
  // A worker whose code cannot be loaded never answers.
  const failed = new Promise<never>((_, reject) => {
    worker.addEventListener('error', ({ message }) =>
      reject(new Error(message || 'The recogniser could not be loaded.')),
    );
  });
  const orFailure = <Result>(call: Promise<Result>): Promise<Result> => Promise.race([call, failed]);
  failed.catch(() => {});

  return {
    async addRoom(plan) {
      await earlierSessions;
      return orFailure(remote.addRoom(plan));
    },
    async see(shot, situation) {
      const buffers = [shot.picture.data.buffer, ...(shot.depth ? [shot.depth.values.buffer] : [])];
      const { pixels, ...report } = await orFailure(remote.see(transfer(shot, buffers), situation));
      returnPixels(pixels);
      return report;
    },
    refuse: (room, root) => orFailure(remote.refuse(room, root)),
    reinstate: (room, root) => orFailure(remote.reinstate(room, root)),
    judge: (spot) => orFailure(remote.judge(spot)),
    teach: (lessons) => orFailure(remote.teach(lessons)),
    stopAfter(lastWork) {
      const hung = new Promise((resolve) => setTimeout(resolve, LAST_WORK_MS));
      awaitWriter(Promise.race([lastWork, hung]).finally(() => worker.terminate()));
    },
  };
}
