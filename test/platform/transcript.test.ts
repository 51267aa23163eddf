import { expect, test } from 'vitest';
import { spokenText } from '../../src/platform/speech/spoken-text.ts';
import { appendSpoken, joinWords, phrasesOf } from '../../src/platform/speech/transcript.ts';

const finals = (list) => list.map((words) => ({ words, isFinal: true }));

test.each([
  [['buy', 'buy milk', 'buy milk'], 'buy milk'],
  [['very', ' very', ' good'], 'very very good'],
  [['Buy milk', 'buy milk', ' and eggs', ''], 'buy milk and eggs'],
  [['牛乳を', '買う'], '牛乳を買う'],
])('the results %j read "%s"', (results, words) =>
  expect(
    phrasesOf(finals(results))
      .map((phrase) => phrase.words)
      .reduce(joinWords),
  ).toBe(words),
);

test.each([
  ['', 'buy milk', 'en', 'Buy milk'],
  ['Buy milk', 'and eggs', 'en', 'Buy milk and eggs'],
  ['Done.', 'now rest', 'en', 'Done. Now rest'],
  ['List:\n', 'eggs', 'en', 'List:\nEggs'],
  ['', 'iPhone charger', 'en', 'iPhone charger'],
  ['', 'istanbul', 'tr', 'İstanbul'],
  ['你好', '世界', 'zh', '你好世界'],
])('%j and then %j', (text, words, language, result) => expect(appendSpoken(text, words, language)).toBe(result));

test.each([
  ['Buy |today', ['fresh milk'], 'en', 'Buy fresh milk| today'],
  ['Buy|.', ['milk'], 'en', 'Buy milk|.'],
  ['|', ['milk new line eggs'], 'en-GB', 'Milk\nEggs|'],
  ['|', ['milk', 'New line.', 'eggs'], 'en', 'Milk\nEggs|'],
  ['Typed|', ['milk', 'and legs', 'scratch that', 'and eggs'], 'en', 'Typed milk and eggs|'],
  ['Typed|', ['legs scratch that', 'scratch that'], 'en', 'Typed|'],
  ['|', ['renew lines'], 'en', 'Renew lines|'],
  ['- [ ] |', ['milk'], 'en', '- [ ] Milk|'],
  ['|', ['new line'], 'de', 'New line|'],
  ['明日|買う', ['牛乳を'], 'ja', '明日牛乳を|買う'],
])('%j with the phrases %j', (start, phrases, language, result) => {
  const [before, after] = start.split('|');
  const { text, caret } = spokenText({ before, after }, finals(phrases), language);
  expect(`${text.slice(0, caret)}|${text.slice(caret)}`).toBe(result);
});

test('only the words that may yet change are interim', () => {
  const phrases = [...finals(['buy milk']), { words: 'and eggs', isFinal: false }];
  const { text, interimStart, caret } = spokenText({ before: '', after: '' }, phrases, 'en');
  expect(text.slice(interimStart, caret)).toBe(' and eggs');
});

test('selected words stay if all that was said over them is scratched', () => {
  const around = { before: 'Buy ', selected: 'milk', after: ' today' };
  expect(spokenText(around, finals(['eggs']), 'en').text).toBe('Buy eggs today');
  expect(spokenText(around, finals(['eggs', 'scratch that']), 'en').text).toBe('Buy milk today');
});
