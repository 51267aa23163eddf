import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AttributedText } from '../../../src/text/index.ts';
import { shape } from './reading.ts';
import { SAMPLES } from './samples.ts';

const placesOf = ({ lines, width, height, end }) => ({
  width,
  height,
  end,
  lines: lines.map(({ start, end, bounds, marker }) => ({ start, end, bounds, marker })),
});

test.each(['wrap', 'pretty'])('with %s, a keystroke breaks only its own paragraph again', (textWrap) => {
  const shaped = shape(`${SAMPLES.English.text}\n`.repeat(100), { textWrap });
  // Breaking makes a new range for each line, so a range that is the same object was not worked out again.
  const before = new Set(shaped.layout({ width: 200 }).lines.map(({ box }) => box.range));
  const frame = shaped.replace(5000, 5000, 'typed ').layout({ width: 200 });
  const broken = frame.lines.filter(({ box }) => !before.has(box.range));
  expect({ start: broken[0].start, end: broken.at(-1).end }).toEqual(frame.paragraphAt(5000));
});

test('a line is the same object however it is reached', () => {
  const frame = shape(SAMPLES.English.text).layout({ width: 100 });
  const line = frame.lineAt(150);
  expect(frame.lines[frame.caretAt(150).line]).toBe(line);
  expect(frame.lineAt(150)).toBe(line);
});

test('kept lines are exactly those of a fresh layout in a tall box, and earlier frames do not change', () => {
  const attributes = fc.constantFrom(
    {},
    { listMarker: { kind: 'number' } },
    { listMarker: { kind: 'number', value: 9 } },
    { spaceBefore: 3.3, spaceAfter: -1.7, align: 'center' },
    { lineSpacing: -30, endIndent: 5, direction: 'rtl' },
    { textWrap: 'balance', fontSize: 13 },
  );
  const words = fc.string({ unit: fc.constantFrom('milk ', 'a ', '\n', '\n', '\u2028', '\f'), maxLength: 6 });
  const piece = fc.tuple(words, attributes).map(([text, given]) => new AttributedText(text, given as never));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.oneof(piece, words)), { maxLength: 8, size: 'max' });
  const holds = (steps, width) => {
    let shaped = shape('');
    for (const [pick, removed, replacement] of steps) {
      const earlier = shaped.layout({ width });
      const start = pick % (shaped.text.length + 1);
      const edit = [start, Math.min(shaped.text.length, start + removed), replacement] as const;
      const expected = shaped.text.replace(...edit);
      shaped = shaped.replace(...edit);
      expect(shaped.text.toJSON()).toEqual(expected.toJSON());
      for (const frame of [shaped.layout({ width }), earlier])
        expect(placesOf(frame)).toEqual(placesOf(shape(frame.text).layout({ width, height: 1e6 })));
    }
  };
  fc.assert(fc.property(edits, fc.constantFrom(45, 70, undefined), holds), { numRuns: 400 });
});
