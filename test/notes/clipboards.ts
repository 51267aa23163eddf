// What apps put on the clipboard as HTML. These are written for the tests and modelled on those apps, not captured
// from them.

const docsSpan = (words: string, style = '') =>
  '<span style="font-size:11pt;font-family:Arial,sans-serif;font-weight:400;font-style:normal;text-decoration:none;' +
  `white-space:pre;white-space:pre-wrap;${style}">${words}</span>`;
const docsLine = (spans: string) =>
  `<p dir="ltr" style="line-height:1.38;margin-top:0pt;margin-bottom:0pt;">${spans}</p>`;
const docsItem = (words: string, level: number) =>
  `<li dir="ltr" aria-level="${level}" style="list-style-type:disc;white-space:pre;">${docsLine(words)}</li>`;
const docsBox = (words: string, isTicked: boolean) =>
  `<li role="checkbox" aria-checked="${isTicked}" aria-level="1" style="list-style-type:none;white-space:pre;` +
  `text-decoration:${isTicked ? 'line-through' : 'none'}"><img src="data:image/png;base64,AAAA" alt="checked">` +
  `<p style="margin-bottom:0pt;display:inline-block" role="presentation">${docsSpan(words)}</p></li>`;
export const inDocs = (html: string) =>
  `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1">${html}</b>` +
  '<br class="Apple-interchange-newline">';

export const DOCS_PLAIN = inDocs(docsLine(docsSpan('just  words')) + docsLine(docsSpan('and more')));

const wordItem = (label: string, level: number, words: string) =>
  `<p class=MsoListParagraphCxSpMiddle style='text-indent:-18.0pt;mso-list:l0 level${level} lfo1'>` +
  `<![if !supportLists]><span\r\nstyle='font-family:Symbol'><span style='mso-list:Ignore'>${label}<span ` +
  `style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;&nbsp;\r\n</span></span></span><![endif]>` +
  `${words}<o:p></o:p></p>\r\n`;
const inOffice = (css: string, body: string) =>
  '<html xmlns:o="urn:schemas-microsoft-com:office:office">\r\n<head>' +
  '<meta name=Generator content="Microsoft Office">' +
  '<link rel=File-List href="file:///C:/Temp/clip_filelist.xml"><!--[if gte mso 9]><xml><w:View>Normal</w:View></xml>' +
  `<![endif]--><style>\r\n<!--\r\n /* Style Definitions */\r\n ${css}\r\n-->\r\n</style></head>` +
  `\r\n<body lang=EN-GB>` +
  `\r\n<!--StartFragment-->\r\n${body}<!--EndFragment-->\r\n</body>\r\n</html>`;

export const EXCEL_PLAIN = inOffice('td\r\n\t{font-weight:400;}', '<table><tr><td>Gas</td><td>0412</td></tr></table>');

export const VS_CODE =
  '<meta charset="utf-8"><div style="font-family: Menlo, monospace;font-weight: normal;white-space: pre;">' +
  '<div><span style="font-weight: bold;">def</span><span> __init__(self):</span></div><br>' +
  '<div><span>    </span><span style="font-style: italic;">return</span><span> 2**3</span></div></div>';

/** Each app's HTML, and the lines of the note that it should make. */
export const CLIPBOARDS: Record<string, [html: string, lines: string[]]> = {
  'a web page': [
    `<meta charset='utf-8'><h2 style="font-weight: 700;">Bleeding a radiator</h2>
     <p style="margin: 0px 0px 16px; font-weight: 400; white-space: normal;">Turn the heating<span>\u00a0</span><strong
     >off</strong>, and <em>wait</em> a while.<sup><a href="https://example.org/a#note">[1]</a></sup></p>
     <p>See <a href="https://example.org/Valve_(part)">the <b>valve</b></a> or <a href="/help">help</a>.</p>
     <ol start="3"><li>Find the key<ul><li>in the <del>shed</del> drawer</li></ul></li><li><p>Turn it</p></li></ol>`,
    [
      '# Bleeding a radiator',
      '',
      'Turn the heating **off**, and _wait_ a while.[[1](https://example.org/a#note)]',
      '',
      'See [the **valve**](https://example.org/Valve_%28part%29) or help.',
      '',
      '3. Find the key',
      '  - in the ~~shed~~ drawer',
      '4. Turn it',
    ],
  ],
  'Google Docs': [
    inDocs(
      docsLine(
        docsSpan('Call ') + docsSpan('the plumber ', 'font-weight:700') + docsSpan('today', 'font-style:italic'),
      ) +
        `<br><ul>${docsItem(docsSpan('taps', 'font-weight:700'), 1)}<ul>${docsItem(docsSpan('hot'), 2)}</ul></ul>` +
        `<ul>${docsBox('washers', true)}${docsBox('tape', false)}</ul>` +
        docsLine(`<a href="https://example.org/">${docsSpan('his site', 'text-decoration:underline')}</a>`),
    ),
    [
      'Call **the plumber** _today_',
      '',
      '- **taps**',
      '  - hot',
      '- [x] washers',
      '- [ ] tape',
      '[his site](https://example.org/)',
    ],
  ],
  Word: [
    inOffice(
      'p.MsoNormal, li.MsoNormal\r\n\t{margin-bottom:8.0pt;}\r\n@list l0:level1\r\n\t{mso-level-text:\\F0B7;}',
      "<p class=MsoNormal><b style='mso-bidi-font-weight:normal'>Before</b> you\r\nleave<o:p></o:p></p>\r\n" +
        '<p class=MsoNormal><o:p>&nbsp;</o:p></p>\r\n' +
        wordItem('·', 1, 'Lock <i>both</i> doors') +
        wordItem('o', 2, 'back') +
        wordItem('1.', 1, 'Bins') +
        wordItem('a)', 2, 'glass'),
    ),
    ['**Before** you leave', '', '- Lock _both_ doors', '  - back', '1. Bins', '  a) glass'],
  ],
  'a table in Word': [
    `<table><tr>\r\n<td>\r\n<p class=MsoNormal><b>Fuse</b></p>\r\n</td>\r\n<td><p class=MsoNormal>&nbsp;</p></td>
     <td><p class=MsoNormal>Amps</p></td></tr><tr><td></td><td><p>oven</p></td><td><p>32</p></td></tr></table>after`,
    ['**Fuse**\t\tAmps', '\toven\t32', 'after'],
  ],
  Excel: [
    inOffice(
      '.xl65\r\n\t{font-weight:700;}',
      '<table><col width=64><tr><td class=xl65>Meter</td><td class=xl65>Reading</td></tr>\r\n' +
        '<tr><td>Gas</td><td align=right>0412</td></tr></table>',
    ),
    ['**Meter\tReading**', 'Gas\t0412'],
  ],
  'Apple Notes': [
    `<!DOCTYPE html><html><head><title></title><meta name="Generator" content="Cocoa HTML Writer">
     <style type="text/css">
     p.p1 {margin: 0.0px 0.0px 0.0px 0.0px; font: 13.0px 'Helvetica Neue'}
     span.s1 {text-decoration: line-through}
     </style></head><body>
     <p class="p1"><b>Shopping</b></p>
     <p class="p1">not<span class="Apple-converted-space">\u00a0 </span><span class="s1">eggs</span></p>
     <p class="p1"><br></p>
     <ul class="ul1">
       <li class="li1">milk</li>
       <ul class="ul2">
         <li class="li1">oat</li>
       </ul>
     </ul></body></html>`,
    ['**Shopping**', 'not  ~~eggs~~', '', '- milk', '  - oat'],
  ],
  Notion: [
    '<h3>Trip</h3>\n<ul>\n<li>[x]  passports</li>\n<li>[ ]  <strong>tickets</strong></li>\n</ul>\n' +
      '<!-- notionvc: 1 -->' +
      '<ul class="to-do-list"><li><div class="checkbox checkbox-on"></div> <span>keys</span></li></ul>',
    ['# Trip', '- [x] passports', '- [ ] **tickets**', '- [x] keys'],
  ],
  Gmail: [
    '<div dir="ltr">Hi <img alt="😀" src="https://example.org/e.png"><div><br></div><div>Write to ' +
      '<a href="mailto:ann@example.com">ann@example.com</a> or ring <a href="tel:+44 20 7946 0000">Ann</a></div>' +
      '<div><a href="http://www.example.com/">www.example.com</a><br></div><div><strike>Monday</strike></div></div>',
    ['Hi 😀', '', 'Write to ann@example.com or ring [Ann](tel:+442079460000)', 'www.example.com', '~~Monday~~'],
  ],
  GitHub: [
    '<ul><li><input type="checkbox" checked disabled> done<ul><li><p><input type="checkbox"> not yet</p></li></ul>' +
      '</li></ul><pre><code>if a:\n    <b>b</b>\n</code></pre>',
    ['- [x] done', '  - [ ] not yet', 'if a:', '    b'],
  ],
  Evernote: [
    '<en-note><div><en-todo checked="true"/>paid</div><div><en-todo/>filed</div></en-note>',
    ['- [x] paid', '- [ ] filed'],
  ],
};
