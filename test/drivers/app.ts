import { expect, type CDPSession, type Page } from '@playwright/test';
import { findPaper, readPng } from './pixels.ts';

/** The app as a person works it, by the names of its controls. */
export class App {
  page: Page;
  url: string;
  #devtools: Promise<CDPSession>;

  constructor(page: Page, url: string) {
    this.page = page;
    this.url = url;
  }

  get editor() {
    return this.page.getByRole('textbox', { name: 'Note text' });
  }
  get preview() {
    return this.page.getByLabel('Room preview', { exact: true });
  }
  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  press = (name: string | RegExp) => this.button(name).click();
  sees = (words: string | RegExp) => expect(this.page.getByText(words).first()).toBeVisible();

  /** Calls the driver inside the page. */
  call(name: string, ...parameters) {
    return this.page.evaluate(([method, values]) => window['driver'][method](...values), [name, parameters] as const);
  }

  async open(suffix = '') {
    // Going to the same address with another fragment would not load the page afresh.
    if (suffix.includes('#') && this.page.url() !== 'about:blank') await this.page.goto('about:blank');
    await this.page.goto(this.url + suffix);
    await expect(this.button('All notes')).toBeVisible();
    // Babylon names itself on the canvas once it has taken it over.
    await expect(this.preview).toHaveAttribute('data-engine');
  }

  async clickPreview(across = 0.5, down = 0.5) {
    const { width, height } = this.page.viewportSize();
    await this.page.mouse.click(across * width, down * height);
  }

  async choose(item: string) {
    await this.press('Menu');
    await this.press(item);
  }

  /** Each finger goes from one point to another. */
  gesture = (...fingers: [from: number[], to: number[]][]) => this.#moveFingers(fingers, 'touchEnd');
  /** The system takes the finger away before it lifts, as it does for an edge swipe. */
  cancelledGesture = (from: number[], to = from) => this.#moveFingers([[from, to]], 'touchCancel');

  async #moveFingers(fingers: [from: number[], to: number[]][], ending: 'touchEnd' | 'touchCancel') {
    const touch = await this.page.context().newCDPSession(this.page);
    const pointsAt = (share) =>
      fingers.map(([[x, y], [toX, toY]], id) => ({ id, x: x + share * (toX - x), y: y + share * (toY - y) }));
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: pointsAt(0) });
    for (const share of [0.3, 0.6, 1]) {
      await this.call('frames', 2);
      await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: pointsAt(share) });
    }
    await this.call('frames', 2);
    await touch.send('Input.dispatchTouchEvent', { type: ending, touchPoints: [] });
    await this.call('frames', 3);
  }

  async saved() {
    await expect(this.page.locator('.top-bar').getByRole('status')).toHaveText('Saved');
  }

  async write(text: string) {
    await this.editor.fill(text);
    await this.press('Done');
    await expect(this.editor).toBeHidden();
    await this.saved();
  }

  async addInPreview(text: string, across?: number, down?: number) {
    await this.clickPreview(across, down);
    await this.write(text);
  }

  /** Newest first. */
  async expectNotes(texts: (string | RegExp)[]) {
    await this.press('All notes');
    await expect(this.page.getByRole('list', { name: 'Notes', exact: true }).locator('.words')).toHaveText(texts);
    await this.press('Close');
  }

  /** What is drawn, without the controls. */
  async picture() {
    await this.page.evaluate(async () => {
      document.querySelector<HTMLElement>('#overlay').style.opacity = '0';
      const twoFrames = new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      await Promise.all([twoFrames, window['driver']?.paintedFrames(2)]);
    });
    const devtools = await (this.#devtools ??= this.page.context().newCDPSession(this.page));
    const { data } = await devtools.send('Page.captureScreenshot', { optimizeForSpeed: true });
    await this.page.evaluate(() => (document.querySelector<HTMLElement>('#overlay').style.opacity = ''));
    return readPng(Buffer.from(data, 'base64'));
  }

  paper = async () => findPaper(await this.picture());

  /** What the button puts on the clipboard. */
  async copyReport() {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.button('Copy a report').first().click();
    await this.sees('Report copied');
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Plays the recogniser's part. */
  recogniser(script: (recogniser) => unknown) {
    return this.page.evaluate(`(${String(script)})(window.driver.recogniser)`);
  }

  async hear(...results: string[]) {
    await expect.poll(() => this.recogniser(({ running }) => Boolean(running))).toBe(true);
    await this.page.evaluate((list) => window['driver'].recogniser.results(list), results);
  }
}
