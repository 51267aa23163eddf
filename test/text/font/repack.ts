// Font files of the kinds that npm's font packages do not ship.
import { Font, Glyph, Path } from 'opentype.js/dist/opentype.mjs';
import { buildSfnt, readDirectory, viewOf } from '../../../src/text/font/sfnt.ts';

const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);

/** Tables given as `undefined` are taken out. */
export function withTables(file, changes) {
  const own = [...readDirectory(file, file.length)].map(([tag, { offset, length }]) => [
    tag,
    file.subarray(offset, offset + length),
  ]);
  const tables = Object.entries<Uint8Array>({ ...Object.fromEntries(own), ...changes });
  return buildSfnt(new Map(tables.filter(([, table]) => table)));
}

export function collectionOf(files) {
  let offset = 12 + 4 * files.length;
  const header = Buffer.alloc(offset, 'ttcf\0\x01\0\0');
  header.writeUInt32BE(files.length, 8);
  const faces = files.map((file, index) => {
    const face = withTables(file, {});
    const view = viewOf(face);
    header.writeUInt32BE(offset, 12 + 4 * index);
    for (let at = 20; at < 12 + 16 * view.getUint16(4); at += 16) view.setUint32(at, view.getUint32(at) + offset);
    offset += face.length;
    return face;
  });
  return Buffer.concat([header, ...faces]);
}

export const kernTable = (left, right, units) => Uint8Array.from(words(0, 1, 0, 20, 1, 1, 6, 0, 0, left, right, units));

/** Its "A" is an arch whose control points reach 0.8 em, and whose ink reaches 0.6. */
export function cffFont() {
  const path = new Path();
  path.moveTo(100, 0);
  path.curveTo(100, 800, 500, 800, 500, 0);
  path.close();
  const glyphs = [
    new Glyph({ name: '.notdef', advanceWidth: 500, path: new Path() }),
    new Glyph({ name: 'A', unicode: 65, advanceWidth: 600, path }),
  ];
  const names = { familyName: 'Arch', styleName: 'Regular' };
  return new Uint8Array(
    new Font({ ...names, unitsPerEm: 1000, ascender: 800, descender: -200, glyphs }).toArrayBuffer(),
  );
}

/** The same arch. */
export function cff2Font() {
  const numbers = (...values) => values.flatMap((value) => [28, ...words(value)]);
  const index = (...items) => {
    let end = 1;
    const ends = items.map(({ length }) => {
      end += length;
      return end;
    });
    return [...words(0, items.length), 1, 1, ...ends, ...items.flat()];
  };
  const MOVE = 21;
  const CURVE = 8;
  const CHAR_STRINGS = 17;
  const PRIVATE = 18;
  const FONT_DICTS = [12, 36];
  const outlines = index([], [...numbers(100, 0), MOVE, ...numbers(0, 800, 400, 0, 0, -800), CURVE]);
  const header = [2, 0, 5, 0, 9];
  const noSubroutines = words(0, 0);
  const outlinesAt = 18;
  const top = [...numbers(outlinesAt), CHAR_STRINGS, ...numbers(outlinesAt + outlines.length), ...FONT_DICTS];
  const table = [...header, ...top, ...noSubroutines, ...outlines, ...index([...numbers(0, 0), PRIVATE])];
  return withTables(cffFont(), { 'CFF ': undefined, CFF2: Uint8Array.from(table) });
}

const longs = (...values) => values.flatMap((value) => words(value >>> 16, value));

/** Subtables of each format that map `code`, and the one after it, to glyph 1. */
export const CMAP_FORMATS = {
  0: (code) => [...words(0, 262, 0), ...Array.from({ length: 256 }, (_, at) => Number(at === code || at === code + 1))],
  4: (code) => words(4, 36, 0, 4, 4, 1, 0, code + 1, 0xffff, 0, code, 0xffff, 0, 1, 4, 0, 1, 1),
  6: (code) => words(6, 14, 0, code, 2, 1, 1),
  10: (code) => [...words(10, 0), ...longs(24, 0, code, 2), ...words(1, 1)],
  13: (code) => [...words(13, 0), ...longs(28, 0, 1, code, code + 1, 1)],
};

export const cmapTable = (platform, encoding, subtable) =>
  Uint8Array.from([...words(0, 1, platform, encoding), ...longs(12), ...subtable]);

/** Its "A", "😎" and space are blank glyphs, as they are in a font whose pictures are in `tag`. */
export function pictureFont(tag: string) {
  const blank = (name, unicode?) => new Glyph({ name, unicode, advanceWidth: 500, path: new Path() });
  const glyphs = [blank('.notdef'), blank('space', 32), blank('A', 65), blank('cool', 0x1f60e)];
  const names = { familyName: 'Pictures', styleName: 'Regular' };
  const file = new Font({ ...names, unitsPerEm: 1000, ascender: 800, descender: -200, glyphs }).toArrayBuffer();
  return withTables(new Uint8Array(file), { [tag]: Uint8Array.from(words(1, 0, 0, 0, 0, 0, 0)) });
}
