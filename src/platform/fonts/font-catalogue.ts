import latin from '@expo-google-fonts/source-sans-3/500Medium/SourceSans3_500Medium.ttf?url';
import italic from '@expo-google-fonts/source-sans-3/500Medium_Italic/SourceSans3_500Medium_Italic.ttf?url';
import bold from '@expo-google-fonts/source-sans-3/800ExtraBold/SourceSans3_800ExtraBold.ttf?url';
import boldItalic from '@expo-google-fonts/source-sans-3/800ExtraBold_Italic/SourceSans3_800ExtraBold_Italic.ttf?url';
import allHan from '@expo-google-fonts/noto-sans-sc/500Medium/NotoSansSC_500Medium.ttf?url';
import arabic from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-500-normal.woff2?url';
import bengali from '@fontsource/noto-sans-bengali/files/noto-sans-bengali-bengali-500-normal.woff2?url';
import devanagari from '@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-500-normal.woff2?url';
import hebrew from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-500-normal.woff2?url';
import japanese from '@fontsource/noto-sans-jp/files/noto-sans-jp-japanese-500-normal.woff2?url';
import korean from '@fontsource/noto-sans-kr/files/noto-sans-kr-korean-500-normal.woff2?url';
import simplified from '@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-500-normal.woff2?url';
import tamil from '@fontsource/noto-sans-tamil/files/noto-sans-tamil-tamil-500-normal.woff2?url';
import traditional from '@fontsource/noto-sans-tc/files/noto-sans-tc-chinese-traditional-500-normal.woff2?url';
import thai from '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-500-normal.woff2?url';
import western from '@fontsource/source-sans-3/files/source-sans-3-latin-500-normal.woff?url';
import emoji from 'twemoji-colr-font/twemoji.woff2?url';

/**
 * The app's fonts, in the order of fallback. The first five are one family, and are precached. `western` is a slice of
 * `latin` with the same shapes and spacing, and a sixth of its weight, so that a first note need not wait for the rest.
 */
export const FONT_URLS = {
  western,
  latin,
  italic,
  bold,
  boldItalic,
  arabic,
  hebrew,
  devanagari,
  bengali,
  tamil,
  thai,
  simplified,
  traditional,
  japanese,
  korean,
  allHan,
  emoji,
};

export type FontName = keyof typeof FONT_URLS;

/** The languages whose readers will surely need each font. */
const LANGUAGES_BY_FONT: Partial<Record<FontName, RegExp>> = {
  arabic: /^(ar|fa|ur|ps|ckb|sd|ug)\b/,
  hebrew: /^(he|iw|yi)\b/,
  devanagari: /^(hi|mr|ne|sa|kok|mai)\b/,
  bengali: /^(bn|as)\b/,
  tamil: /^ta\b/,
  thai: /^th\b/,
  traditional: /^(yue|zh-(hant|tw|hk|mo))\b/,
  simplified: /^zh\b/,
  japanese: /^ja\b/,
  korean: /^ko\b/,
};

/** The font that readers of a language (a BCP 47 tag) need besides the Latin one, if any. */
export const fontForLanguage = (language: string): FontName | undefined =>
  (Object.keys(LANGUAGES_BY_FONT) as FontName[]).find((name) => LANGUAGES_BY_FONT[name]?.test(language.toLowerCase()));
