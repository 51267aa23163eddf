import type { AttributedText, TextRange } from '../attributed/attributed-text.ts';
import { checkOffsets } from '../checks.ts';
import { unionOf, type Rect } from '../rect.ts';
import { firstWhere } from '../search.ts';
import { Line } from './line.ts';
import type { Flowed } from './place/flow.ts';
import { caretIn, endsByForce, positionIn, selectionIn } from './query/carets.ts';
import { hitIn, lineNear } from './query/hits.ts';
import type { Affinity, Caret, Hit, PlacedObject, TextPosition } from './query/positions.ts';
import { wordIn } from './query/words.ts';
import { lengthOf, missingIn, paragraphIndexAt, type PlacedParagraph } from './shape/paragraph.ts';

/**
 * Text that has been laid out. It comes from `layoutText` or `ShapedText.layout`. Coordinates are in the unit of
 * `fontSize`, with y down. A method that takes an offset throws a `RangeError` if that is outside the text.
 */
export class Frame {
  /** Where the text that found room ends. */
  readonly end: number;
  readonly #source: { readonly text: AttributedText };
  readonly #paragraphs: readonly PlacedParagraph[];
  readonly #flowed: Flowed;
  readonly #showsInvisibles: boolean;
  // Lines are made when they are asked for, so that finding the caret after an edit does not pay for all of them.
  readonly #someLines = new Map<number, Line>();
  #allLines: readonly Line[] | undefined;

  /** @internal */
  constructor(
    source: { readonly text: AttributedText },
    paragraphs: readonly PlacedParagraph[],
    flowed: Flowed,
    showsInvisibles: boolean,
  ) {
    this.#source = source;
    this.#paragraphs = paragraphs;
    this.#flowed = flowed;
    this.#showsInvisibles = showsInvisibles;
    this.end = this.#line(flowed.boxes.count - 1)?.end ?? 0;
  }

  /** The text that was laid out. */
  get text(): AttributedText {
    return this.#source.text;
  }

  /** Top to bottom. Empty text, and text that ends in a line end, have a last line that is empty. */
  get lines(): readonly Line[] {
    if (this.#allLines) return this.#allLines;
    const lines: Line[] = [];
    for (let index = 0; index < this.#flowed.boxes.count; index++)
      lines.push(this.#someLines.get(index) ?? this.#makeLine(index));
    this.#allLines = lines;
    return lines;
  }

  /**
   * The width that the text needs: its longest line with its indents, however it is aligned. In vertical text, the
   * width of all its columns.
   */
  get width(): number {
    return this.#flowed.space.isVertical ? this.#blockSize : this.#inlineSize;
  }

  /**
   * The height that the text needs: from the top of its highest line to the bottom of its lowest. In vertical text, its
   * longest column.
   */
  get height(): number {
    return this.#flowed.space.isVertical ? this.#inlineSize : this.#blockSize;
  }

  /** The tight box round all of its glyphs' outlines and inline objects. */
  get inkBox(): Rect {
    return unionOf(this.lines.map((line) => line.inkBox));
  }

  /** The range of the text that is in each container, in order. */
  get containers(): TextRange[] {
    const endOf = (container: number): number =>
      this.lines[firstWhere(this.lines.length, (at) => this.lines[at]!.container > container) - 1]?.end ?? 0;
    return Array.from({ length: this.#flowed.containerCount }, (_, container) => ({
      start: endOf(container - 1),
      end: endOf(container),
    }));
  }

  /** The graphemes that no font has. Fetch a font for them, and lay out again. */
  get missing(): TextRange[] {
    return missingIn(this.#paragraphs);
  }

  /** Its inline objects, line by line. */
  get objects(): PlacedObject[] {
    return this.lines.flatMap(({ runs }) =>
      runs.flatMap(({ object, start }) => (object ? [{ ...object, offset: start }] : [])),
    );
  }

  /**
   * The line on which the caret for an offset stands. Past the text that found room, that is the last line. Nothing if
   * no line found room.
   */
  lineAt(offset: number, affinity: Affinity = 'downstream'): Line | undefined {
    return this.#line(this.#lineIndexAt(offset, affinity));
  }

  /** Where to draw the caret for an offset. Nothing if no line found room. */
  caretAt(offset: number, affinity: Affinity = 'downstream'): Caret | undefined {
    const index = this.#lineIndexAt(offset, affinity);
    const line = this.#line(index);
    return line && { ...caretIn(line, offset, affinity), line: index };
  }

  /** The caret position that is nearest to a point. */
  positionAt(x: number, y: number): TextPosition {
    const [line, inline] = lineNear(this.lines, this.#flowed, x, y);
    return line ? positionIn(line, inline) : { offset: 0, affinity: 'downstream', character: 0, fraction: 0 };
  }

  /** The rectangles that highlight a range: one for each unbroken stretch of each line. An empty range has none. */
  selectionRects(start: number, end: number): Rect[] {
    checkOffsets(start, end, lengthOf(this.#paragraphs));
    if (start === end) return [];
    const first = this.#lineIndexAt(start, 'downstream');
    const last = this.#lineIndexAt(end, 'upstream');
    const lines = Array.from({ length: last - first + 1 }, (_, index) => this.#line(first + index));
    return lines.flatMap((line) => (line ? selectionIn(line, start, end) : []));
  }

  /** The word, or the run of spaces or the punctuation mark, at an offset. */
  wordAt(offset: number): TextRange {
    return wordIn(this.text.text, this.paragraphAt(offset), offset);
  }

  /** The range of the paragraph at an offset, with its line end. */
  paragraphAt(offset: number): TextRange {
    checkOffsets(offset, offset, lengthOf(this.#paragraphs));
    const { paragraph, offset: start } = this.#paragraphs[paragraphIndexAt(this.#paragraphs, offset)]!;
    return { start, end: start + paragraph.text.length };
  }

  /** The list marker, inline object or link that is under a point. Nothing if there is none. */
  hitAt(x: number, y: number): Hit | undefined {
    const [line] = lineNear(this.lines, this.#flowed, x, y);
    return line && hitIn(line, this.text, x, y);
  }

  /** The text's extent along its lines. */
  get #inlineSize(): number {
    let longest = 0;
    for (const line of this.lines) {
      const { paragraph, range, indent } = line.box;
      const { align, justify, endIndent } = paragraph.attributes;
      // Arranging a line is slow, and changes its width only if it is justified.
      const width = align === 'justify' || justify ? line.arrangement.width : range.width;
      longest = Math.max(longest, width + indent + (endIndent ?? 0));
    }
    return longest * this.#flowed.space.scale;
  }

  /** The text's extent across its lines. */
  get #blockSize(): number {
    return this.#flowed.boxes.depth * this.#flowed.space.scale;
  }

  #makeLine(index: number): Line {
    return new Line(this.#flowed.boxes.at(index), this.#flowed.space, this.#showsInvisibles);
  }

  /** The line at an index, always as the same object. Nothing if there is none. */
  #line(index: number): Line | undefined {
    if (index < 0) return undefined;
    if (this.#allLines) return this.#allLines[index];
    if (!this.#someLines.has(index)) this.#someLines.set(index, this.#makeLine(index));
    return this.#someLines.get(index);
  }

  #lineIndexAt(offset: number, affinity: Affinity): number {
    checkOffsets(offset, offset, lengthOf(this.#paragraphs));
    const { count } = this.#flowed.boxes;
    const index = Math.min(
      count - 1,
      firstWhere(count, (at) => this.#line(at)!.end > offset),
    );
    const wrapsHere = index > 0 && this.#line(index)!.start === offset && !endsByForce(this.#line(index - 1)!);
    return wrapsHere && affinity === 'upstream' ? index - 1 : index;
  }
}
