import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { defineConfig, type Plugin, type Rolldown, type UserConfig } from 'vite';
import { VitePWA, type ManifestOptions } from 'vite-plugin-pwa';
import { devRelay } from './build/dev-relay.ts';
import { kernels } from './build/kernels.ts';
import { Credits } from './build/licences/credits.ts';
import { patternBanner } from './build/licences/patterns.ts';
import { checkLicences, writeCredits } from './build/licences/plugins.ts';
import { lighterBabylon } from './build/lighter-babylon/plugin.ts';
import { dropUnusedMembers } from './build/lighter-babylon/unused-members.ts';
import { lighterShaders } from './build/lighter-shaders.ts';
import { namedRelay } from './build/named-relay.ts';
import { CREDITS_FILE, NOT_PRECACHED } from './src/platform/updates/offline-files.ts';

const readJson = (name: string): unknown => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));
const manifest = readJson('manifest.webmanifest') as Partial<ManifestOptions>;
const { dependencies, peerDependencies } = readJson('package.json') as Record<string, object>;
const installed = Object.keys({ ...dependencies, ...peerDependencies });

const library: UserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    lib: {
      formats: ['es'],
      entry: {
        text: 'src/text/index.ts',
        babylon: 'src/babylon/index.ts',
        node: 'src/cli/node.ts',
        sdfontgen: 'src/cli/sdfontgen/main.ts',
        herenote: 'src/cli/herenote/main.ts',
      },
    },
    // What the package does not declare is bundled, so nothing can be missing once it is installed.
    rolldownOptions: {
      platform: 'neutral',
      external: (id) => isBuiltin(id) || installed.some((name) => `${id}/`.startsWith(`${name}/`)),
    },
  },
};

/** Hyphenation patterns are named for their language, which is how the service worker knows them. */
const output: Rolldown.OutputOptions = {
  comments: false,
  postBanner: ({ moduleIds }) => patternBanner(moduleIds),
  chunkFileNames({ moduleIds }) {
    const language = /\/hyphen\/patterns\/([a-z]+)/.exec(moduleIds.join())?.[1];
    const folder = /\/hyphen\/([a-z-]+)\/index\.js/.exec(moduleIds.at(-1) ?? '')?.[1];
    return language ? `assets/hyphenation/${folder ?? language}-[hash].js` : 'assets/[name]-[hash].js';
  },
};

const DRAWING = /\/@babylonjs\/|\/src\/(babylon|scene|platform\/input)\/|\/space\/orbit\./;
const LATE_BABYLON = /\/(Shaders|ShadersWGSL|XR)\/|objectRenderer|renderTargetTexture\./;
// Left alone, the bundler would cut what the app shares with the studio into two dozen requests.
const codeSplitting = {
  groups: [
    { name: 'page', tags: ['$initial' as const] },
    // Without what only AR and the headset's panel need.
    { name: 'babylon', test: (id: string) => DRAWING.test(id) && !LATE_BABYLON.test(id), minShareCount: 2 },
  ],
};

const app: UserConfig = {
  base: './',
  publicDir: 'assets',
  build: {
    outDir: 'dist/app',
    // The least versions, as assets/check-browser.js names them. Samsung's and the Quest's are no older than this Chrome.
    target: ['chrome111', 'safari16.4', 'ios16.4', 'firefox125'],
    chunkSizeWarningLimit: 1200,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: { output: { ...output, codeSplitting } },
  },
  // harfbuzzjs uses top-level await, and finds its WebAssembly beside its own file.
  worker: { format: 'es', rolldownOptions: { output } },
  optimizeDeps: { exclude: ['harfbuzzjs'] },
};

// Everything is precached unless it is listed, and a file too large for that fails the build.
const offline = (plugins: Plugin[]): Plugin[] =>
  VitePWA({
    manifest,
    strategies: 'injectManifest',
    srcDir: 'src/app',
    filename: 'service-worker.ts',
    injectRegister: false,
    includeManifestIcons: false,
    injectManifest: {
      globPatterns: ['**/*'],
      globIgnores: [...NOT_PRECACHED, 'manifest.webmanifest'],
      rollupFormat: 'iife',
      buildPlugins: { vite: plugins },
    },
  });

export default defineConfig(({ mode }) => {
  // The page, each worker and the service worker are separate builds, which add to one list of credits.
  const credits = new Credits();
  const licences = (fileName: string): Plugin[] => [checkLicences(credits), writeCredits(credits, fileName)];
  if (mode === 'library') return { ...library, plugins: licences('credits.txt') };
  return {
    ...app,
    plugins: [
      namedRelay(),
      // The dev server gives workers the page's plugins.
      kernels,
      devRelay,
      lighterBabylon,
      dropUnusedMembers(),
      lighterShaders,
      licences(CREDITS_FILE),
      offline(licences(CREDITS_FILE)),
    ],
    worker: { ...app.worker, plugins: () => [kernels, lighterShaders, checkLicences(credits)] },
  };
});
