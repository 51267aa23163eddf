import { expose, transfer } from 'comlink';
import compiledKernels from 'virtual:kernels';
import type { ReportWithPixels, WorkerRecognition } from '../platform/recognition/recogniser-thread.ts';
import { readLearned, saveLearned } from '../platform/storage/learned.ts';
import { Kernels } from '../vision/kernels.ts';
import type { Situation } from '../vision/recognition/protocol.ts';
import { Recogniser } from '../vision/recognition/recogniser.ts';
import type { Shot } from '../vision/shot.ts';

const wasm = Uint8Array.from(atob(compiledKernels), (character) => character.charCodeAt(0));

/** Hands each picture's memory back to the page, for the next one. */
class WorkerRecogniser extends Recogniser implements WorkerRecognition {
  override async see(shot: Shot, situation: Situation): Promise<ReportWithPixels> {
    const report = await super.see(shot, situation);
    const pixels = shot.picture.data.buffer;
    return transfer({ ...report, pixels }, [pixels]);
  }
}

expose(new WorkerRecogniser(new Kernels(wasm), { read: readLearned, write: saveLearned }));
