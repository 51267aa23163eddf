import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noteFromHtml } from '../../src/notes/html/note-from-html.ts';
import { plainWords, readMarkdown } from '../../src/notes/markdown/markdown.ts';
import { CLIPBOARDS, DOCS_PLAIN, EXCEL_PLAIN, VS_CODE } from './clipboards.ts';

const linksIn = (text: string) =>
  readMarkdown(text).flatMap(({ stretches }) => stretches.flatMap(({ link }) => link ?? []));
const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

test.each(Object.entries(CLIPBOARDS))('%s keeps its links, emphasis and lists', (_, [html, lines]) => {
  expect(noteFromHtml(html)).toEqual({ text: lines.join('\n'), isFormatted: true });
});

test.each([
  ['Google Docs', DOCS_PLAIN, 'just  words\nand more'],
  ['Excel', EXCEL_PLAIN, 'Gas\t0412'],
  ['a code editor', VS_CODE, 'def __init__(self):\n\n    return 2**3'],
  ['a link on its own address', '<a href="https://example.org/a">https://example.org/a</a>', 'https://example.org/a'],
  ['a picture', '<img src="https://example.org/a.png" alt="A boiler">', ''],
])('%s with no formatting says so', (_, html, text) => {
  expect(noteFromHtml(html)).toEqual({ text, isFormatted: false });
});

test.each([
  [
    'signs get no escapes',
    '<b>PIN</b> *#06#* \\\\nas\\a_b [x] &lt;p&gt; &amp;',
    '**PIN** *#06#* \\\\nas\\a_b [x] <p> &',
  ],
  ['spaces stay outside the marks', 'a<b> b </b>c', 'a **b** c'],
  ['a style on part of a word takes the word', 'un<b>believ</b>able', '**unbelievable**'],
  ['styles that touch are joined', '<b>a</b><b> b</b><strong>c</strong>', '**a bc**'],
  ['a style is closed at each line', '<i>a<br>b</i>', '_a_\n_b_'],
  ['a style on signs alone is dropped', 'a <b>-</b> b', 'a - b'],
  ['Japanese gets the marks that count there', 'これは<i>大事</i>です', 'これは<i>大事</i>です'],
  ['a space that must not break is kept', '<b>5&nbsp;kg</b>', '**5\u00a0kg**'],
  [
    'a span that is a block has its own line',
    'Flat 12<span style="display:block">40 High St</span>',
    'Flat 12\n40 High St',
  ],
  ['the parts of a flex row stay apart', '<div style="display:flex"><b>Qty</b><span>2</span>15</div>', '**Qty** 2 15'],
  [
    'Word for the web keeps its headings and levels',
    '<p role="heading" style="margin:0">Jobs</p><ul><li data-aria-level="1">a</li></ul><ul><li data-aria-level="2">b</li></ul>',
    '# Jobs\n- a\n  - b',
  ],
  [
    'a rule for print or for phones neither hides nor styles words',
    '<style>@media print{.a{color:red}.b{display:none}.c{font-weight:700}}.d{font-style:italic}</style>' +
      '<span class=b>code</span> <span class=c>1234</span> <span class=d>now</span>',
    'code 1234 _now_',
  ],
  ['a formula is not doubled by its source', '<math><mi>y</mi><annotation>y</annotation></math>', 'y'],
  [
    'a heading’s invisible link is left out',
    '<h2>Taps<a href="https://example.org/#taps" style="visibility:hidden">¶</a></h2>',
    '# Taps',
  ],
  ['an empty item takes no mark with it', '<ul><li></li></ul><div>a</div>', 'a'],
  ['unclosed items still count', '<ol reversed start=2><li>a<li>b', '2. a\n1. b'],
  ['a list is never deeper than the paper allows', `${'<ul><li>'.repeat(9)}a`, '        - a'],
  [
    'a link straight after “!” is not lost',
    'Sale!<a href="https://example.org">shop</a>',
    'Sale! [shop](https://example.org)',
  ],
  [
    'hidden parts are left out',
    'a<script>b</script><style>c{}</style><p hidden>d</p><i style="display:none">e</i>',
    'a',
  ],
])('%s', (_, html, text) => {
  expect(noteFromHtml(html).text).toBe(text);
});

test.each(['javascript:alert(1)', ' JaVa\tScript:alert(1)', 'data:text/html,a', 'file:///a', '#top', '//example.org'])(
  'a link to %s becomes plain words',
  (address) => {
    expect(noteFromHtml(`<a href="${address}">here</a>`)).toEqual({ text: 'here', isFormatted: false });
  },
);

test.each([
  ['a list starts a line of its own', 'Buy:|', '<li>a</li><li>b</li>', '\n- a\n- b'],
  ['a list goes on from an empty item', 'x\n- |', '<li>a</li><li>b</li>', 'a\n- b'],
  ['words from a heading join the line', 'see | now', '<h1>this</h1>', 'this'],
  ['a heading does not take the line over', '| now', '<h1>this</h1>', 'this'],
  ['marks that would show as typed are left out', 'pass|', '<b>word</b> and <b>more</b>', 'word and **more**'],
])('among other words, %s', (_, into, html, text) => {
  const [before, after] = into.split('|');
  expect(noteFromHtml(html, { before, after }).text).toBe(text);
});

test('whatever is styled or linked, the note shows the same words as if they had been typed', () => {
  const word = fc.constantFrom(
    ...'a milk 2**3 __init__.py p@ss_w0rd [1] (x) : 大事 שלום 👩‍👩‍👧 www.a.org <p> ~ *'.split(' '),
  );
  const tags = fc.subarray(['b', 'i', 's', 'a']);
  const run = fc.tuple(word, fc.constantFrom('', ' '), tags, fc.string());
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 8 }), (runs) => {
      const html = runs.map(([text, space, names, path]) =>
        names.reduce(
          (inner, tag) => `<${tag} href="https://b.org/${escaped(path)}">${inner}</${tag}>`,
          escaped(text) + space,
        ),
      );
      const typed = `x ${runs.map(([text, space]) => text + space).join('')}`.trimEnd();
      expect(plainWords(noteFromHtml(`x ${html.join('')}`).text)).toBe(plainWords(typed));
    }),
    { numRuns: 200 },
  );
});

test('any soup of tags is read, and links only to the web, mail and the phone', () => {
  const piece = fc.constantFrom(
    ...'<a href="javascript:a">|<a href="https://a.org/)[b](javascript:c)">|</a>|<li>|</ul>|<td>|</tr>|<br>|</p>'.split(
      '|',
    ),
    ...'<b>|<!--|<![endif]>|<![if !supportLists]>|<style>|&#xD800;|word| |<|]('.split('|'),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      for (const link of linksIn(noteFromHtml(pieces.join('')).text)) expect(link).toMatch(/^https:\/\/a\.org\//);
    }),
    { numRuns: 500 },
  );
});

test('a line with thousands of styles keeps all its words', () => {
  const { text } = noteFromHtml('<b>bold</b> plain '.repeat(5000));
  expect(plainWords(text)).toBe('bold plain '.repeat(5000).trimEnd());
});

test.each([
  ['on many lines', 'a<br>'.repeat(1000)],
  ['on many brackets', 'a[]'.repeat(500)],
])('a long address %s is not written out until memory runs short', (_, words) => {
  const { text } = noteFromHtml(`<a href="https://example.org/${'a'.repeat(20_000)}">${words}`);
  expect(text.length).toBeLessThan(2_000_000);
});

test('HTML that is nested without end is left to its plain text', () => {
  expect(noteFromHtml(`<b>a</b>${'<span>'.repeat(20_000)}b`)).toEqual({ text: '', isFormatted: false });
});

test.each([
  ['a row of empty cells', `<tr>${'<td></td>'.repeat(80_000)}</tr>a`],
  ['a long rule on many elements', `<style>.a{${'b:c;'.repeat(20_000)}}</style>${'<i class=a></i>'.repeat(5000)}a`],
])('%s does not hang the page', (_, html) => {
  // The processor's time, which a busy machine does not stretch. Each took over five seconds when it was quadratic.
  const before = process.cpuUsage();
  expect(noteFromHtml(html).text).toBe('a');
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(3);
});
