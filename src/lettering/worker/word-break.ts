import type { ParagraphAttributes } from '../../text/attributed/attributes.ts';
import { languageOf } from './font-store.ts';

/** Korean has spaces between its words, and reads best broken there. Chinese and Japanese have none to break at. */
export const wordBreakFor = (text: string): ParagraphAttributes['wordBreak'] =>
  languageOf(text) === 'ko' ? 'keep-all' : 'normal';
