import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** The accessibility checker. It is sent to a page only once, because compiling it takes longer than a check. */
export async function axeFor(page: Page) {
  const isThere = await page.evaluate(() => 'axe' in window);
  const builder = new AxeBuilder({ page, axeSource: isThere ? '/* Already there. */' : undefined });
  // Legacy mode saves opening a second page, which only frames from other origins need.
  return builder.setLegacyMode();
}

/** Checks what the app shows now, light and dark. */
export async function expectAccessible(page: Page, view: string) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    // The emulator adds a canvas of its own.
    const axe = (await axeFor(page)).exclude('canvas:not(#preview)');
    // Only colours differ in the dark.
    if (colorScheme === 'dark') axe.withTags(['cat.color']).disableRules(['color-contrast-enhanced']);
    const { violations } = await axe.analyze();
    const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    expect.soft(faults, `${view}, ${colorScheme}`).toEqual([]);
  }
}
