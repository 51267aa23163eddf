// Justifies Arabic by lengthening one join in each word, with the font's own tatweel. Whether a place is a join that
// can be lengthened is left to the font: the word is shaped with a tatweel there, and must keep its other glyphs.
import { Glyphs, glyphAt } from '../shape/paragraph.ts';
import { shapePart } from '../shape/shape-items.ts';
import type { Piece, Span } from './pieces.ts';

const TATWEEL = '\u0640';
const WORD = /(?:(?=\p{L})\p{scx=Arabic}\p{M}*){2,}/gu;
const LETTER = /\p{L}\p{M}*/gu;
// Seen, sheen, sad and dad. Scribes lengthen the join after one of these before any other.
const PREFERRED = /^[\u0633-\u0636]/;
// A longer stroke draws the eye more than wide spaces do.
const LONGEST_KASHIDA_EM = 1;
// Anything longer is not a word, and would be slow to shape for each of its joins.
const LONGEST_WORD = 40;

/** A join that can be lengthened. */
interface Kashida {
  readonly span: Span;
  /** The index of the glyph that its tatweels go before. */
  readonly index: number;
  readonly glyphId: number;
  readonly advance: number;
  count: number;
}

const shapeWord = (word: string, { item }: Piece): Glyphs =>
  shapePart(word, 0, word.length, item, new Uint8Array(word.length + 1));

/** The offsets between a word's letters, with the best place for a kashida first. */
function placesIn(word: string): number[] {
  const letters = [...word.matchAll(LETTER)].slice(0, -1).reverse();
  const preferred = letters.filter(([letter]) => PREFERRED.test(letter));
  return [...new Set([...preferred, ...letters])].map(({ index, 0: letter }) => index + letter.length);
}

function kashidaIn(span: Span, word: string, start: number): Kashida | undefined {
  const { piece } = span;
  const glyphId = piece.item.font.glyphId(TATWEEL.charCodeAt(0));
  if (!glyphId || word.length > LONGEST_WORD) return undefined;
  const plain = shapeWord(word, piece);
  for (const place of placesIn(word)) {
    const index = glyphAt(piece.glyphs, start + place);
    if (piece.glyphs.clusters[index] !== start + place) continue;
    const added = glyphAt(plain, place);
    // A letter that looks the same at the end of a word is not joined to the next.
    if (String(shapeWord(word.slice(0, place), piece).ids) === String(plain.ids.slice(0, added))) continue;
    const longer = shapeWord(word.slice(0, place) + TATWEEL + word.slice(place), piece);
    const advance = longer.advances[added]!;
    const keepsGlyphs = String(longer.ids) === String(plain.ids.toSpliced(added, 0, glyphId));
    // In a sloping script such as Nastaliq, a tatweel moves the letters before it up.
    const keepsHeights = String(longer.yOffsets) === String(plain.yOffsets.toSpliced(added, 0, 0));
    if (keepsGlyphs && keepsHeights && advance > 0) return { span, index, glyphId, advance, count: 0 };
  }
  return undefined;
}

function kashidasIn(span: Span): Kashida[] {
  const { source, start, end, item, role, hangs } = span.piece;
  if (hangs || role !== 'text' || item.kind !== 'text' || item.level % 2 === 0) return [];
  const words = [...source.text.slice(start, end).matchAll(WORD)];
  return words.flatMap(({ index, 0: word }) => kashidaIn(span, word, start + index) ?? []);
}

/** A copy of a piece with tatweels among its glyphs. Each is in the cluster of the letter before it. */
function lengthened(piece: Piece, kashidas: readonly Kashida[]): Piece {
  const { ids, clusters, advances, xOffsets, yOffsets } = piece.glyphs;
  const byIndex = new Map(kashidas.map((kashida) => [kashida.index, kashida]));
  const glyphs = new Glyphs();
  function add(id: number, cluster: number, advance: number, xOffset: number, yOffset: number): void {
    glyphs.ids.push(id);
    glyphs.clusters.push(cluster);
    glyphs.advances.push(advance);
    glyphs.xOffsets.push(xOffset);
    glyphs.yOffsets.push(yOffset);
  }
  for (let index = piece.from; index < piece.to; index++) {
    const kashida = byIndex.get(index);
    for (let made = 0; kashida && made < kashida.count; made++)
      add(kashida.glyphId, clusters[index - 1]!, kashida.advance, 0, 0);
    add(ids[index]!, clusters[index]!, advances[index]!, xOffsets[index]!, yOffsets[index]!);
  }
  return { ...piece, glyphs, from: 0, to: glyphs.ids.length };
}

/**
 * Widens a line's spans by up to `slack`, and returns how much was added. Only whole tatweels are used, since ones that
 * overlapped would show as darker patches in faded text.
 */
export function addKashidas(spans: readonly Span[], slack: number): number {
  const bySpan = spans.map(kashidasIn);
  let added = 0;
  let growing = bySpan.flat();
  while (growing.length > 0) {
    const grown: Kashida[] = [];
    for (const kashida of growing) {
      const { span, advance, count } = kashida;
      const longest = LONGEST_KASHIDA_EM * span.piece.item.style.fontSize;
      if (added + advance > slack || (count + 1) * advance > longest) continue;
      kashida.count++;
      span.width += advance;
      added += advance;
      grown.push(kashida);
    }
    growing = grown;
  }
  for (const [index, span] of spans.entries())
    if (bySpan[index]!.length > 0) span.piece = lengthened(span.piece, bySpan[index]!);
  return added;
}
