// The bundler finds the workers' entry points by these lines.

export const startTextWorker = (): Worker =>
  new Worker(new URL('text-worker.ts', import.meta.url), { type: 'module', name: 'text' });

export const startMarkerWorker = (): Worker =>
  new Worker(new URL('marker-worker.ts', import.meta.url), { type: 'module', name: 'marker' });

export const startRecogniserWorker = (): Worker =>
  new Worker(new URL('recogniser-worker.ts', import.meta.url), { type: 'module', name: 'recogniser' });
