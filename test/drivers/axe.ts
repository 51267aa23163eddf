import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** The accessibility checker. It is sent to a page only once, because compiling it takes longer than a check. */
export async function axeFor(page: Page) {
  const isThere = await page.evaluate(() => 'axe' in window);
  const builder = new AxeBuilder({ page, axeSource: isThere ? '/* Already there. */' : undefined });
  // Legacy mode saves opening a second page, which only frames from other origins need.
  return builder.setLegacyMode();
}
