import type { Plugin } from 'vite';
import { contentPolicy } from '../src/platform/content-policy.ts';

/** The relay's address, with a slash at its end. Empty if none is named. Throws if it is no web address. */
export function readRelayAddress(given = ''): string {
  if (given === '') return '';
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error(`HERENOTE_RELAY is "${given}", and must be an address such as https://notes.example.org.`);
  return `${url.origin}${url.pathname.replace(/\/?$/, '/')}`;
}

/** Tells the app of the relay that `HERENOTE_RELAY` names, and writes the content policy that lets it go there. */
export function namedRelay(): Plugin {
  const relayUrl = readRelayAddress(process.env.HERENOTE_RELAY);
  const policy = `<meta http-equiv="Content-Security-Policy" content="${contentPolicy(relayUrl)}" />`;
  return {
    name: 'named-relay',
    config: () => ({ define: { BUILT_IN_RELAY: JSON.stringify(relayUrl) } }),
    // In the page, because a static host sends no headers of ours. The dev server needs inline styles.
    transformIndexHtml: (html, { server }) => (server ? html : html.replace(/<meta charset.*/, `$&\n    ${policy}`)),
  };
}
