import { findBrowser, findHeadlessShell } from '../../.ci/find-browser.mjs';

const LOOPBACK_ONLY = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

const LIGHTER = [
  // Debian switches it on, and with a software GPU it is the slower way to paint a page.
  '--disable-gpu-rasterization',
  // No unseen toolbar for each test's window. This replaces Playwright's list, and the second line keeps what matters of that.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,' +
    'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,LensOverlay,MediaRouter,PaintHolding,OptimizationHints,AimEnabled',
];

/** Headless Chromium has a WebGPU adapter only with all four. */
export const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];

export const launchOptions = (extra: string[] = []) => ({
  executablePath: findBrowser(),
  args: [...LOOPBACK_ONLY, ...LIGHTER, '--use-fake-device-for-media-stream', ...extra],
});

const QUICKER = [
  // A test's page lives for seconds. V8's last tier of compiler and its own threads cost more than they save in that time.
  '--js-flags=--no-turbofan --single-threaded',
  // With WebGPU switched on, the software GPU would composite the page too, which is the slower way.
  '--disable-gpu-compositing',
];

/** For tests, where the browser's own overhead is much of the work. Benchmarks and pictures use `launchOptions`. */
export const quickLaunchOptions = (extra: string[] = []) => ({
  ...launchOptions([...QUICKER, ...extra]),
  executablePath: findHeadlessShell() ?? findBrowser(),
});
