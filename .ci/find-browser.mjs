import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const SHELL_NAMES = ['chromium-headless-shell', 'chrome-headless-shell'];

function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Chromium from CHROME_PATH, else from PATH, else Playwright's own. Undefined if there is none. */
export function findBrowser() {
  const { CHROME_PATH } = process.env;
  const path = CHROME_PATH || (findOnPath(NAMES) ?? chromium.executablePath());
  return existsSync(path) ? path : undefined;
}

/** Chromium without its windows and profile services, from PATH. Undefined if there is none, or CHROME_PATH is set. */
export function findHeadlessShell() {
  return process.env.CHROME_PATH ? undefined : findOnPath(SHELL_NAMES);
}
