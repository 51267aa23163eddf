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

/** Whether a file that does not say so is a table with tabs, as Excel's "Unicode Text" is. Prose may have tabs too. */
export function isTabbedTable(text: string): boolean {
  const parse = (preview = 0): string[][] =>
    Papa.parse<string[]>(text, { delimiter: '\t', newline: '\n', preview }).data;
  const top = parse(MOST_ROWS_ABOVE_HEADER);
  const headerRow = top.findIndex((cells) => cells.map(nameOf).includes('text'));
  const header = top[headerRow] ?? [];
  if (header.filter((cell) => !isBlank(cell)).length < 2) return false;
  const rows = parse();
  const fits = (cells: string[]): boolean => cells.length === header.length || cells.every(isBlank);
  return rows.every(fits) && rows.findLastIndex((cells) => !cells.every(isBlank)) > headerRow;
}

/** The cell after a row's text. */
interface NextCell {
  readonly row: number;
  readonly isSpaced: boolean;
  /** Whether nothing shows that it is not the text's own end: no quotation marks, and not a paper's name. */
  readonly mayBeText: boolean;
}

/**
 * In "Buy milk, eggs" without quotation marks, the eggs would be lost in the next column. The space gives that away,
 * unless it is how all rows are written.
 */
function refuseCutText(cells: readonly NextCell[], delimiter: string, column: 'spaced' | 'paper' | 'other'): void {
  const isHabit =
    column === 'spaced' || (column === 'other' && cells.length > 1 && cells.every(({ isSpaced }) => isSpaced));
  const cut = cells.find(({ isSpaced, mayBeText }) => isSpaced && mayBeText);
  if (!cut || isHabit || delimiter === '\t') return;
  throw new ImportError(
    `In row ${cut.row}, it is unclear whether “${delimiter}” ends the text. Put quotation marks round the text, or take out the space after “${delimiter}”.`,
  );
}

/** One draft a row, from its `text` column. */
export function readCsv(file: string): Draft[] {
  const text = unfenced(file);
  const { delimiter, row: headerRow, names, isSpaced } = findHeader(text);
  const [textAt, paperAt] = [names.indexOf('text'), names.indexOf('paper')];
  const [table, isPaperNext] = [unpadded(text, delimiter), paperAt === textAt + 1];
  const [drafts, nextCells] = [Array<Draft>(), Array<NextCell>()];
  let [row, rowEnd] = [0, 0];
  const step = ({ data: cells, errors, meta }: Papa.ParseStepResult<string[]>): void => {
    const written = table.slice(rowEnd, (rowEnd = meta.cursor));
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
    const [own = '', next = ''] = cells.slice(textAt);
    const mayBeText = written.includes(own + delimiter + next) && !own.startsWith(' ') && !(paper && isPaperNext);
    if (!isBlank(next)) nextCells.push({ row, isSpaced: next.startsWith(' '), mayBeText });
    limitCount('It', drafts.push({ text: words, paper }), LIMITS.notes, 'note');
  };
  Papa.parse<string[]>(table, { delimiter, newline: '\n', step });
  refuseCutText(nextCells, delimiter, isPaperNext ? 'paper' : isSpaced ? 'spaced' : 'other');
  return drafts;
}
