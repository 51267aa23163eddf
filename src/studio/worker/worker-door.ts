import { wrap, type Remote } from 'comlink';
import { whenReady } from '../../platform/worker-ready.ts';
import type { StudioWorker } from './studio-worker.ts';

interface Running {
  readonly worker: Worker;
  readonly remote: Remote<StudioWorker>;
  readonly ready: Promise<unknown>;
}

function start(): Running {
  const worker = new Worker(new URL('studio-worker.ts', import.meta.url), { type: 'module', name: 'studio' });
  const ready = whenReady(worker, 'The studio’s worker did not load. Check the connection.');
  return { worker, remote: wrap<StudioWorker>(worker), ready };
}

/** The one door to the studio's worker, which does one job at a time. */
export class WorkerDoor {
  #running: Running | undefined;

  /** Generating cannot be interrupted, so a job that is outdated takes its worker with it. */
  async run<Result>(job: (remote: Remote<StudioWorker>) => Promise<Result>, outdated: AbortSignal): Promise<Result> {
    outdated.throwIfAborted();
    const { remote, ready } = (this.#running ??= start());
    await ready.catch((error: unknown) => {
      this.stop();
      throw error;
    });
    outdated.throwIfAborted();
    const stop = (): void => this.stop();
    outdated.addEventListener('abort', stop);
    return job(remote).finally(() => outdated.removeEventListener('abort', stop));
  }

  stop(): void {
    this.#running?.worker.terminate();
    this.#running = undefined;
  }
}
