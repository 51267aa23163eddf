import { execFileSync } from 'node:child_process';
import { build } from 'vite';

/** Measures the built library in plain Node, as its users run it. Under Vite's runner, source is much slower. */
export default async function run() {
  await build({ mode: 'library', logLevel: 'error' });
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: [/^troika/] },
    build: {
      ssr: true,
      outDir: 'dist/bench',
      rolldownOptions: {
        input: ['test/bench/layout-race.ts', 'test/bench/layout-growth.ts', 'test/bench/layout-typing.ts'],
        external: ['herenote/text'],
      },
    },
  });
  for (const name of ['race', 'growth', 'typing'])
    execFileSync(process.execPath, ['--expose-gc', `dist/bench/layout-${name}.js`], { stdio: 'inherit' });
}
