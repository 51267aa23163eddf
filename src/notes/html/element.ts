// What one HTML element means for a note: how its words look, and how it stands among the lines.
import type { Look } from '../markdown/span.ts';
import type { Attributes, Declarations } from './style-sheet.ts';

/** An opening tag, with the style that applies to it. */
export interface HtmlElement {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly style: Declarations;
}

/** As CSS's `white-space`: runs of it become one space, or only its line breaks stay, or all of it does. */
export type Spacing = 'collapsed' | 'lines' | 'kept';

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const UNSEEN = setOf(
  'script style title template noscript iframe object svg select xml rp rt video audio canvas annotation',
);
const BLOCKS = setOf(
  `address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol p pre section summary table tr ul`,
);
const BLOCK_DISPLAYS = setOf('block flex grid list-item flow-root');
const BOLD = setOf('b strong');
const ITALIC = setOf('i em cite dfn');
const STRUCK = setOf('s strike del');
const LEAST_BOLD_WEIGHT = 600;
const SPACINGS: ReadonlyMap<string, Spacing> = new Map([
  ['normal', 'collapsed'],
  ['nowrap', 'collapsed'],
  ['collapse', 'collapsed'],
  ['pre-line', 'lines'],
  ['preserve-breaks', 'lines'],
  ['pre', 'kept'],
  ['pre-wrap', 'kept'],
  ['break-spaces', 'kept'],
  ['preserve', 'kept'],
]);

/** Whether nothing inside it is words to read. */
export function isUnseen({ tag, attributes, style }: HtmlElement): boolean {
  const isStyledAway = style.get('display') === 'none' || style.get('visibility') === 'hidden';
  return UNSEEN.has(tag) || attributes.hidden !== undefined || isStyledAway;
}

/** Whether it has lines of its own. */
export function isBlock(element: HtmlElement): boolean {
  const display = element.style.get('display') ?? '';
  if (display.startsWith('inline') || isCell(element)) return false;
  return BLOCKS.has(element.tag) || BLOCK_DISPLAYS.has(display);
}

/** Whether the elements in it stand apart, even with no space between their tags. */
export const partsChildren = ({ style }: HtmlElement): boolean => /(flex|grid)$/.test(style.get('display') ?? '');

export const isCell = ({ tag }: HtmlElement): boolean => tag === 'td' || tag === 'th';

/** Word for the web writes a heading as a paragraph with that role. */
export const isHeading = ({ tag, attributes }: HtmlElement): boolean =>
  /^h[1-6]$/.test(tag) || attributes.role === 'heading';

/** Code editors copy their text as such a block. Its bold and italic are only the colour scheme's. */
export const isCode = ({ tag, style }: HtmlElement): boolean =>
  tag === 'pre' || (tag === 'div' && style.get('white-space') === 'pre');

/** Whether blank lines set it apart. Word processors make every line a paragraph, and take its margins off. */
export function isSetApart({ tag, attributes, style }: HtmlElement): boolean {
  if (tag !== 'p' || attributes.class?.startsWith('Mso')) return false;
  const margins = style.get('margin-bottom') ?? style.get('margin');
  return margins === undefined || /[1-9]/.test(margins);
}

/** How white space is read inside it. Nothing if that is as outside. */
export function spacingOf({ tag, style }: HtmlElement): Spacing | undefined {
  const value = style.get('white-space-collapse') ?? style.get('white-space');
  return SPACINGS.get(value ?? '') ?? (tag === 'pre' ? 'kept' : undefined);
}

function boldnessOf({ tag, style }: HtmlElement): boolean | undefined {
  // Google Docs wraps all that it copies in a `<b>` whose weight is normal.
  const weight = style.get('font-weight') ?? /^(?:italic )?(bold|[1-9]00) /.exec(style.get('font') ?? '')?.[1] ?? '';
  if (weight.startsWith('bold') || Number(weight) >= LEAST_BOLD_WEIGHT) return true;
  if (/^(normal|lighter|\d+)$/.test(weight)) return false;
  return BOLD.has(tag) || undefined;
}

function slantOf({ tag, style }: HtmlElement): boolean | undefined {
  const slant = style.get('font-style') ?? /^italic/.exec(style.get('font') ?? '')?.[0] ?? '';
  if (/^(italic|oblique)/.test(slant)) return true;
  if (slant === 'normal') return false;
  return ITALIC.has(tag) || undefined;
}

function strikes({ tag, style }: HtmlElement): boolean {
  const lines = style.get('text-decoration-line') ?? style.get('text-decoration');
  return STRUCK.has(tag) || lines?.includes('line-through') === true;
}

/** Only the web, mail and the phone. An address that is relative to an unknown page leads nowhere. */
function linkOf({ tag, attributes }: HtmlElement): string | undefined {
  const address = tag === 'a' ? attributes.href?.trim() : undefined;
  return address && /^(https?:\/\/|mailto:|tel:)\S/i.test(address) ? address : undefined;
}

/** How the words inside it look, given how those round it do. */
export function lookInside(element: HtmlElement, outer: Look): Look {
  return {
    isBold: boldnessOf(element) ?? outer.isBold,
    isItalic: slantOf(element) ?? outer.isItalic,
    isStruck: strikes(element) || outer.isStruck,
    link: linkOf(element) ?? outer.link,
  };
}
