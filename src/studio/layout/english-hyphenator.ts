import { createHyphenator, type Hyphenator } from '../../text/index.ts';

/**
 * Loads the English patterns alone, as docs/text.md shows. `loadHyphenator` would bundle every language's, including
 * some that the app may not carry.
 */
export async function loadEnglishHyphenator(): Promise<Hyphenator> {
  const { default: english } = await import('hyphen/en-us/index.js');
  return createHyphenator('en', english.patterns);
}
