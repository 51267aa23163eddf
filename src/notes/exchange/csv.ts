import Papa from 'papaparse';
import type { Notebook } from '../notebook.ts';
import { PAPER_NAMES } from '../papers.ts';
import type { Draft } from './drafts.ts';
import { ImportError, LIMITS, limitCount } from './limits.ts';

const DELIMITERS = [',', ';', '\t', '|'];
// With one column nothing separates, and a spreadsheet that separates by semicolons leaves commas unquoted.
const NO_DELIMITER = '\x1f';
const MOST_ROWS_ABOVE_HEADER = 50;
/** What a spreadsheet would run. An apostrophe that the person typed before it gets another, so that it survives. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

const nameOf = (cell: string): string =>
  cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .toLowerCase();
const isBlank = (cell: string): boolean => cell.trim() === '';
const unescaped = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);

/** Every room's notes, without the bin. The byte-order mark is for Excel. */
export function writeCsv({ rooms }: Notebook): string {
  const dateOf = (time: number): string => new Date(time).toJSON() ?? '';
  const data = rooms.value.flatMap(({ name, notes }) =>
    notes.value.map(({ text, paper, createdAt, editedAt }) => [
      name.value,
      text,
      paper,
      dateOf(createdAt),
      dateOf(editedAt),
    ]),
  );
  const rows = [['room', 'text', 'paper', 'created', 'edited'], ...data];
  return `\ufeff${Papa.unparse(rows, { quotes: true, escapeFormulae: FORMULA })}\r\n`;
}

/** The first row with a cell `text`, split by whichever delimiter gives it the most columns. */
function findHeader(text: string): { delimiter: string; row: number; names: string[]; isSpaced: boolean } {
  const [header] = DELIMITERS.flatMap((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: MOST_ROWS_ABOVE_HEADER });
    const row = data.findIndex((cells) => cells.map(nameOf).includes('text'));
    return row < 0
      ? []
      : [{ delimiter, row, names: data[row]!.map(nameOf), isSpaced: data[row]!.some((cell) => cell.startsWith(' ')) }];
  }).sort((a, b) => a.row - b.row || b.names.length - a.names.length);
  if (!header) throw new ImportError('It has no column named “text”. Put that word above the notes, and try again.');
  if (header.names.filter((name) => name === 'text').length > 1)
    throw new ImportError('It has two columns named “text”. Rename one, and try again.');
  return header.names.length > 1 ? header : { ...header, delimiter: NO_DELIMITER };
}

/** People type a space after each comma, and a parser takes a quotation mark that follows one for part of the words. */
const unpadded = (text: string, delimiter: string): string =>
  text.replace(new RegExp(`(?<=^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *(?=$|[${delimiter}])`, 'gm'), '$1');

/** A table copied from a chat or a web page may come inside a code fence. The opening line passes as a title. */
function unfenced(text: string): string {
  const [opening, closing] = [/^```\w* *$/m.exec(text), text.lastIndexOf('\n```')];
  const isFenced =
    opening &&
    closing > opening.index &&
    !text.slice(0, opening.index).includes('"') &&
    text.slice(closing + 4).trim() === '';
  return isFenced ? text.slice(0, closing) : text;
}

/** Whether a file that does not say so is a table with tabs, as Excel's "Unicode Text" is. Prose may have a tab too. */
export function isTabbedTable(text: string): boolean {
  const rows = Papa.parse<string[]>(text, { delimiter: '\t', newline: '\n', preview: 2 * MOST_ROWS_ABOVE_HEADER }).data;
  const [header, ...body] = rows.slice(rows.findIndex((cells) => cells.map(nameOf).includes('text')));
  const filled = body.filter((cells) => !cells.every(isBlank));
  return filled.length > 0 && header!.length > 1 && filled.every(({ length }) => length === header!.length);
}

/**
 * In "Buy milk, eggs" without quotation marks, the eggs would be lost in the next column. The space gives that away,
 * unless it is how all rows are written.
 */
function refuseCutText(afterText: ReadonlyMap<number, string>, delimiter: string): void {
  const spaced = [...afterText].filter(([, cell]) => cell.startsWith(' '));
  if (spaced.length === 0 || (spaced.length > 1 && spaced.length === afterText.size)) return;
  throw new ImportError(
    `In row ${spaced[0]![0]}, it is unclear whether “${delimiter}” ends the text. Put quotation marks round the text, or take out the space after “${delimiter}”.`,
  );
}

/** One draft a row, from its `text` column. */
export function readCsv(file: string): Draft[] {
  const text = unfenced(file);
  const { delimiter, row: headerRow, names, isSpaced } = findHeader(text);
  const [textAt, paperAt] = [names.indexOf('text'), names.indexOf('paper')];
  const [drafts, afterText] = [Array<Draft>(), new Map<number, string>()];
  let row = 0;
  const step = ({ data: cells, errors }: Papa.ParseStepResult<string[]>): void => {
    if (row++ <= headerRow || cells.every(isBlank)) return;
    if (errors.length > 0)
      throw new ImportError(
        `Row ${row} has a quotation mark that is out of place or never closed. Mend it, and try again.`,
      );
    if (!cells.slice(names.length).every(isBlank))
      throw new ImportError(
        `Row ${row} has more cells than the header. Put quotation marks round text that has “${delimiter}” in it.`,
      );
    const isHeaderAgain = names.length > 1 && names.every((name, at) => name === nameOf(cells[at] ?? ''));
    const words = unescaped(cells[textAt] ?? '').trim();
    if (isHeaderAgain || words === '') return;
    limitCount(`The note in row ${row}`, words.length, LIMITS.noteLength, 'character');
    const paper = PAPER_NAMES.find((name) => name === nameOf(cells[paperAt] ?? ''));
    const next = cells[textAt + 1] ?? '';
    if (!isBlank(next) && !(paper && paperAt === textAt + 1) && !cells[textAt]!.startsWith(' '))
      afterText.set(row, next);
    limitCount('It', drafts.push({ text: words, paper }), LIMITS.notes, 'note');
  };
  Papa.parse<string[]>(unpadded(text, delimiter), { delimiter, newline: '\n', step });
  if (!isSpaced) refuseCutText(afterText, delimiter);
  return drafts;
}
