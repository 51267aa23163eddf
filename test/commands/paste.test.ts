import { expect, test, vi } from 'vitest';
import { paste } from '../../src/commands/editor/paste.ts';
import { picturesIn } from '../../src/notes/markdown/markdown.ts';
import { LONGEST_NOTE } from '../../src/notes/note.ts';
import { carriedBy } from '../../src/platform/files/carried.ts';
import { WritingDesk } from '../drivers/writing-desk.ts';
import { EXCEL_PLAIN, VS_CODE } from '../notes/clipboards.ts';

const picture = (name: string) => new File([name], name);
const RICH = { text: 'oat milk', html: 'oat <b>milk</b>' };

function pasteInto(desk: WritingDesk, { text = '', html = '', files = [] as File[] }) {
  const getData = (type: string) => (type === 'text/html' ? html : text);
  return paste(desk.commands, carriedBy({ files: files as never, getData }));
}

test('rich text replaces the selection, leaves the caret after it, and is a step of its own', async () => {
  const desk = new WritingDesk('buy |eggs| now');
  await pasteInto(desk, RICH);
  expect(desk.withCaret).toBe('buy oat **milk**| now');
  desk.typeKeys('!');
  desk.undo();
  expect(desk.text).toBe('buy oat **milk** now');
  desk.undo();
  expect(desk.text).toBe('buy eggs now');
  desk.redo();
  expect(desk.text).toBe('buy oat **milk** now');
});

test.each([
  ['with no HTML', { text: ' a\r\n\tb ' }, ' a\n\tb '],
  ['from a code editor', { text: '\tif a:\r\n\t\tb\r\n', html: VS_CODE }, '\tif a:\n\t\tb\n'],
  [
    'beside Excel’s picture of it',
    { text: 'Gas\t0412\r\n', html: EXCEL_PLAIN, files: [picture('image.png')] },
    'Gas\t0412\n',
  ],
  [
    'whose HTML lacks most of its words',
    { text: 'Gate\nThe code is 4417', html: '<b>Gate</b><svg><text>The code is 4417</text></svg>' },
    'Gate\nThe code is 4417',
  ],
  ['that came only as HTML', { html: '<p>a &amp; b</p>' }, 'a & b'],
])('plain text %s is pasted exactly', async (_, clipboard, text) => {
  const desk = new WritingDesk();
  await pasteInto(desk, clipboard);
  expect(desk.withCaret).toBe(`${text}|`);
});

test('a picture’s address in the plain text does not count as missing words', async () => {
  const desk = new WritingDesk();
  await pasteInto(desk, { text: 'Gate\n![](https://example.org/pictures/gate.png)', html: '<b>Gate</b><img>' });
  expect(desk.text).toBe('**Gate**');
});

test('the spaces at the ends of what was copied are kept', async () => {
  const desk = new WritingDesk('buy|now');
  await pasteInto(desk, { text: ' milk ', html: '<b> milk </b>' });
  expect(desk.withCaret).toBe('buy **milk** |now');
});

test.each([
  ['a line break', '\n', '<p></p><p><b>milk</b></p>'],
  ['a tab', '\t', '<b>milk</b>'],
  ['two spaces', '  ', '<b>  milk</b>'],
])('%s at the start of what was copied still parts it from the words before', async (_, blank, html) => {
  const desk = new WritingDesk('buy|');
  await pasteInto(desk, { text: `${blank}milk`, html });
  expect(desk.withCaret).toBe(`buy${blank}**milk**|`);
});

test('keys pressed while the formatting is fetched come after the paste', async () => {
  const desk = new WritingDesk();
  const pasting = pasteInto(desk, RICH);
  desk.typeKeys(' too');
  await pasting;
  expect(desk.withCaret).toBe('oat **milk** too|');
});

test.each([
  ['closed', (desk) => desk.editor.finish(), ['buy oat milk']],
  ['undone', (desk) => desk.undo(), ['buy ']],
  ['changed', (desk) => desk.typeKeys('\b'), ['buy oat mil']],
])('a paste that is %s before its formatting arrives stays so', async (_, act, texts) => {
  const desk = new WritingDesk('buy |');
  const pasting = pasteInto(desk, RICH);
  act(desk);
  await pasting;
  expect(desk.texts).toEqual(texts);
});

test('a dictation goes on after what is pasted', async () => {
  const desk = new WritingDesk();
  await desk.listen();
  desk.say('buy');
  await pasteInto(desk, { text: ' oat milk', html: ' oat <b>milk</b>' });
  desk.say('and eggs');
  expect(desk.withCaret).toBe('Buy oat **milk** and eggs|');
});

test('words that fit only without their marks go in plain, and longer ones are refused', async () => {
  const filler = 'a '.repeat(LONGEST_NOTE / 2 - 4);
  const desk = new WritingDesk(`${filler}|`);
  await pasteInto(desk, RICH);
  expect(desk.text).toBe(`${filler}oat milk`);
  expect(desk.notices).toEqual([]);
  await pasteInto(desk, RICH);
  expect(desk.notices).toEqual([expect.stringContaining('A note holds up to')]);
});

test.each([
  ['a screenshot', {}],
  ['“Copy image”', { html: '<meta charset="utf-8"><img src="https://example.org/a.png">', text: 'A boiler' }],
  ['a picture with its address', { text: 'https://example.org/a' }],
  ['a file with its name', { text: '/home/ann/image.png' }],
  ['a picture from Word', { html: '<style>p {}</style><img src="file:///a.png">', text: '\r\n' }],
])('%s is pasted as the picture alone', async (_, beside) => {
  const desk = new WritingDesk('boiler|');
  await pasteInto(desk, { ...beside, files: [picture('image.png')] });
  expect(desk.withCaret).toMatch(/^boiler\n!\[\]\(photo:[\w-]+\)\n\|$/);
});

test('several pictures are one step, and one that cannot be read is named', async () => {
  const desk = new WritingDesk('boiler|');
  vi.spyOn(desk.platform, 'shrinkPhoto').mockRejectedValueOnce(new Error('“a.pdf” is not a picture.'));
  await pasteInto(desk, { files: ['a.pdf', 'b.png', 'c.png'].map(picture) });
  expect(picturesIn(desk.text)).toHaveLength(2);
  expect(desk.notices).toEqual(['“a.pdf” is not a picture.']);
  desk.undo();
  expect(desk.text).toBe('boiler');
});

test('a picture still reaches a note that is closed meanwhile, and does not open it again', async () => {
  const desk = new WritingDesk();
  const pasting = pasteInto(desk, { files: [picture('a.png')] });
  desk.editor.finish();
  await pasting;
  expect(desk.texts.flatMap(picturesIn)).toHaveLength(1);
  expect(desk.editor.note.value).toBeUndefined();
});

test.each([
  ['words', { text: ' lid' }, /^!\[\]\(photo:abc\) lid$/],
  ['a picture', { files: [picture('a.png')] }, /^!\[\]\(photo:abc\)\n!\[\]\(photo:[\w-]+\)\n$/],
])('dropping %s on a photo’s mark keeps that photo', async (_, carried, text) => {
  const desk = new WritingDesk('![](pho|to:abc)');
  await pasteInto(desk, carried);
  expect(desk.text).toMatch(text);
});

test('pasting over a part of a photo’s mark leaves none of it behind', async () => {
  const desk = new WritingDesk('a ![](pho|to:abc) b|');
  await pasteInto(desk, { text: 'lid' });
  expect(desk.text).toBe('a lid');
});

test('a picture replaces the words that it was pasted over, and not those selected while it is read', async () => {
  const desk = new WritingDesk('boiler |here|');
  await pasteInto(desk, { files: [picture('a.png')] });
  expect(desk.text).not.toContain('here');
  const pasting = pasteInto(desk, { files: [picture('b.png')] });
  desk.editor.select({ start: 0, end: 6 });
  await pasting;
  expect(desk.text).toMatch(/^boiler\n/);
  expect(picturesIn(desk.text)).toHaveLength(2);
});

test('a whole album is refused', async () => {
  const desk = new WritingDesk('boiler|');
  await pasteInto(desk, { files: Array.from({ length: 21 }, () => picture('a.png')) });
  expect(desk.text).toBe('boiler');
  expect(desk.notices).toEqual(['Add up to 20 pictures at a time.']);
});
