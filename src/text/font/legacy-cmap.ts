// HarfBuzz's small build reads only Unicode character maps of formats 4 and 12. Older fonts have others, so those are
// rewritten as format 12, by the rules that the whole of HarfBuzz follows.
import { viewOf } from './sfnt.ts';

const MACINTOSH = 1;
const SYMBOL = '3 0';
const MAC_ROMAN = '1 0';
const VARIATION_SEQUENCES = '0 5';
/** Each subtable's platform and encoding, the most wanted first. */
const PREFERENCE = [SYMBOL, '3 10', '0 6', '0 4', '3 1', '0 3', '0 2', '0 1', '0 0', MAC_ROMAN];
// A symbol font keeps its characters in this page of the private use area, and is typed as if they were Latin-1.
const SYMBOL_PAGE = 0xf000;
const LAST_CODE = 0x10ffff;

interface Subtable {
  readonly platform: number;
  readonly name: string;
  /** From its start to the end of the table. */
  readonly view: DataView;
}

/** Glyph ids by character code. */
type Mapping = Map<number, number>;

function subtablesOf(cmap: Uint8Array): Subtable[] {
  const view = viewOf(cmap);
  return Array.from({ length: view.getUint16(2) }, (_, index) => {
    const platform = view.getUint16(4 + 8 * index);
    const name = `${platform} ${view.getUint16(6 + 8 * index)}`;
    return { platform, name, view: viewOf(cmap.subarray(view.getUint32(8 + 8 * index))) };
  });
}

function readArray(firstCode: number, count: number, glyphAt: (index: number) => number): Mapping {
  const length = Math.min(count, LAST_CODE + 1 - firstCode);
  return new Map(Array.from({ length }, (_, index) => [firstCode + index, glyphAt(index)]));
}

function readSegments(view: DataView): Mapping {
  const mapping: Mapping = new Map();
  const arrayBytes = view.getUint16(6);
  let nextCode = 0;
  for (let at = 0; at < arrayBytes; at += 2) {
    const last = view.getUint16(14 + at);
    const first = view.getUint16(16 + arrayBytes + at);
    const delta = view.getUint16(16 + 2 * arrayBytes + at);
    const offsetAt = 16 + 3 * arrayBytes + at;
    const offset = view.getUint16(offsetAt);
    // Segments that overlap are not read twice, or a small file could take minutes.
    for (nextCode = Math.max(nextCode, first); nextCode <= last && nextCode < 0xffff; nextCode++) {
      const base = offset === 0 ? nextCode : view.getUint16(offsetAt + offset + 2 * (nextCode - first));
      if (offset === 0 || base !== 0) mapping.set(nextCode, (base + delta) & 0xffff);
    }
  }
  return mapping;
}

/** `step` is by how much the glyph id rises from each character of a group to the next. */
function readGroups(view: DataView, step: 0 | 1): Mapping {
  const mapping: Mapping = new Map();
  let nextCode = 0;
  for (let at = 16; at < 16 + 12 * view.getUint32(12); at += 12) {
    const first = view.getUint32(at);
    const last = Math.min(LAST_CODE, view.getUint32(at + 4));
    for (nextCode = Math.max(nextCode, first); nextCode <= last; nextCode++) {
      mapping.set(nextCode, view.getUint32(at + 8) + step * (nextCode - first));
    }
  }
  return mapping;
}

/** By format. */
const READERS: Readonly<Record<number, (view: DataView) => Mapping>> = {
  0: (view) => readArray(0, 256, (index) => view.getUint8(6 + index)),
  4: readSegments,
  6: (view) => readArray(view.getUint16(6), view.getUint16(8), (index) => view.getUint16(10 + 2 * index)),
  10: (view) => readArray(view.getUint32(12), view.getUint32(16), (index) => view.getUint16(20 + 2 * index)),
  12: (view) => readGroups(view, 1),
  13: (view) => readGroups(view, 0),
};

function inUnicode({ name, platform }: Subtable, mapping: Mapping): Mapping {
  const entries = [...mapping].filter(([, glyphId]) => glyphId !== 0);
  if (name === SYMBOL) {
    const inPage = entries.filter(([code]) => code >> 8 === SYMBOL_PAGE >> 8);
    return new Map([...inPage.map(([code, glyphId]): [number, number] => [code & 0xff, glyphId]), ...entries]);
  }
  if (platform !== MACINTOSH) return new Map(entries);
  // The Macintosh's other encodings agree with Unicode only in ASCII.
  if (name !== MAC_ROMAN) return new Map(entries.filter(([code]) => code < 0x80));
  const characters = new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, code) => code));
  return new Map(
    entries.filter(([code]) => code < 256).map(([code, glyphId]) => [characters.charCodeAt(code), glyphId]),
  );
}

/** A `cmap` table with one group for each character, and the font's variation sequences if it has any. */
function writeCmap(mapping: Mapping, sequences: Subtable | undefined): Uint8Array {
  const sequenceBytes = sequences ? sequences.view.getUint32(2) : 0;
  const headerBytes = sequences ? 20 : 12;
  const groupsBytes = 16 + 12 * mapping.size;
  const bytes = new Uint8Array(headerBytes + groupsBytes + sequenceBytes);
  const view = viewOf(bytes);
  const sequenceRecord = sequences ? [0x0000_0005, headerBytes + groupsBytes] : [];
  const header = [
    sequences ? 2 : 1,
    ...sequenceRecord,
    0x0003_000a,
    headerBytes,
    0x000c_0000,
    groupsBytes,
    0,
    mapping.size,
  ];
  for (const [index, word] of header.entries()) view.setUint32(4 * index, word);
  for (const [index, code] of Uint32Array.from(mapping.keys()).sort().entries()) {
    const at = headerBytes + 16 + 12 * index;
    view.setUint32(at, code);
    view.setUint32(at + 4, code);
    view.setUint32(at + 8, mapping.get(code)!);
  }
  for (let at = 0; at < sequenceBytes; at++) bytes[headerBytes + groupsBytes + at] = sequences!.view.getUint8(at);
  return bytes;
}

function rewrite(cmap: Uint8Array): Uint8Array | undefined {
  const subtables = subtablesOf(cmap);
  const wanted = PREFERENCE.flatMap((name) => subtables.filter((subtable) => subtable.name === name));
  const best = wanted[0] ?? subtables.find(({ platform }) => platform === MACINTOSH);
  if (!best) return undefined;
  const format = best.view.getUint16(0);
  const isUnicode = best.name !== SYMBOL && best.platform !== MACINTOSH;
  const read = READERS[format];
  if (!read || (isUnicode && (format === 4 || format === 12))) return undefined;
  const sequences = subtables.find(
    ({ name, view }) => name === VARIATION_SEQUENCES && view.getUint32(2) <= view.byteLength,
  );
  return writeCmap(inUnicode(best, read(best.view)), sequences);
}

/** A `cmap` table that HarfBuzz can read in place of this one. Nothing if it can read this, or nothing could. */
export function modernCmap(cmap: Uint8Array): Uint8Array | undefined {
  try {
    return rewrite(cmap);
  } catch (error) {
    // A subtable that runs past the table's end. The font's glyphs can still be drawn by their ids.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
