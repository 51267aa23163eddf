import { transfer, wrap } from 'comlink';
import type { RecogniserThread } from '../../locating/camera/camera-feed.ts';
import type { Recognition } from '../../vision/recognition/protocol.ts';
import { awaitWriter, writersDone } from '../storage/learned.ts';

// A worker that has not stored its lesson by then has hung.
const LAST_WORK_MS = 20_000;

/** The page's side of the recogniser's worker. */
export function recogniserIn(worker: Worker): RecogniserThread {
  const remote = wrap<Recognition>(worker);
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
    see(shot, situation) {
      const buffers = [shot.picture.data.buffer, ...(shot.depth ? [shot.depth.values.buffer] : [])];
      return orFailure(remote.see(transfer(shot, buffers), situation));
    },
    refuse: (room, root) => orFailure(remote.refuse(room, root)),
    judge: (spot) => orFailure(remote.judge(spot)),
    teach: (lessons) => orFailure(remote.teach(lessons)),
    stopAfter(lastWork) {
      const hung = new Promise((resolve) => setTimeout(resolve, LAST_WORK_MS));
      awaitWriter(Promise.race([lastWork, hung]).finally(() => worker.terminate()));
    },
  };
}
