import { expose } from 'comlink';
import { buildAtlas } from './build-atlas.ts';
import { timeFields } from './time-fields.ts';

const api = { buildAtlas, timeFields };

export type StudioWorker = typeof api;

expose(api);
// For `whenReady`.
postMessage('ready');
