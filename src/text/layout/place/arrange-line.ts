// Puts a broken line's pieces in visual order, justifies and aligns them.
import type { Attributes } from '../../attributed/attributes.ts';
import { reorder } from '../../unicode/bidi.ts';
import { tabWidths } from '../break/tabs.ts';
import { itemAt } from '../shape/paragraph.ts';
import { justify } from './justify.ts';
import { addKashidas } from './kashidas.ts';
import type { LineBox } from './line-box.ts';
import { addPieces, addShaped, tokenPieces, type Piece, type Span } from './pieces.ts';

/** A line's pieces, each with its place along the line. */
export interface Arrangement {
  /** Left to right. */
  readonly spans: readonly Span[];
  /** Where the line's visible text begins. Neither this nor `width` counts hanging white space. */
  readonly left: number;
  readonly width: number;
}

/** A line's pieces in the order of the text, with its hyphen or truncation token. */
function piecesOf({ paragraph, range, elision }: LineBox): Piece[] {
  const { start, visibleEnd, end, hyphen, keepsEnd } = range;
  const pieces: Piece[] = [];
  if (elision) {
    addPieces(pieces, paragraph, start, elision.start);
    pieces.push(...tokenPieces(elision.token, 'ellipsis', elision.start, elision.level));
    addPieces(pieces, paragraph, elision.end, visibleEnd);
    return pieces;
  }
  addPieces(pieces, paragraph, start, visibleEnd, keepsEnd);
  if (hyphen) pieces.push(...tokenPieces(hyphen, 'hyphen', end, itemAt(paragraph, end - 1).level));
  addShaped(pieces, paragraph, visibleEnd, end, paragraph.baseLevel);
  return pieces;
}

/** A piece's width before it is justified. */
function naturalWidth(
  { item, glyphs, from, to, source, start, end }: Piece,
  tabs: ReadonlyMap<number, number> | undefined,
): number {
  if (item.kind !== 'text') return tabs?.get(start) ?? source.widths[end]! - source.widths[start]!;
  let width = 0;
  for (let index = from; index < to; index++) width += glyphs.advances[index]!;
  return width;
}

/** The share of a line's spare room that goes on its left. */
function flushOf({ align = 'start' }: Attributes, isRightToLeft: boolean): number {
  if (typeof align === 'number') return align;
  if (align === 'start' || align === 'justify') return Number(isRightToLeft);
  return align === 'end' ? Number(!isRightToLeft) : { left: 0, center: 0.5, right: 1 }[align];
}

/** Gives each piece of a line its place. `attributes` say how to align and justify it. */
export function arrangeLine(box: LineBox, attributes: Attributes = box.paragraph.attributes): Arrangement {
  const { paragraph, range, room } = box;
  const isRightToLeft = paragraph.baseLevel % 2 === 1;
  // Tab stops would mean nothing after a truncation token, so only the tabs before it reach for one.
  const end = box.elision?.start ?? range.end;
  const visibleEnd = box.elision?.start ?? range.visibleEnd;
  const tabs = paragraph.hasTabs ? tabWidths(paragraph, range.start, end, box.indent, visibleEnd) : undefined;
  const spans = reorder(piecesOf(box)).map((piece): Span => ({
    piece,
    left: 0,
    width: naturalWidth(piece, tabs),
    extra: undefined,
  }));
  let width = 0;
  let hangingWidth = 0;
  for (const span of spans) {
    if (span.piece.hangs) hangingWidth += span.width;
    else width += span.width;
  }

  const factor = attributes.justify ?? Number(attributes.align === 'justify');
  if (factor > 0 && !box.isLast && !tabs?.size) {
    const slack = factor * (room - width);
    const lengthened = attributes.textJustify === 'kashida' && slack > 0 ? addKashidas(spans, slack) : 0;
    width += lengthened + justify(spans, slack - lengthened);
  }
  // As in CSS, a line that is too long overflows at its end, however it is aligned.
  const flush = width > room ? Number(isRightToLeft) : flushOf(attributes, isRightToLeft);
  const left = box.left + (room - width) * flush;
  let pen = isRightToLeft ? left - hangingWidth : left;
  for (const span of spans) {
    span.left = pen;
    pen += span.width;
  }
  return { spans, left, width };
}
