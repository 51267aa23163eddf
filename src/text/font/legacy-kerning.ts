import type * as hb from 'harfbuzzjs';
import { buildSfnt } from './sfnt.ts';

// opentype.js throws on collections and on many layout tables, so it is given only these, which it needs to read
// `kern`.
const TABLES = ['cmap', 'head', 'hhea', 'hmtx', 'maxp', 'name', 'post', 'OS/2', 'glyf', 'loca', 'CFF ', 'kern'];

/** Font units to add between two glyphs, by `left * 65536 + right`. */
export type KerningPairs = ReadonlyMap<number, number>;

/**
 * Reads the pairs of the old `kern` table, which HarfBuzz's small build ignores although many older fonts have no other
 * kerning. Nothing if the font has no such table, or kerns by GPOS.
 */
export async function readLegacyKerning(
  face: hb.Face,
  all: ReadonlyMap<string, Uint8Array>,
): Promise<KerningPairs | undefined> {
  if (!all.has('kern') || face.getTableFeatureTags('GPOS').includes('kern')) return undefined;
  const { parse } = await import('opentype.js/dist/opentype.mjs');
  const tables = [...all].filter(([tag]) => TABLES.includes(tag));
  try {
    const { kerningPairs } = parse(buildSfnt(new Map(tables)).buffer, { lowMemory: true });
    const keyOf = (pair: string): number => pair.split(',').reduce((key, glyph) => key * 65536 + Number(glyph), 0);
    return new Map(Object.entries(kerningPairs).map(([pair, units]) => [keyOf(pair), units]));
  } catch {
    // Text without kerning is better than a font refused.
    return undefined;
  }
}
