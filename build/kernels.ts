import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Plugin } from 'vite';

// From the project's root, where every script runs.
const SOURCES = 'kernels';
const CACHE = 'node_modules/.cache/kernels';
const COMPILER = 'node_modules/assemblyscript';
const OPTIONS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
const MODULE = 'virtual:kernels';

async function hashOfSources(): Promise<string> {
  const names = await readdir(SOURCES);
  const hash = createHash('sha256').update(OPTIONS.join());
  for (const file of [join(COMPILER, 'package.json'), ...names.toSorted().map((name) => join(SOURCES, name))]) {
    hash.update(await readFile(file));
  }
  return hash.digest('hex').slice(0, 16);
}

/** Gives `kernels/` as WebAssembly. Compiling takes seconds, so the result is kept until a source changes. */
export async function compileKernels(): Promise<Buffer<ArrayBuffer>> {
  const file = join(CACHE, `${await hashOfSources()}.wasm`);
  if (existsSync(file)) return readFile(file);
  // Tests run side by side, and none may read a file that another is still writing.
  const unfinished = `${file}.${process.pid}.wasm`;
  await mkdir(CACHE, { recursive: true });
  // As a program, because the compiler's types would change those of every array in the project.
  const command = [join(COMPILER, 'bin/asc.js'), join(SOURCES, 'index.ts'), '--outFile', unfinished, ...OPTIONS];
  await promisify(execFile)(process.execPath, command);
  await rename(unfinished, file);
  return readFile(file);
}

/** Lets a worker import the compiled kernels, in base 64. They are too small to be worth a request of their own. */
export const kernels: Plugin = {
  name: 'kernels',
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  async load(id) {
    if (id !== `\0${MODULE}`) return undefined;
    const bytes = await compileKernels();
    return `export default '${bytes.toString('base64')}';`;
  },
};
