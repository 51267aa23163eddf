import { build, type Plugin } from 'vite';

/** The app as a later release would build it, with a plugin for what that release changed. */
export const buildAgain = (outDir: string, change: Omit<Plugin, 'name'>) =>
  build({
    logLevel: 'silent',
    plugins: [{ name: 'change', enforce: 'pre', ...change }],
    build: { outDir, emptyOutDir: true, reportCompressedSize: false },
  });

/** For a build that is never run. Babylon is most of a build's time. */
export const WITHOUT_BABYLON = { rolldownOptions: { external: [/^@babylonjs\//] } };
