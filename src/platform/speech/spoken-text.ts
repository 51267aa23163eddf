import { appendSpoken, joinWords, type Phrase } from './transcript.ts';

type Command = 'line' | 'paragraph' | 'scratch';

/** By language, in lower case. To add a language, add its row. */
const COMMANDS: Readonly<Record<string, Readonly<Record<string, Command>>>> = {
  en: { 'new line': 'line', newline: 'line', 'new paragraph': 'paragraph', 'scratch that': 'scratch' },
};

/** The text round the caret when dictation began. */
export interface Surroundings {
  readonly before: string;
  /** It stays until there are words to take its place. */
  readonly selected?: string;
  readonly after: string;
}

export interface SpokenText {
  readonly text: string;
  /** Where the words that may yet change begin. */
  readonly interimStart: number;
  /** After the last dictated word. */
  readonly caret: number;
}

/** What to write, with the commands carried out. "Scratch that" takes back the piece before it. */
function piecesOf(phrases: readonly Phrase[], language: string): Phrase[] {
  const commands = COMMANDS[language.split('-')[0]!.toLowerCase()] ?? {};
  const names = Object.keys(commands);
  const pattern = new RegExp(`(?<!\\p{L})(${names.join('|')})(?!\\p{L})[.,!]?`, 'iu');
  const pieces: Phrase[] = [];
  for (const { words, isFinal } of phrases) {
    for (const [index, part] of (names.length > 0 ? words.split(pattern) : [words]).entries()) {
      const command = index % 2 === 1 ? commands[part.toLowerCase()] : undefined;
      if (command === 'scratch') pieces.pop();
      else if (command) pieces.push({ words: command === 'line' ? '\n' : '\n\n', isFinal });
      else if (part.trim() !== '') pieces.push({ words: part.trim(), isFinal });
    }
  }
  return pieces;
}

/** A text with a dictation put in at its caret. */
export function spokenText(
  { before, selected = '', after }: Surroundings,
  phrases: readonly Phrase[],
  language: string,
): SpokenText {
  let [text, interimStart] = [before, Infinity];
  for (const { words, isFinal } of piecesOf(phrases, language)) {
    if (!isFinal) interimStart = Math.min(interimStart, text.length);
    text = appendSpoken(text, words, language);
  }
  const caret = text.length;
  return {
    text: text === before ? before + selected + after : joinWords(text, after),
    caret,
    interimStart: Math.min(interimStart, caret),
  };
}
