import { FONT_URLS, fontForLanguage, type FontName } from '../../platform/fonts/font-catalogue.ts';
import { withFontFile } from '../../platform/fonts/font-files.ts';
import { HAN, fontsFor } from '../../platform/fonts/font-scripts.ts';
import { FontCollection } from '../../text/font/font-collection.ts';
import type { Font } from '../../text/font/font.ts';
import { loadFont } from '../../text/font/load-font.ts';

// For this long, the characters of a font that is on its way are left blank. Then the browser draws them until it
// comes.
const PATIENCE_MS = 4000;
// A font that failed is not asked for again any sooner, unless the connection comes back.
const RETRY_MS = 15_000;

const STYLES: readonly FontName[] = ['italic', 'bold', 'boldItalic'];

/** A font is 'coming' for the first `PATIENCE_MS` of its first request, and 'late' for any wait after that. */
type Entry =
  | { readonly state: 'coming' | 'late' }
  | { readonly state: 'failed'; readonly atMs: number }
  | { readonly state: 'here'; readonly font: Font };

/** A text's language, as far as its script tells it better than the browser does. Han's forms depend on it. */
export function languageOf(text: string): string {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'ja';
  if (/\p{sc=Hangul}/u.test(text)) return 'ko';
  if (!/\p{sc=Han}/u.test(text)) return navigator.language;
  return navigator.languages.find((language) => /^(zh|yue|ja|ko)\b/.test(language)) ?? 'zh-Hans';
}

/** The app's fonts, each fetched when it is first needed. Nothing ever waits for any but the western one. */
export class FontStore {
  readonly #entries = new Map<FontName, Entry>();
  readonly #onChange: () => void;
  #reconnections = 0;

  private constructor(western: Font, onChange: () => void) {
    this.#entries.set('western', { state: 'here', font: western });
    this.#onChange = onChange;
  }

  /** Loads the western font, and rejects without it. `onChange` is called whenever text should be set again. */
  static async open(onChange: () => void): Promise<FontStore> {
    return new FontStore(await withFontFile('western', loadFont), onChange);
  }

  /** The fonts that are here, in the form that layout takes. */
  get stock(): { fonts: Font[]; collection: FontCollection } {
    const here = (names: readonly FontName[]): Font[] => names.flatMap((name) => this.#fontOf(name) ?? []);
    // Kerning and accents cannot cross from a slice to the whole font, so the whole takes its place.
    const leftOut = this.#fontOf('latin') ? [...STYLES, 'western'] : STYLES;
    return {
      fonts: here((Object.keys(FONT_URLS) as FontName[]).filter((name) => !leftOut.includes(name))),
      collection: new FontCollection(here(STYLES)),
    };
  }

  /** Sends for a font, unless it is here or on its way. Returns its state. */
  need(name: FontName): Entry['state'] {
    const entry = this.#entries.get(name);
    const isRetryDue = entry?.state === 'failed' && performance.now() - entry.atMs > RETRY_MS;
    if (entry && !isRetryDue) return entry.state;
    const settle = (next: Entry): void => {
      clearTimeout(patience);
      this.#entries.set(name, next);
      this.#onChange();
    };
    const patience = setTimeout(() => settle({ state: 'late' }), PATIENCE_MS);
    // A second try starts as 'late', so that what the browser has already drawn does not go blank again.
    this.#entries.set(name, { state: entry ? 'late' : 'coming' });
    const reconnections = this.#reconnections;
    withFontFile(name, loadFont).then(
      (font) => settle({ state: 'here', font }),
      // If the connection has come back since this request went out, the font may be tried again at once.
      () => settle({ state: 'failed', atMs: reconnections === this.#reconnections ? performance.now() : -Infinity }),
    );
    return this.#entries.get(name)!.state;
  }

  /** Sends for the next font that may have a grapheme. Nothing if all of ours that might are here, and lack it. */
  needFor(grapheme: string, language: string): Entry['state'] | undefined {
    const preferred = HAN.test(grapheme) ? fontForLanguage(language) : undefined;
    const candidates = preferred ? [preferred, ...fontsFor(grapheme)] : fontsFor(grapheme);
    const name = [...candidates, 'latin' as const].find((candidate) => !this.#fontOf(candidate));
    return name && this.need(name);
  }

  /** For when the connection is back. Lets fonts that failed be tried again at once. */
  forgetFailures(): void {
    this.#reconnections++;
    for (const [name, { state }] of this.#entries) {
      if (state === 'failed') this.#entries.set(name, { state, atMs: -Infinity });
    }
    this.#onChange();
  }

  #fontOf(name: FontName): Font | undefined {
    const entry = this.#entries.get(name);
    return entry?.state === 'here' ? entry.font : undefined;
  }
}
