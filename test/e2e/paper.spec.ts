import { expect, test } from '../drivers/fixtures.ts';

const [PLAIN, BOLD, ITALIC] = ['Medium', 'ExtraBold', 'MediumItalic'].map((style) => `SourceSans3-${style}`);

test('the paper sets each kind of Markdown without its marks, and anything else as typed', async ({ lab }) => {
  const text = '# Top\n**bold**\n_slant_\n~~gone~~\n- dot\n7. item\n- [ ] box\n[link](https://example.com)\n2*3*4 <b>';
  expect(await lab('paper', 'linesOf', text)).toMatchObject([
    { runs: [{ words: 'Top', font: BOLD, scale: 1.3 }] },
    { runs: [{ words: 'bold', font: BOLD, scale: 1 }] },
    { runs: [{ words: 'slant', font: ITALIC }] },
    { runs: [{ words: 'gone', lines: ['strikeThrough'] }] },
    { marker: { kind: 'bullet' }, runs: [{ role: 'marker' }, { words: 'dot' }] },
    { marker: { kind: 'number', value: 7 }, runs: [{ role: 'marker' }, { words: 'item' }] },
    { marker: { kind: 'checkbox', checked: false }, runs: [{ words: 'box' }] },
    { runs: [{ words: 'link', lines: ['underline'] }] },
    { runs: [{ words: '2*3*4 <b>', font: PLAIN, lines: [] }] },
  ]);
});

test('a note ends in an ellipsis only if its paper shows less than all of it', async ({ lab }) => {
  const runsOf = async (text) => (await lab('paper', 'linesOf', text)).flatMap(({ runs }) => runs);
  expect((await runsOf(`${'word '.repeat(70)}end`)).at(-1).words).toMatch(/end$/);
  for (const count of [300, 900]) expect((await runsOf('word '.repeat(count))).at(-1).role).toBe('ellipsis');
  const links = await runsOf(`[link](https://example.com/${'a'.repeat(400)})\n`.repeat(20));
  expect(links.map(({ words }) => words).join('')).toMatch(/^(link)+…$/);
});
