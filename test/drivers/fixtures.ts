import { readFileSync } from 'node:fs';
import { test as base, devices, expect, type BrowserContext } from '@playwright/test';
import { App } from './app.ts';
import { Phone } from './phone.ts';
import { readRoom } from './read-room.ts';
import { serve } from './server.ts';

const DEVICE = {
  kind: 'desktop',
  room: 'living_room',
  without: [],
  persistentAnchors: false,
  isAndroidXr: false,
  hasRecogniser: true,
  /** Whether every frame is painted, with multisampling, as the docs' pictures need. */
  isForPictures: false,
};

const CAUGHT_IN_FRAME =
  /^(Drawing a frame|A hit test|Reading (depth|planes|light|camera|(persistent )?anchors)) failed/;

export function installDrivers(context: BrowserContext, device) {
  const options = { ...DEVICE, ...device };
  const settings = JSON.stringify({ ...options, world: { surfaces: readRoom(options.room) } });
  return context.addInitScript(`${readFileSync('dist/drivers/page.iife.js', 'utf8')};drivers.install(${settings})`);
}

interface Fixtures {
  device: Partial<typeof DEVICE>;
  /** Whether the test makes frames or sensors fail. The app survives that, so it would otherwise pass unseen. */
  breaksFrames: boolean;
  site: Awaited<ReturnType<typeof serve>>;
  app: App;
  phone: Phone;
  lab: (file: string, name: string, ...parameters) => Promise<ReturnType<typeof JSON.parse>>;
}

export const test = base.extend<Fixtures>({
  device: [{}, { option: true }],
  breaksFrames: [false, { option: true }],

  /** Also fails the test on an uncaught error, a missing file, a breach of the content policy or a request to another origin. */
  site: async ({ context, breaksFrames }, use) => {
    const site = await serve('dist/app');
    const faults = [];
    context.on('weberror', (event) => faults.push(event.error().stack));
    context.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    context.on('console', (line) => !breaksFrames && CAUGHT_IN_FRAME.test(line.text()) && faults.push(line.text()));
    context.on(
      'request',
      (request) => /^https?:/.test(request.url()) && !request.url().startsWith(site.url) && faults.push(request.url()),
    );
    await use(site);
    site.stop();
    expect([...faults, ...site.missing]).toEqual([]);
  },

  app: async ({ context, page, site, device }, use) => {
    await installDrivers(context, device);
    const app = new App(page, site.url);
    await app.open();
    await use(app);
  },

  phone: async ({ context, page, site, device }, use) => {
    await installDrivers(context, { kind: 'phone', ...device });
    const phone = Object.assign(new Phone(page, site.url), { surfaces: readRoom(device.room ?? DEVICE.room) });
    await phone.open();
    await use(phone);
  },

  lab: async ({ browser }, use) => {
    const site = await serve('dist/lab');
    const page = await browser.newPage();
    await page.goto(site.url);
    await use((...call) => page.evaluate((values) => window['lab'](...values), call));
    await page.close();
    site.stop();
  },
});

const QUICK = {
  // Filling the service worker's cache on every test would double their time. The offline tests allow it.
  serviceWorkers: 'block',
  // Each frame of a glide is drawn in software.
  contextOptions: { reducedMotion: 'reduce' },
} as const;
export const WITH_MOTION = { contextOptions: { reducedMotion: 'no-preference' } } as const;
export const ON_DESKTOP = { ...QUICK, viewport: { width: 900, height: 600 } } as const;
export const ON_PHONE = {
  ...QUICK,
  viewport: { width: 360, height: 720 },
  isMobile: true,
  hasTouch: true,
  userAgent: devices['Pixel 7'].userAgent,
} as const;

export { expect };
