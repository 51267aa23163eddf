import { FONT_URLS, fontForLanguage, type FontName } from './font-catalogue.ts';

const CACHE = 'herenote-fonts';
const PRECACHED: readonly FontName[] = ['western', 'latin', 'italic', 'bold', 'boldItalic'];

const openCache = async (): Promise<Cache | undefined> => globalThis.caches?.open(CACHE).catch(() => undefined);

/**
 * Hands a font's bytes to `use`, and caches them for offline use if that succeeds. The service worker cannot do this:
 * it does not see the requests of a first visit, and it would cache a host's error page as readily as a font.
 */
export async function withFontFile<Result>(
  name: FontName,
  use: (bytes: Uint8Array) => Promise<Result>,
): Promise<Result> {
  const url = FONT_URLS[name];
  const cache = PRECACHED.includes(name) ? undefined : await openCache();
  const cached = await cache?.match(url);
  const response = cached ?? (await fetch(url));
  if (!response.ok) throw new Error(`${url} could not be fetched: ${response.status}.`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  const result = await use(bytes);
  if (!cached) await cache?.put(url, new Response(bytes)).catch(console.warn);
  return result;
}

async function deleteOutdatedFonts(): Promise<void> {
  const cache = await openCache();
  if (!cache) return;
  const currentUrls = new Set(Object.values(FONT_URLS).map((url) => new URL(url, location.href).href));
  for (const request of await cache.keys()) if (!currentUrls.has(request.url)) await cache.delete(request);
}

async function cacheLanguageFonts(): Promise<void> {
  const names = new Set(navigator.languages.flatMap((language) => fontForLanguage(language) ?? []));
  for (const name of names) {
    await withFontFile(name, async (bytes) => {
      const signature = new TextDecoder().decode(bytes.subarray(0, 4));
      if (signature !== 'wOF2') throw new Error(`${FONT_URLS[name]} is not a font.`);
    });
  }
}

/**
 * Caches the fonts of the browser's languages, and deletes those that an earlier version cached. If it rejects, it
 * tries again by itself each time that the connection comes back.
 */
export async function stockFonts(): Promise<void> {
  const retrying = new AbortController();
  async function stock(): Promise<void> {
    await deleteOutdatedFonts();
    await cacheLanguageFonts();
    retrying.abort();
  }
  addEventListener('online', () => void stock().catch(console.warn), { signal: retrying.signal });
  await stock();
}
