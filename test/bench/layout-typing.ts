import { AttributedText, loadFont, loadHyphenator, shapeText } from 'herenote/text';
import { fontBytes } from '../drivers/fonts.ts';
import { seeded } from '../drivers/geometry.ts';
import { proseOf } from '../lab/notes/sample-notes.ts';
import { inTurn, median, medianRatio, rounded } from './figures.ts';

const WARM_UP = 20;
const ROUNDS = 60;
const KEYS = 'water the fig tree ';
const PARAGRAPH_LENGTH = 250;
const WIDTH = 300;

const style = { fonts: [await loadFont(fontBytes('latin'))], fontSize: 16 };
const prose = proseOf(1e5, seeded(1)).replaceAll('\n', ' ');

function microsecondsOf(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

/** Each entrant's times, round by round. */
function race(entrants) {
  const times = new Map(entrants.map((entrant) => [entrant, []]));
  for (let round = 0; round < WARM_UP + ROUNDS; round++)
    for (const entrant of inTurn(entrants, round)) times.get(entrant).push(microsecondsOf(() => entrant(round)));
  return entrants.map((entrant) => times.get(entrant).slice(WARM_UP));
}

/** Types into the middle of a text. Texts of any length have the same paragraph there. */
function typist(length, { styled = false, read = (frame, at) => frame.lineAt(at).runs }) {
  const count = length / PARAGRAPH_LENGTH;
  const paragraphs = Array.from({ length: count }, (_, index) => {
    const start = Math.abs(index - count / 2) * PARAGRAPH_LENGTH;
    const paragraph = new AttributedText(prose.slice(start, start + PARAGRAPH_LENGTH - 1));
    return styled ? paragraph.with({ color: 'red' }, 20, 30) : paragraph;
  });
  const original = shapeText(AttributedText.join(paragraphs, '\n'), style);
  return () => {
    let shaped = original;
    let at = length / 2 + 100;
    for (const key of KEYS) {
      shaped = shaped.replace(at, at, key);
      at++;
      const frame = shaped.layout({ width: WIDTH });
      if (frame.caretAt(at).y > frame.height) throw new Error('The caret is below the text.');
      read(frame, at);
    }
  };
}

const KINDS = {
  'plain text': {},
  'a coloured word in each paragraph': { styled: true },
  'plain text, reading every line': { read: (frame, at) => [frame.lines, frame.lineAt(at).runs] },
};
const typing = Object.entries(KINDS).map(([name, kind]) => {
  const [short, long] = race([typist(1e3, kind), typist(1e5, kind)]);
  const each = (times) => `${rounded(median(times) / KEYS.length)} µs`;
  return [name, { '1,000': each(short), '100,000': each(long), ratio: rounded(medianRatio(long, short)) }];
});
console.log('A keystroke in this many characters: replace, layout, the height, the caret and the glyphs of its line');
console.table(Object.fromEntries(typing));

const hyphenators = [await loadHyphenator('en')];
const WRAPS = ['wrap', 'pretty', 'balance'] as const;
const wrapping = race(
  WRAPS.map((textWrap) => (round) => {
    const text = prose.slice(round * 1000, (round + 1) * 1000);
    return shapeText(text, { ...style, hyphenators, textWrap, align: 'justify' }).layout({ width: WIDTH }).lines;
  }),
);
console.log('Shaping and breaking a new paragraph of 1,000 characters, justified and hyphenated, as times `wrap`');
console.table(
  Object.fromEntries(WRAPS.map((name, index) => [name, rounded(medianRatio(wrapping[index], wrapping[0]))])),
);
