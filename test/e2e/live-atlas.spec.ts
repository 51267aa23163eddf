import { expect, test } from '../drivers/fixtures.ts';

const MB = 2 ** 20;

test('5,000 different ideographs are each drawn rightly', { tag: '@slow' }, async ({ lab }) => {
  const { shown, wrong, pages } = await lab('live-atlas', 'fiveThousand');
  expect({ shown, wrong }).toEqual({ shown: 5000, wrong: 0 });
  expect(pages).toBeLessThan(32);
});

test('the atlas grows by pages, and sends the GPU only new glyphs', async ({ lab }) => {
  const { first, same, oneMore, overflow } = await lab('live-atlas', 'growth');
  expect(first).toMatchObject({ shown: 40, wrong: 0, pages: 1 });
  expect(same).toEqual({ shown: 80, wrong: 0, pages: 1, sent: 0 });
  expect(oneMore).toMatchObject({ wrong: 0, pages: 1 });
  expect(oneMore.sent).toBeLessThan(150 * 150);
  expect(overflow).toMatchObject({ shown: 120, wrong: 0, pages: 2 });
  expect(overflow.sent).toBeLessThan(40 * 150 * 150);
});

test('at its cap the atlas evicts unused glyphs, never ones on show, and says when it is full', async ({ lab }) => {
  expect(await lab('live-atlas', 'eviction')).toEqual({
    churned: { shown: 60, wrong: 0, bytes: 2 * MB },
    refusal: expect.stringMatching(/^AtlasError: The atlas is full.*maxBytes/),
    afterwards: { shown: 80, wrong: 0, bytes: 2 * MB },
  });
});

for (const field of ['sdf', 'mtsdf']) {
  test(`${field} text comes back after a lost context, also one lost during generation`, async ({ lab }) => {
    expect(await lab('live-atlas', 'lostContext', field)).toEqual(
      [30, 30, 90, 90].map((shown) => ({ shown, wrong: 0 })),
    );
  });
}

test('the newest text wins, and old text leaves nothing on the GPU', async ({ lab }) => {
  const { afterDisposal, ...rest } = await lab('live-atlas', 'turnover');
  expect(rest).toEqual({ newest: { shown: 5, wrong: 0 }, gained: 0, materials: 0 });
  expect(afterDisposal).toBeLessThan(0);
});
