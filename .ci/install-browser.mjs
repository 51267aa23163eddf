// Makes sure that the browser tests have a Chromium to run in.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, findHeadlessShell } from './find-browser.mjs';

function giveUp(message) {
  console.error(message);
  process.exit(1);
}

if (process.env.CHROME_PATH && !findBrowser()) {
  giveUp(`CHROME_PATH is "${process.env.CHROME_PATH}", and there is no such file. Correct it, or unset it.`);
}

// The distribution's package brings its system libraries with it, which Playwright's download does not.
const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
const byApt = (name) => `apt-get update -qq && apt-get install -qq -y --no-install-recommends ${name}`;
const installers = [...(canUseApt ? [byApt('chromium')] : []), 'npx playwright install --no-shell chromium'];

function install(what, command) {
  console.log(`No ${what} found. Running: ${command}`);
  spawnSync(command, { stdio: 'inherit', shell: true, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

for (const command of installers) {
  if (!findBrowser()) install('Chromium', command);
}

if (!findBrowser()) {
  giveUp(`The browser tests need Chromium, and it could not be installed. Do one of these, then run npm test again:
  Debian:    sudo apt-get install chromium
  Anywhere:  npx playwright install --with-deps chromium
  Or set CHROME_PATH to a Chrome or Chromium executable that you already have.`);
}

// The tests are quicker in it, and pass without it.
if (canUseApt && !process.env.CHROME_PATH && !findHeadlessShell()) {
  install('headless shell', byApt('chromium-headless-shell'));
}
