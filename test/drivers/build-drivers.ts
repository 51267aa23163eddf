import { build } from 'vite';
import { kernels } from '../../build/kernels.ts';

const common = { configFile: false, logLevel: 'error', publicDir: false } as const;

/** The lab is a page that loads parts of the source for tests and benchmarks that need a browser but not the app. */
export function buildLab() {
  const output = { outDir: '../../dist/lab', emptyOutDir: true, target: 'es2023', chunkSizeWarningLimit: Infinity };
  return build({
    ...common,
    root: 'test/lab',
    base: './',
    worker: { format: 'es', plugins: () => [kernels] },
    build: output,
  });
}

export default async function buildDrivers() {
  await buildLab();
  await build({
    ...common,
    build: {
      outDir: 'dist/drivers',
      lib: { entry: 'test/drivers/page/install.ts', formats: ['iife'], name: 'drivers', fileName: 'page' },
    },
  });
}
