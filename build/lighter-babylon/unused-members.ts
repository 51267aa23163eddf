// A bundler drops unused functions, but keeps a class whole. This takes out each member of Babylon's classes whose name
// is used by no code that stays, in any chunk. It goes by names alone, so one `.clone` keeps the `clone` of every class.
import type { Plugin, Rolldown } from 'vite';
import { readMembers, type Member } from './read-members.ts';

const BABYLON = /\/node_modules\/@babylonjs\//;
/** The language and the browser call these, though no code names them. */
const CALLED_UNNAMED = ['toString', 'valueOf', 'toJSON', 'then', 'next', 'return', 'throw', 'handleEvent'];
// Shorter stems, such as `_` and `u`, begin the names of fields and uniforms, and would keep most members for nothing.
const SHORTEST_STEM = 3;

/** `names`, those that the members of these names use, and so on. */
function reachedFrom(names: readonly string[], members: readonly Member[]): Set<string> {
  const usesByName = new Map<string, string[]>();
  for (const { name, uses } of members) usesByName.set(name, [...(usesByName.get(name) ?? []), ...uses]);
  const reached = new Set(names);
  // A loop over a set also visits what is added on the way.
  for (const name of reached) for (const used of usesByName.get(name) ?? []) reached.add(used);
  return reached;
}

/** The unused members of each of Babylon's modules, by its id. */
function findUnused(chunks: readonly Rolldown.RenderedChunk[]): Map<string, Member[]> {
  const rendered = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  const modules = rendered.map(([id, { code }]) => ({ id, ...readMembers(id, code ?? '') }));
  const babylon = modules.filter(({ id }) => BABYLON.test(id));
  const candidates = babylon.flatMap(({ members }) => members);

  const otherMembers = modules.filter(({ id }) => !BABYLON.test(id)).flatMap(({ members }) => members);
  const named = [...modules, ...otherMembers].flatMap(({ uses }) => [...uses]);
  const stems = babylon.flatMap((module) => [...module.stems]).filter((stem) => stem.length >= SHORTEST_STEM);
  const spelledOut = candidates.map(({ name }) => name).filter((name) => stems.some((stem) => name.startsWith(stem)));

  const used = reachedFrom([...CALLED_UNNAMED, ...named, ...spelledOut], candidates);
  return new Map(babylon.map(({ id, members }) => [id, members.filter(({ name }) => !used.has(name))]));
}

function without(members: readonly Member[], code: string): string {
  let kept = '';
  let from = 0;
  for (const { start, end } of members) {
    kept += code.slice(from, start);
    from = end;
  }
  return kept + code.slice(from);
}

/** Takes the unused members out of Babylon's classes. The minifier then drops the functions that only they called. */
export function dropUnusedMembers(): Plugin {
  let unusedById: Map<string, Member[]> | undefined;
  return {
    name: 'drop-unused-members',
    apply: 'build',
    renderStart() {
      unusedById = undefined;
    },
    renderChunk: {
      // Before another plugin changes the chunk, so that each module's code can still be found in it.
      order: 'pre',
      handler(code, chunk, _options, { chunks }) {
        unusedById ??= findUnused(Object.values(chunks));
        let lighter = code;
        for (const [id, { code: whole }] of Object.entries(chunk.modules)) {
          const unused = unusedById.get(id);
          if (!unused?.length || !whole) continue;
          if (!lighter.includes(whole)) throw new Error(`${id} cannot be trimmed: its code is not in ${chunk.name}.`);
          lighter = lighter.replace(whole, () => without(unused, whole));
        }
        return lighter;
      },
    },
  };
}
