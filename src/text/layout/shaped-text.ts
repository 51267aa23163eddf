// The layout pipeline. Each stage has a folder:
//   shape/  splits the text into paragraphs and shapes them. It is slow, and its result serves any width and size.
//   break/  decides where one line of a given width ends, or weighs several lines together.
//   place/  asks break/ for line after line and gives each its place, and later its glyphs theirs.
//   query/  finds carets, selections and hits among the placed lines.
import { toAttributed, type AttributedText, type TextRange } from '../attributed/attributed-text.ts';
import type { Alignment } from '../attributed/attributes.ts';
import { checkOffsets, checkRange } from '../checks.ts';
import { checkTextLength } from '../limits.ts';
import { breakBackward } from './break/break-backward.ts';
import { breakLine } from './break/break-line.ts';
import { lineRange } from './break/line-range.ts';
import { endsInSoftHyphen } from './break/opportunities.ts';
import { Frame } from './frame.ts';
import { Line } from './line.ts';
import type { FrameOptions, LayoutOptions, TextOptions } from './options.ts';
import { flow } from './place/flow.ts';
import { isCramped } from './place/line-box.ts';
import { lineMetrics } from './place/line-metrics.ts';
import { Space } from './place/space.ts';
import { lengthOf, missingIn, paragraphIndexAt, type PlacedParagraph } from './shape/paragraph.ts';
import { replaceIn, shapeParagraphs, textOf } from './shape/split-paragraphs.ts';
import { Styles } from './shape/style.ts';

// `fit` stops when it knows the size to this share of itself.
const FIT_PRECISION = 1e-3;

/** The box for `ShapedText.fit` to fill, and the range of sizes to try. */
export interface FitOptions extends Omit<FrameOptions, 'scale'> {
  /** By default 1, or the text's own size if that is less. It is also the answer when nothing fits. */
  readonly minFontSize?: number;
  /** By default 1,000 times the size at which the text was shaped. */
  readonly maxFontSize?: number;
}

/** Where `ShapedText.line` puts its line, and how it aligns it. */
export interface LineOptions {
  /** Its left edge and its top. By default 0. */
  readonly x?: number;
  readonly y?: number;
  /** The room to align or justify it in. By default its own width. */
  readonly width?: number;
  readonly align?: Alignment;
  /** From 0 to 1. It squeezes a line that is too long, and stretches one that is too short. */
  readonly justify?: number;
}

/** Text that has been shaped once, and can then be broken at any width and size. It comes from `shapeText`. */
export class ShapedText {
  readonly #styles: Styles;
  readonly #paragraphs: readonly PlacedParagraph[];
  // After an edit it is put together only if it is asked for.
  #text: AttributedText | undefined;

  /** @internal */
  constructor(text: AttributedText | undefined, styles: Styles, paragraphs: readonly PlacedParagraph[]) {
    this.#text = text;
    this.#styles = styles;
    this.#paragraphs = paragraphs;
  }

  /** The text that was shaped. */
  get text(): AttributedText {
    this.#text ??= textOf(this.#paragraphs);
    return this.#text;
  }

  /** The graphemes that no font has. */
  get missing(): TextRange[] {
    return missingIn(this.#paragraphs);
  }

  /** Breaks the text into lines and places them. Throws a `RangeError` for an option that is out of range. */
  layout(options: FrameOptions = {}): Frame {
    const flowed = flow(this.#paragraphs, options);
    return new Frame(this, this.#paragraphs, flowed, options.showInvisibles === true);
  }

  /**
   * Finds the largest font size, to 0.1%, at which all of the text fits the box with no word cut or overflowing. Returns it with the
   * text laid out at that size. Throws a `RangeError` for an option that is out of range.
   */
  fit(options: FitOptions): { fontSize: number; frame: Frame } {
    const { fontSize } = this.#styles.options;
    const { minFontSize = Math.min(1, fontSize), maxFontSize = 1000 * fontSize } = options;
    checkRange('minFontSize', minFontSize, 1e-9, 1e9);
    checkRange('maxFontSize', maxFontSize, minFontSize, 1e12);
    const fits = (size: number): boolean => {
      const { boxes, isWhole } = flow(this.#paragraphs, { ...options, truncate: undefined, scale: size / fontSize });
      for (let index = 0; isWhole && index < boxes.count; index++) if (isCramped(boxes.at(index))) return false;
      return isWhole;
    };
    let low = fits(maxFontSize) ? maxFontSize : minFontSize;
    let high = maxFontSize;
    while (high > low * (1 + FIT_PRECISION)) {
      const middle = Math.sqrt(low * high);
      if (fits(middle)) low = middle;
      else high = middle;
    }
    return { fontSize: low, frame: this.layout({ ...options, scale: low / fontSize }) };
  }

  /**
   * Returns a new shaped text with a range replaced, as by `AttributedText.replace`. Only the paragraphs that the range
   * touches are shaped again, and in one endless column of the same width only those are broken again.
   * Throws as `shapeText` does, and a `RangeError` for an offset outside the text.
   */
  replace(start: number, end: number, replacement: AttributedText | string): ShapedText {
    return new ShapedText(undefined, this.#styles, replaceIn(this.#paragraphs, start, end, replacement, this.#styles));
  }

  /**
   * The offset at which a line of this width that starts at `offset` should end. Going `backward`, the offset at which
   * one that ends at `offset` should start. Throws a `RangeError` for an offset outside the text or a negative width.
   */
  suggestBreak(offset: number, width: number, direction: 'forward' | 'backward' = 'forward'): number {
    checkOffsets(offset, offset, lengthOf(this.#paragraphs));
    checkRange('width', width, 0, Infinity);
    const isForward = direction === 'forward';
    const { paragraph, offset: base } =
      this.#paragraphs[paragraphIndexAt(this.#paragraphs, isForward ? offset : Math.max(0, offset - 1))]!;
    if (isForward) return base + breakLine(paragraph, offset - base, { width, indent: 0 }).end;
    return base + breakBackward(paragraph, offset - base, width);
  }

  /**
   * Makes one line of exactly the text from `start` to `end`. Throws a `RangeError` if the range is not within one
   * paragraph, or `justify` is not from 0 to 1.
   */
  line(start: number, end: number, { x = 0, y = 0, width, align, justify }: LineOptions = {}): Line {
    checkOffsets(start, end, lengthOf(this.#paragraphs));
    const { paragraph, offset } = this.#paragraphs[paragraphIndexAt(this.#paragraphs, start)]!;
    const { length } = paragraph.text;
    if (end > offset + length)
      throw new RangeError(`A line cannot run past its paragraph, which ends at ${offset + length}.`);
    const from = start - offset;
    const to = end - offset;
    // If `suggestBreak` would end the line here, its range is used, so that a hyphenated word gets its hyphen.
    const suggested = width === undefined ? undefined : breakLine(paragraph, from, { width, indent: 0 });
    const isHyphenated =
      to > from && to < length && endsInSoftHyphen(paragraph, to) && paragraph.attributes.hyphens !== 'none';
    const kind = isHyphenated ? 'hyphenated' : undefined;
    const range = suggested?.end === to ? suggested : lineRange(paragraph, from, to, 0, kind);
    const box = {
      paragraph,
      offset,
      range,
      metrics: lineMetrics(paragraph, from, to),
      top: y,
      left: x,
      room: width ?? range.width,
      indent: 0,
      container: 0,
      isLast: justify === undefined && to === length,
    };
    const attributes = {
      ...paragraph.attributes,
      ...(align !== undefined && { align }),
      ...(justify !== undefined && { justify: checkRange('justify', justify, 0, 1) }),
    };
    return new Line(box, new Space(1, this.#styles.options.vertical === true), false, attributes);
  }
}

/**
 * Shapes a plain or attributed text once, so that it can be laid out at many widths and sizes.
 *
 * @throws TypeError if `text` is neither a string nor attributed text, or `fonts` is not an array of loaded fonts.
 * @throws RangeError if an option or attribute is out of range, or the text has more than 2,000,000 UTF-16 units.
 */
export function shapeText(text: AttributedText | string, options: TextOptions): ShapedText {
  const attributed = toAttributed(text);
  const styles = new Styles(options);
  checkTextLength(attributed.length);
  return new ShapedText(attributed, styles, shapeParagraphs(attributed, 0, attributed.length, styles));
}

/**
 * Lays out a plain or attributed text, and returns its lines and glyphs. It is synchronous, and the same as
 * `shapeText(text, options).layout(options)`.
 *
 * @throws TypeError if `text` is neither a string nor attributed text, or `fonts` is not an array of loaded fonts.
 * @throws RangeError if an option or attribute is out of range, or the text has more than 2,000,000 UTF-16 units.
 */
export function layoutText(text: AttributedText | string, options: LayoutOptions): Frame {
  return shapeText(text, options).layout(options);
}
