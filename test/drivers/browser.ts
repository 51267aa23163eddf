import { findBrowser } from '../../.ci/find-browser.mjs';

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
