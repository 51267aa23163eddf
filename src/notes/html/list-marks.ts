// The many ways in which apps write a list's item or a box to tick, as a note's line marks.
import type { HtmlElement } from './element.ts';

// A note's marks go no further than these.
const DEEPEST = 4;
const HIGHEST_NUMBER = 9999;

/** A list that is being read. */
export interface List {
  readonly depth: number;
  readonly isNumbered: boolean;
  readonly step: 1 | -1;
  nextNumber: number;
}

/** The spaces before an item that is inside some others. */
export const indentFor = (depth: number): string => '  '.repeat(Math.max(0, Math.min(DEEPEST, depth)));

export const boxMark = (isTicked: boolean): string => (isTicked ? '- [x] ' : '- [ ] ');

function wholeNumber(text: string | undefined): number | undefined {
  const number = Number.parseInt(text ?? '', 10);
  return Number.isNaN(number) ? undefined : number;
}

/** The list that an element opens, if it is one. */
export function listOf({ tag, attributes }: HtmlElement, outer: List | undefined): List | undefined {
  if (tag !== 'ul' && tag !== 'ol' && tag !== 'menu') return undefined;
  const start = wholeNumber(attributes.start);
  return {
    depth: outer ? outer.depth + 1 : 0,
    isNumbered: tag === 'ol',
    step: attributes.reversed !== undefined && start !== undefined ? -1 : 1,
    nextNumber: start ?? 1,
  };
}

/** Whether a box is ticked. Nothing if the element is no box. */
export function tickOf({ tag, attributes }: HtmlElement): boolean | undefined {
  if (tag === 'input' && attributes.type === 'checkbox') return attributes.checked !== undefined;
  if (tag === 'en-todo') return attributes.checked === 'true';
  if (attributes.role === 'checkbox') return attributes['aria-checked'] === 'true';
  const notionState = /\bcheckbox-(on|off)\b/.exec(attributes.class ?? '')?.[1];
  return notionState === undefined ? undefined : notionState === 'on';
}

/** Counts an `<li>` as the next of its list, and gives its mark. */
export function takeItem({ attributes }: HtmlElement, list: List | undefined): string {
  // Google Docs and Word for the web say how deep an item is, and may leave out the lists round it.
  const level = wholeNumber(attributes['data-aria-level'] ?? attributes['aria-level']);
  const indent = indentFor(level === undefined ? (list?.depth ?? 0) : level - 1);
  if (!list?.isNumbered) return `${indent}- `;
  const number = wholeNumber(attributes.value) ?? list.nextNumber;
  list.nextNumber = number + list.step;
  return number >= 0 && number <= HIGHEST_NUMBER ? `${indent}${number}. ` : `${indent}- ${number}. `;
}

/** Word writes an item as a paragraph whose style gives its level. This is how deep that is. */
export function wordDepthOf({ style }: HtmlElement): number | undefined {
  const level = wholeNumber(/\blevel(\d)/.exec(style.get('mso-list') ?? '')?.[1]);
  return level === undefined ? undefined : level - 1;
}

/** Whether an element holds the bullet or number that Word draws before such a paragraph. */
export const isWordLabel = ({ style }: HtmlElement): boolean => style.get('mso-list') === 'ignore';

/** The mark for such a label. One that a note has no mark for, such as "a)" or "2.1", stays as words. */
export function wordMark(label: string, depth: number): string {
  const indent = indentFor(depth);
  const number = /^([1-9]\d{0,3})[.)]?$/.exec(label)?.[1];
  if (number) return `${indent}${number}. `;
  if (/^[☐☑☒]$/.test(label)) return indent + boxMark(label !== '☐');
  // A bullet is one character of a symbol font, and may well be a letter.
  return label.length > 1 ? `${indent}${label} ` : `${indent}- `;
}
