// The small part of Markdown that notes use. Everything is given as ranges of the text as it was typed, so that a caret
// on the paper and in the editor is at the same offset.
import { Autolink, Strikethrough, parser } from '@lezer/markdown';

const UNUSED = [
  'LinkReference',
  'IndentedCode',
  'FencedCode',
  'Blockquote',
  'HorizontalRule',
  'BulletList',
  'OrderedList',
  'ATXHeading',
  'HTMLBlock',
  'SetextHeading',
  'HTMLTag',
  'Entity',
  'InlineCode',
  'HardBreak',
];
const inline = parser.configure([Strikethrough, Autolink, { remove: UNUSED }]);

const LINE = /^(?:(#{1,3} +)|( *)(?:(?:[-*+•] +)?\[([ xX]?)\] +|([-*+•]) +|(\d{1,4})[.)] +))?/;
const MAY_BE_MARKED = /[*_~[@:\\]|www\./;
// Past this a line is a paste, and the parser's time on unmatched marks grows faster than its length.
const LONGEST_PARSED_LINE = 2000;
const LETTER = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]/u;
const STYLES: Readonly<Record<string, 'isBold' | 'isItalic' | 'isStruck'>> = {
  StrongEmphasis: 'isBold',
  Emphasis: 'isItalic',
  Strikethrough: 'isStruck',
};
const PICTURE = /^!\[[^\]]*\]\(photo:([\w-]+)\)$/;

export interface Look {
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly isStruck?: boolean;
  readonly link?: string;
  /** The id of a picture in the room. */
  readonly picture?: string;
  /** Marks that are typed but not shown. */
  readonly isHidden?: boolean;
}

export interface Stretch extends Look {
  readonly start: number;
  readonly end: number;
}

export interface MarkedLine {
  readonly start: number;
  /** Before its line feed. */
  readonly end: number;
  readonly kind: 'plain' | 'heading' | 'bullet' | 'number' | 'checkbox';
  readonly depth: number;
  readonly number?: number;
  readonly isChecked?: boolean;
  /** They tile the line. */
  readonly stretches: readonly Stretch[];
}

export const pictureToken = (id: string): string => `![](photo:${id})`;
export const picturesIn = (text: string): string[] =>
  Array.from(text.matchAll(/\]\(photo:([\w-]+)\)/g), ([, id]) => id!);

/** The address to open, if it is of a kind that a note may open. */
export function safeLink(target: string): string | undefined {
  const address = target.startsWith('www.')
    ? `https://${target}`
    : /^[^\s:/]+@[^\s:/]+$/.test(target)
      ? `mailto:${target}`
      : target;
  return /^(https?:\/\/|mailto:|tel:)\S+$/i.test(address) ? address : undefined;
}

function markInline(text: string, looks: Look[], offset: number): void {
  const mark = (from: number, to: number, look: Look): void => {
    for (let at = offset + from; at < offset + to; at++) looks[at] = { ...looks[at], ...look };
  };
  inline.parse(text).iterate({
    enter({ name, from, to, node }) {
      const style = STYLES[name];
      // "2*3*4" is arithmetic.
      if (style && !(LETTER.test(text[from - 1] ?? '') || LETTER.test(text[to] ?? ''))) {
        mark(from, to, { [style]: true });
        for (const child of [node.firstChild!, node.lastChild!]) mark(child.from, child.to, { isHidden: true });
      } else if (name === 'Escape') mark(from, from + 1, { isHidden: true });
      else if (name === 'URL' && node.parent?.name !== 'Link') mark(from, to, { link: safeLink(text.slice(from, to)) });
      else if (name === 'Image') {
        mark(from, to, { picture: PICTURE.exec(text.slice(from, to))?.[1] });
        return false;
      } else if (name === 'Link') {
        const [target, [open, close]] = [node.getChild('URL'), node.getChildren('LinkMark')];
        const link = target && safeLink(text.slice(target.from, target.to));
        if (!link || !open || !close) return true;
        mark(from, to, { link, isHidden: true });
        mark(open.to, close.from, { isHidden: false });
      }
      return true;
    },
  });
}

function stretchesOf(line: string, start: number, prefix: number): Stretch[] {
  const hidden = prefix > 0 ? [{ start, end: start + prefix, isHidden: true }] : [];
  const words = line.slice(prefix);
  if (!MAY_BE_MARKED.test(words) || words.length > LONGEST_PARSED_LINE)
    return [...hidden, { start: start + prefix, end: start + line.length }];
  const looks = Array<Look>(line.length).fill({});
  markInline(words, looks, prefix);
  const stretches: Stretch[] = [...hidden];
  for (let from = prefix, to = prefix; from < line.length; from = to) {
    const key = JSON.stringify(looks[from]);
    while (to < line.length && JSON.stringify(looks[to]) === key) to++;
    stretches.push({ start: start + from, end: start + to, ...looks[from] });
  }
  return stretches;
}

export function readMarkdown(text: string): MarkedLine[] {
  let start = 0;
  return text.split('\n').map((line) => {
    const [whole, heading, indent = '', box, bullet, number] = LINE.exec(line)!;
    const kind = heading ? 'heading' : box !== undefined ? 'checkbox' : bullet ? 'bullet' : number ? 'number' : 'plain';
    const details = {
      depth: Math.min(3, indent.length >> 1),
      number: number ? Number(number) : undefined,
      isChecked: /x/i.test(box ?? ''),
    };
    const marked = {
      start,
      end: start + line.length,
      kind,
      ...details,
      stretches: stretchesOf(line, start, whole.length),
    } as const;
    start += line.length + 1;
    return marked;
  });
}

/** The text with the checkbox of the line that starts at an offset ticked, or unticked. */
export const toggleCheckbox = (text: string, lineStart: number): string =>
  text.slice(0, lineStart) +
  text
    .slice(lineStart)
    .replace(
      /^( *(?:[-*+•] +)?)\[([ xX]?)\]/,
      (_, lead: string, box: string) => `${lead}[${/x/i.test(box) ? ' ' : 'x'}]`,
    );

/** Just the words, a line for each line. */
export function plainWords(text: string): string {
  const wordsOf = ({ start, end, isHidden, picture }: Stretch): string =>
    isHidden || picture ? '' : text.slice(start, end);
  return readMarkdown(text)
    .map(({ stretches }) => stretches.map(wordsOf).join(''))
    .join('\n');
}

/** The first words, to name a note by. */
export function firstWords(text: string, mostCharacters: number): string {
  const words =
    plainWords(text.trim().slice(0, 8 * mostCharacters))
      .replace(/\s+/g, ' ')
      .trim() || 'Photo';
  if (words.length <= mostCharacters) return words;
  const end = new Intl.Segmenter().segment(words).containing(mostCharacters)!.index;
  const space = words.lastIndexOf(' ', end);
  return `${words.slice(0, space > mostCharacters / 2 ? space : end)}…`;
}
