import { expose } from 'comlink';
import compiledKernels from 'virtual:kernels';
import { readLearned, saveLearned } from '../platform/storage/learned.ts';
import { Kernels } from '../vision/kernels.ts';
import { Recogniser } from '../vision/recognition/recogniser.ts';

const wasm = Uint8Array.from(atob(compiledKernels), (character) => character.charCodeAt(0));

expose(new Recogniser(new Kernels(wasm), { read: readLearned, write: saveLearned }));
