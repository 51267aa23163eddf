// Reads HTML as text, with no DOM, so nothing in it can run or be fetched.
import { Parser } from 'htmlparser2';
import type { Look } from '../markdown/span.ts';
import {
  isBlock,
  isCell,
  isCode,
  isHeading,
  isSetApart,
  isUnseen,
  lookInside,
  partsChildren,
  spacingOf,
} from './element.ts';
import type { HtmlElement, Spacing } from './element.ts';
import { LineCollector } from './line-collector.ts';
import { boxMark, isWordLabel, listOf, takeItem, tickOf, wordDepthOf, wordMark, type List } from './list-marks.ts';
import type { RichLine } from './rich-line.ts';
import { StyleSheet, type Attributes } from './style-sheet.ts';

// Mail and chat apps draw an emoji as a picture, with the character as its description.
const ONLY_EMOJI = /^(?:[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{RI}]|\u200d|\ufe0f)+$/u;

// Browsers nest no deeper, and the parser's time for each tag grows with the depth.
const DEEPEST_NESTING = 512;

/** What holds inside an open element. */
interface Scope {
  readonly element?: HtmlElement;
  /** What its text is: words, the label of an item in Word, CSS, or nothing to read. */
  readonly content: 'words' | 'label' | 'css' | 'unseen';
  readonly look: Look;
  /** Styles that say nothing here, such as the bold of a heading. */
  readonly muted: Look;
  readonly spacing: Spacing;
  readonly list?: List;
  readonly wordDepth?: number;
  /** In a list or a table, paragraphs get no blank lines. */
  readonly isTight: boolean;
}

function contentOf(element: HtmlElement, outer: Scope): Scope['content'] {
  if (element.tag === 'style') return 'css';
  if (outer.content === 'unseen' || isUnseen(element)) return 'unseen';
  return isWordLabel(element) ? 'label' : outer.content;
}

function mutedIn(element: HtmlElement): Look {
  if (isCode(element)) return { isBold: false, isItalic: false, isStruck: false };
  if (isHeading(element)) return { isBold: false };
  // Google Docs strikes a ticked item through, and that would stay when the tick was taken off.
  return tickOf(element) ? { isStruck: false } : {};
}

function scopeInside(element: HtmlElement, outer: Scope): Scope {
  return {
    element,
    content: contentOf(element, outer),
    look: lookInside(element, outer.look),
    muted: { ...outer.muted, ...mutedIn(element) },
    spacing: spacingOf(element) ?? outer.spacing,
    list: listOf(element, outer.list) ?? outer.list,
    wordDepth: wordDepthOf(element) ?? outer.wordDepth,
    isTight: outer.isTight || element.tag === 'li' || isCell(element) || wordDepthOf(element) !== undefined,
  };
}

/** Turns the parser's events into lines. */
class HtmlReader {
  readonly lines = new LineCollector();
  readonly #sheet = new StyleSheet();
  readonly #scopes: Scope[] = [{ content: 'words', look: {}, muted: {}, spacing: 'collapsed', isTight: false }];
  /** Text since the last tag. The parser gives it in pieces, cut at each entity. */
  #text = '';
  #label = '';
  /** Whether a cell has begun, and has had no words yet. Its first paragraph then stays on the row's line. */
  #isCellEmpty = false;
  #isRowEmpty = true;

  /** How many elements are open. */
  get depth(): number {
    return this.#scopes.length - 1;
  }

  get #scope(): Scope {
    return this.#scopes.at(-1)!;
  }

  addText(text: string): void {
    this.#text += text;
  }

  /** Deals with the text since the last tag. */
  flush(): void {
    const text = this.#text;
    const { content, look, muted, spacing } = this.#scope;
    this.#text = '';
    if (content === 'css') this.#sheet.add(text);
    if (content === 'label') this.#label += text;
    if (content !== 'words' || text === '') return;
    if (text.trim() !== '') this.#isCellEmpty = false;
    // Word fills an empty cell with a space.
    if (!this.#isCellEmpty) this.lines.add(text, { ...look, ...muted }, spacing);
  }

  open(tag: string, attributes: Attributes): void {
    this.flush();
    const element = { tag, attributes, style: this.#sheet.styleOf(tag, attributes) };
    const outer = this.#scope;
    this.#scopes.push(scopeInside(element, outer));
    if (this.#scope.content !== 'words') return;
    this.#partWithin(outer);
    if (tag === 'br' && !this.#isCellEmpty) this.lines.breakLine();
    if (tag === 'img' && ONLY_EMOJI.test(attributes.alt ?? '')) this.addText(attributes.alt!);
    if (isBlock(element)) this.#breakAt(element, this.#scope);
    if (isCell(element)) this.#startCell();
    this.#markLine(element);
  }

  close(): void {
    this.flush();
    if (this.#scopes.length === 1) return;
    const scope = this.#scopes.pop()!;
    const element = scope.element!;
    if (scope.content === 'label' && this.#scope.content === 'words') this.#takeLabel();
    if (scope.content !== 'words') return;
    this.#partWithin(this.#scope);
    if (isCell(element)) this.#endCell();
    if (isBlock(element)) this.#breakAt(element, scope);
    // An item with no words must not hand its mark to whatever comes next.
    if (element.tag === 'li' || element.tag === 'p' || isHeading(element)) this.lines.nextMark = '';
  }

  #partWithin({ element, look, muted }: Scope): void {
    if (element && partsChildren(element)) this.lines.add(' ', { ...look, ...muted }, 'collapsed');
  }

  #breakAt(element: HtmlElement, { isTight }: Scope): void {
    if (element.tag === 'tr') {
      this.#isRowEmpty = true;
      this.#isCellEmpty = false;
      this.lines.endRow();
    }
    if (!this.#isCellEmpty) this.lines.breakBlock(isSetApart(element) && !isTight ? 'gap' : 'line');
  }

  #startCell(): void {
    if (!this.#isRowEmpty) this.lines.nextCell();
    this.#isRowEmpty = false;
    this.#isCellEmpty = true;
  }

  #endCell(): void {
    if (!this.#isCellEmpty) this.lines.stayOnLine();
    this.#isCellEmpty = false;
  }

  #markLine(element: HtmlElement): void {
    const { lines } = this;
    const tick = tickOf(element);
    if (element.tag === 'li') {
      lines.breakBlock('line');
      lines.nextMark = takeItem(element, this.#scope.list);
    }
    if (!lines.isAtLineStart) return;
    if (isHeading(element)) lines.nextMark ||= '# ';
    if (tick !== undefined) lines.nextMark = /^ */.exec(lines.nextMark)![0] + boxMark(tick);
  }

  #takeLabel(): void {
    const label = this.#label.trim();
    const isOfHeading = this.lines.nextMark === '# ';
    this.#label = '';
    this.lines.nextMark = isOfHeading ? `# ${label} ` : wordMark(label, this.#scope.wordDepth ?? 0);
  }
}

/** Word puts an item's label between two conditions, and does not always give it a style that says so. */
function withLabelsAsElements(html: string): string {
  const label = /<!(?:--)?\[if !supportLists\](?:--)?>([^]{0,2000}?)<!(?:--)?\[endif\](?:--)?>/g;
  return html.replace(label, '<span style="mso-list:ignore">$1</span>');
}

/** The lines that some HTML shows. Any text is valid, but HTML that is nested too deeply gives none. */
export function readHtml(html: string): RichLine[] {
  const reader = new HtmlReader();
  let isTooDeep = false;
  const parser: Parser = new Parser({
    onopentag: (tag, attributes) => {
      reader.open(tag, attributes);
      isTooDeep ||= reader.depth > DEEPEST_NESTING;
      if (isTooDeep) parser.pause();
    },
    onclosetag: () => reader.close(),
    ontext: (text) => reader.addText(text),
  });
  parser.end(withLabelsAsElements(html));
  reader.flush();
  return isTooDeep ? [] : reader.lines.finish();
}
