import * as hb from 'harfbuzzjs';
import { FontError } from './font-error.ts';
import { modernCmap } from './legacy-cmap.ts';
import { readLegacyKerning, type KerningPairs } from './legacy-kerning.ts';
import { buildSfnt, faceOffsets, readDirectory, truncated } from './sfnt.ts';

// HarfBuzz's copy of a font is freed by a finalizer, and those run only between tasks. A loop that loads one font after
// another gives them their turn each time that it has taken this much.
const BYTES_BETWEEN_TURNS = 32 * 2 ** 20;

/** One face of a font file. Every `Font` that is loaded from the same bytes shares it, whatever its variations. */
export interface FontFile {
  /**
   * By tag. They are never asked of HarfBuzz, whose `referenceTable` would keep the whole font in its heap for good.
   */
  readonly tables: ReadonlyMap<string, Uint8Array>;
  readonly face: hb.Face;
  readonly kerning: KerningPairs | undefined;
}

interface OpenFile {
  readonly bytes: Uint8Array;
  readonly blob: hb.Blob;
  /** By index in the collection. */
  readonly faces: Map<number, FontFile>;
}

/** A file stays open for as long as one of its faces is in use. */
const fileOfFace = new WeakMap<FontFile, OpenFile>();
let openFiles: WeakRef<OpenFile>[] = [];
let bytesSinceTurn = 0;

function areSame(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) {
    if (a[at] !== b[at]) return false;
  }
  return true;
}

/** HarfBuzz answers anything that it cannot read with an empty face and no error, so the file is checked first. */
function tablesOf(bytes: Uint8Array, index: number): Map<string, Uint8Array> {
  const offsets = faceOffsets(bytes);
  const start = offsets[index];
  if (start === undefined)
    throw new FontError(`The font has no face ${index}: its faces run from 0 to ${offsets.length - 1}.`);
  const records = readDirectory(bytes.subarray(start), bytes.length);
  if (!records.has('head') || (records.get('maxp')?.length ?? 0) < 6) throw truncated();
  if (!['glyf', 'CFF ', 'CFF2'].some((tag) => records.get(tag)?.length)) {
    throw new FontError(
      'The font has only bitmaps or SVG, and no outlines. Use a TrueType, CFF or COLRv0 version of it.',
    );
  }
  const filled = [...records].filter(([, { length }]) => length > 0);
  return new Map(filled.map(([tag, { offset, length }]) => [tag, bytes.subarray(offset, offset + length)]));
}

function openFile(given: Uint8Array): OpenFile {
  openFiles = openFiles.filter((reference) => reference.deref());
  const known = openFiles.map((reference) => reference.deref()!).find(({ bytes }) => areSame(bytes, given));
  if (known) return known;
  // A copy, since the caller may go on to use its bytes for something else.
  const file = { bytes: new Uint8Array(given), blob: new hb.Blob(given), faces: new Map() };
  openFiles.push(new WeakRef(file));
  bytesSinceTurn += given.length;
  return file;
}

async function openFace({ bytes, blob }: OpenFile, index: number): Promise<FontFile> {
  const tables = tablesOf(bytes, index);
  const cmap = tables.has('cmap') ? modernCmap(tables.get('cmap')!) : undefined;
  const readable = cmap ? new Map(tables).set('cmap', cmap) : tables;
  const face = cmap ? new hb.Face(new hb.Blob(buildSfnt(readable))) : new hb.Face(blob, index);
  return { tables, face, kerning: await readLegacyKerning(face, readable) };
}

/** Opens a face of a plain TTF, OTF or TTC file. Rejects with a `FontError` if it is damaged or has no outlines. */
export async function openFontFile(bytes: Uint8Array, index: number): Promise<FontFile> {
  // Before anything is copied.
  tablesOf(bytes, index);
  const file = openFile(bytes);
  const face = file.faces.get(index) ?? (await openFace(file, index));
  file.faces.set(index, face);
  fileOfFace.set(face, file);
  if (bytesSinceTurn > BYTES_BETWEEN_TURNS) {
    bytesSinceTurn = 0;
    await new Promise((resolve) => setTimeout(resolve));
  }
  return face;
}
