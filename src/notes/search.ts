import type { TextRange } from '../text/attributed/attributed-text.ts';
import { plainWords } from './markdown.ts';
import type { Note } from './note.ts';

// Accents, and the vowel points that Hebrew and Arabic are usually written without.
const MARKS = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f]/g;
const PLAINER: Readonly<Record<string, string>> = {
  ß: 'ss',
  ς: 'σ',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
};

const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(MARKS, '')
    .replace(/[ßςøłđıæœ‘’“”]/g, (letter) => PLAINER[letter]!);

const folded = new WeakMap<Note, string>();
const wordsOf = (query: string): string[] => fold(query).split(/\s+/).filter(Boolean);

/** The notes that hold every word of the query, whatever the case, accents and quotation marks. */
export function searchNotes(notes: readonly Note[], query: string): readonly Note[] {
  const words = wordsOf(query);
  if (words.length === 0) return notes;
  return notes.filter((note) => {
    if (!folded.has(note)) folded.set(note, fold(plainWords(note.text)));
    return words.every((word) => folded.get(note)!.includes(word));
  });
}

/** Where the query's words are in a text as it was written, in order and apart. */
export function matchesIn(text: string, query: string): TextRange[] {
  const words = wordsOf(query);
  if (words.length === 0) return [];
  let whole = '';
  /** For each unit of the folded text, the letter that it came from, with its marks. */
  const sources: TextRange[] = [];
  for (const { 0: letter, index: start } of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    whole += fold(letter);
    while (sources.length < whole.length) sources.push({ start, end: start + letter.length });
  }
  const found: TextRange[] = [];
  for (const word of words) {
    for (let at = whole.indexOf(word); at >= 0; at = whole.indexOf(word, at + word.length))
      found.push({ start: sources[at]!.start, end: sources[at + word.length - 1]!.end });
  }
  const merged: TextRange[] = [];
  for (const { start, end } of found.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) merged[merged.length - 1] = { start: last.start, end: Math.max(end, last.end) };
    else merged.push({ start, end });
  }
  return merged;
}
