import type { TextRange } from '../../attributed/attributed-text.ts';
import { firstSafe, lastSafe, reshaped } from '../break/measure.ts';
import { glyphAt, indexAt, itemAt, type Glyphs, type Item, type Paragraph } from '../shape/paragraph.ts';
import type { RunRole } from './run-role.ts';

/** The part of one item that is on one line. Its glyphs are those of `glyphs` from index `from` up to `to`. */
export interface Piece extends TextRange {
  /** The paragraph that `start` and `end` are offsets into. A token is a paragraph of its own. */
  readonly source: Paragraph;
  readonly item: Item;
  readonly glyphs: Glyphs;
  readonly from: number;
  readonly to: number;
  readonly level: number;
  readonly role: RunRole;
  /** For a token, the offset in the paragraph that it stands at. */
  readonly anchor: number;
  /** Whether it is white space at the end of the line, which counts neither for fitting nor for alignment. */
  readonly hangs: boolean;
}

/** A piece with its place along the line. */
export interface Span {
  /** Kashidas replace it with one that has more glyphs. */
  piece: Piece;
  left: number;
  width: number;
  /** What justifying adds to each of its glyphs' advances and positions, in the order of the text. */
  extra: { readonly advances: Float64Array; readonly shifts: Float64Array } | undefined;
}

/**
 * Appends the pieces of a range with the glyphs of the first shaping. Given a `hangingLevel`, they hang, at that bidi
 * level.
 */
export function addShaped(pieces: Piece[], source: Paragraph, from: number, to: number, hangingLevel?: number): void {
  const { items, glyphs } = source;
  for (let index = indexAt(items, from); from < to && index < items.length && items[index]!.start < to; index++) {
    const item = items[index]!;
    const start = Math.max(from, item.start);
    const end = Math.min(to, item.end);
    const level = hangingLevel ?? item.level;
    pieces.push({
      source,
      item,
      start,
      end,
      glyphs,
      from: glyphAt(glyphs, start),
      to: glyphAt(glyphs, end),
      level,
      role: 'text',
      anchor: start,
      hangs: hangingLevel !== undefined,
    });
  }
}

function addReshaped(pieces: Piece[], source: Paragraph, start: number, end: number): void {
  const item = itemAt(source, start);
  if (item.kind !== 'text') return addShaped(pieces, source, start, end);
  const glyphs = reshaped(source, start, end);
  pieces.push({
    source,
    item,
    start,
    end,
    glyphs,
    from: 0,
    to: glyphs.ids.length,
    level: item.level,
    role: 'text',
    anchor: start,
    hangs: false,
  });
}

/** Appends the pieces of a range, in the order of the text. Their glyphs are the ones that `measure` measures. */
export function addPieces(pieces: Piece[], paragraph: Paragraph, start: number, end: number, keepsEnd = false): void {
  const first = firstSafe(paragraph, start, end);
  const last = keepsEnd ? end : lastSafe(paragraph, first, end);
  if (first > start) addReshaped(pieces, paragraph, start, first);
  addShaped(pieces, paragraph, first, last);
  if (end > last) addReshaped(pieces, paragraph, last, end);
}

/**
 * The pieces of a token that stands at the offset `anchor`. `level` is the bidi level of the text that it goes with,
 * whose direction the token must have been shaped in.
 */
export function tokenPieces(token: Paragraph, role: RunRole, anchor: number, level = token.baseLevel): Piece[] {
  const pieces: Piece[] = [];
  addShaped(pieces, token, 0, token.text.length);
  return pieces.map((piece) => ({ ...piece, role, anchor, level: piece.level - token.baseLevel + level }));
}
