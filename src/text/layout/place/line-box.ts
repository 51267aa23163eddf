import type { ListMarker } from '../../attributed/attributes.ts';
import { ROUNDING_ALLOWANCE } from '../break/break-line.ts';
import type { LineRange } from '../break/line-range.ts';
import type { Paragraph } from '../shape/paragraph.ts';
import type { LineMetrics } from './line-metrics.ts';

/** The part of a line that a truncation token stands in for. */
export interface Elision {
  readonly start: number;
  readonly end: number;
  readonly token: Paragraph;
  readonly level: number;
}

/**
 * A line that has been broken and given its place, but whose glyphs have not been placed yet. Its lengths are in
 * layout's coordinates: `left` runs along the line and `top` across it. See `Space`.
 */
export interface LineBox {
  readonly paragraph: Paragraph;
  /** Where the paragraph begins in the text. */
  readonly offset: number;
  readonly range: LineRange;
  readonly metrics: LineMetrics;
  readonly top: number;
  /** Where the room for its text begins, indents aside. */
  readonly left: number;
  /** The length of that room. Without a width it is endless, until `shrinkWrapped` sets it. */
  readonly room: number;
  /** All of the indent at its start, a list marker's gutter included. */
  readonly indent: number;
  readonly container: number;
  /** Whether it ends its paragraph or at a line end, and so is not stretched. */
  readonly isLast: boolean;
  /** Only the first line of a list item has one. */
  readonly marker?: ListMarker;
  readonly elision?: Elision;
}

/** All of a text's lines, in order. */
export interface LineBoxes {
  readonly count: number;
  /** From the top of the highest to the bottom of the lowest. */
  readonly depth: number;
  at(index: number): LineBox;
}

const indentsOf = ({ indent, paragraph }: LineBox): number => indent + (paragraph.attributes.endIndent ?? 0);

/** The width that a line needs. */
export const widthWithIndents = (box: LineBox): number => box.range.width + indentsOf(box);

/** A line that has no width to keep to is lined up within the `widest` of all the lines. */
export const shrinkWrapped = (box: LineBox, widest: number): LineBox =>
  box.room === Infinity ? { ...box, room: widest - indentsOf(box) } : box;

/** Whether a line is longer than its room because its paragraph may not wrap. */
export const overflowsUnwrapped = ({ paragraph, range, room }: LineBox): boolean =>
  paragraph.attributes.textWrap === 'nowrap' && range.width > room * ROUNDING_ALLOWANCE;

/** Whether a line's room is too narrow for text that should have stayed together. */
export const isCramped = (box: LineBox): boolean => box.range.cutsWord || overflowsUnwrapped(box);
