/**
 * Nothing from or to another origin, except the relay that a build may name, and no script but the app's own files.
 * HarfBuzz needs WebAssembly.
 */
export function contentPolicy(relayUrl?: string): string {
  const origin = relayUrl && new URL(relayUrl).origin;
  return [
    "default-src 'self'",
    ...(origin ? [`connect-src 'self' ${origin} ${origin.replace(/^http/, 'ws')}`] : []),
    "script-src 'self' 'wasm-unsafe-eval'",
    "img-src 'self' blob: data:",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export const CONTENT_POLICY = contentPolicy();
