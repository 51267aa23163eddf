import { expect, test } from '../drivers/fixtures.ts';
import { fontBytes } from '../drivers/fonts.ts';
import { SAMPLES } from '../text/layout/samples.ts';

const TOLERANCE_EM = 0.005;
const SETTINGS = [
  { widthEm: 8.13, align: 'start' },
  { widthEm: 11.37, align: 'center' },
  { widthEm: 14.71, align: 'end' },
  { widthEm: 17.29, align: 'justify' },
];

test('every word is on the line and in the place where Chromium puts it', async ({ lab }) => {
  for (const name of new Set(Object.values(SAMPLES).map(({ font }) => font)))
    await lab('typesetting', 'addFont', name, Buffer.from(fontBytes(name)).toString('base64'));

  for (const [name, { text, language, font }] of Object.entries(SAMPLES)) {
    for (const setting of SETTINGS) {
      const given = { text, language, fontNames: ['latin', font], ...setting };
      const { ours, browser, missing } = await lab('typesetting', 'setBothWays', given);
      const differences = ours
        .map((word, index) => ({ ours: word, browser: browser[index] }))
        .filter(
          ({ ours: a, browser: b }) =>
            String(a.lines) !== String(b.lines) ||
            !(Math.max(Math.abs(a.left - b.left), Math.abs(a.right - b.right)) <= TOLERANCE_EM),
        );
      const label = `${name}, ${setting.align}`;
      expect.soft(browser.at(-1).lines[0], `${label} wraps`).toBeGreaterThan(0);
      expect.soft({ missing, firstDifference: differences[0] }, label).toEqual({ missing: [] });
    }
  }
});

test('keep-all, nowrap and balance put every word on the line where Chromium puts it', async ({ lab }) => {
  const fontNames = ['latin', 'korean'];
  for (const name of fontNames)
    await lab('typesetting', 'addFont', name, Buffer.from(fontBytes(name)).toString('base64'));
  const korean = '열쇠는 화분 밑에 있습니다. 나갈 때는 2층 창문을(왼쪽) 꼭 닫고, 비밀번호는 공유기 뒤를 보세요!';
  const cases = [
    { text: korean, language: 'ko', wordBreak: 'keep-all' },
    { text: korean, language: 'ko', textWrap: 'nowrap' },
    { text: 'Turn off the water at the valve under the sink', language: 'en', textWrap: 'balance' },
  ];
  const linesOf = (words) => words.map(({ word, lines }) => `${word} ${lines}`);
  for (const given of cases) {
    for (const setting of SETTINGS) {
      const { ours, browser } = await lab('typesetting', 'setBothWays', { ...given, ...setting, fontNames });
      expect.soft(linesOf(ours)).toEqual(linesOf(browser));
    }
  }
});
