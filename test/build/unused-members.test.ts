import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { dropUnusedMembers } from '../../build/lighter-babylon/unused-members.ts';

const SHAPE = `
  export class Shape {
    get area() { return this.measure(); }
    set colour(value) { console.log(value); }
    measure() { return Shape.SIDES; }
    setWidth() { return 'width'; }
    change(what) { return this['set' + what](); }
    toString() { return 'a shape'; }
    serialize() { return this.writeOut(); }
    writeOut() { return Shape.FORMAT; }
  }
  Shape.SIDES = 4;
  Shape.FORMAT = 'written out';`;

let scratch: string;
beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), 'herenote-members-'))));
afterEach(() => rmSync(scratch, { recursive: true, force: true }));

/** Builds a page that makes a shape and hands it to `late`, in a chunk of its own. Gives the page's code and output. */
async function buildAndRun(late: string, packageName = '@babylonjs/planted') {
  const folder = join(scratch, 'node_modules', packageName);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.js'), SHAPE);
  writeFileSync(join(scratch, 'late.js'), `export default (shape) => { ${late} };`);
  writeFileSync(
    join(scratch, 'page.js'),
    `import { Shape } from '${packageName}'; import('./late.js').then((late) => late.default(new Shape()));`,
  );
  await build({
    root: scratch,
    configFile: false,
    logLevel: 'silent',
    plugins: [dropUnusedMembers()],
    build: { lib: { entry: 'page.js', formats: ['es'], fileName: () => 'page.mjs' } },
  });
  const page = join(scratch, 'dist/page.mjs');
  const printed = execFileSync(process.execPath, [page], { encoding: 'utf8' });
  return { code: readFileSync(page, 'utf8'), printed: printed.trim() };
}

test('a method that nothing names is left out, and so is all that only it uses', async () => {
  const { code } = await buildAndRun('console.log(shape.area)');
  expect(code).toContain('measure');
  expect(code).not.toMatch(/serialize|writeOut|written out/);
});

test("another package's classes stay whole", async () => {
  const { code } = await buildAndRun('console.log(shape.area)', 'planted');
  expect(code).toContain('written out');
});

test.each([
  ['through other members', 'console.log(String(shape.area))', '4'],
  ["from the app's own method", 'new (class { show() { console.log(shape.serialize()); } })().show()', 'written out'],
  ['by destructuring', 'const { area } = shape; console.log(String(area))', '4'],
  ['by Object.assign', 'Object.assign(shape, { colour: "red" })', 'red'],
  ['by a name in a string', 'for (const name of ["serialize"]) console.log(shape[name]())', 'written out'],
  ['by a name that is put together', 'console.log(shape.change("Width"))', 'width'],
  ['by the language', 'console.log(`${shape}`)', 'a shape'],
])('a member still works that a late chunk reaches %s', async (_how, late, expected) => {
  const { printed } = await buildAndRun(late);
  expect(printed).toBe(expected);
});
