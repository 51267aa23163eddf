// The built `herenote` command with its relay, and a browser profile of its own for each device.
import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';
import { ON_DESKTOP, ON_PHONE, installDrivers } from './fixtures.ts';
import { Phone } from './phone.ts';
import { readRoom } from './read-room.ts';
import { startRelayProcess } from './relay-process.ts';

export const statusOf = ({ page }: App) => page.locator('.share-status');
export const untilShared = (app: App) => expect(statusOf(app)).toHaveText(/^Shared/);
export const linkBoxOf = ({ page }: App) => page.getByRole('textbox', { name: 'Link to this room' });

/** Gives the link, and leaves the sheet open. */
export async function share(app: App, allows: 'To edit' | 'Only to read' = 'To edit') {
  await app.choose('Share this room');
  await untilShared(app);
  await app.press(allows);
  return linkBoxOf(app).inputValue();
}

export async function join(app: App, link: string) {
  await app.open(new URL(link).hash);
  await app.press('Join');
  await untilShared(app);
}

interface Household {
  relay: Awaited<ReturnType<typeof startRelayProcess>>;
  desktop(): Promise<App>;
  phone(options?: object): Promise<Phone>;
}

/** Also fails the test on an uncaught error, or a breach of the content policy. */
export const test = base.extend<{ home: Household }>({
  home: async ({ browser }, use) => {
    const contexts = [];
    const faults = [];
    async function newPage({ contextOptions, ...options }, kind: string) {
      const context = await browser.newContext({ ...options, ...contextOptions, locale: 'en-US' });
      contexts.push(context);
      context.on('weberror', (event) => faults.push(event.error().stack));
      context.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
      await installDrivers(context, { kind });
      return context.newPage();
    }
    const home = {
      relay: await startRelayProcess(),
      desktop: async () => new App(await newPage(ON_DESKTOP, 'desktop'), home.relay.url),
      phone: async (options?: object) =>
        Object.assign(new Phone(await newPage({ ...ON_PHONE, ...options }, 'phone'), home.relay.url), {
          surfaces: readRoom('living_room'),
        }),
    };
    await use(home);
    for (const context of contexts) await context.close();
    await home.relay.stop();
    expect(faults).toEqual([]);
  },
});
