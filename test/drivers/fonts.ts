import { readFileSync } from 'node:fs';

const google = (family, name, face = '400Regular') => `@expo-google-fonts/${family}/${face}/${name}_${face}.ttf`;

const FILES = {
  latin: google('noto-sans', 'NotoSans'),
  bold: google('noto-sans', 'NotoSans', '700Bold'),
  italic: google('noto-sans', 'NotoSans', '400Regular_Italic'),
  source: google('source-sans-3', 'SourceSans3'),
  arabic: google('noto-sans-arabic', 'NotoSansArabic'),
  hebrew: google('noto-sans-hebrew', 'NotoSansHebrew'),
  devanagari: google('noto-sans-devanagari', 'NotoSansDevanagari'),
  thai: google('noto-sans-thai', 'NotoSansThai'),
  japanese: google('noto-sans-jp', 'NotoSansJP'),
  chinese: google('noto-sans-sc', 'NotoSansSC'),
  korean: '@fontsource/noto-sans-kr/files/noto-sans-kr-korean-400-normal.woff2',
  bengali: '@fontsource/noto-sans-bengali/files/noto-sans-bengali-bengali-400-normal.woff2',
  tamil: '@fontsource/noto-sans-tamil/files/noto-sans-tamil-tamil-400-normal.woff2',
  tamilWoff: '@fontsource/noto-sans-tamil/files/noto-sans-tamil-tamil-400-normal.woff',
  variable: '@fontsource-variable/inter/files/inter-latin-standard-normal.woff2',
  variableGreek: '@fontsource-variable/inter/files/inter-greek-standard-normal.woff2',
  emoji: 'twemoji-colr-font/twemoji.woff2',
};

export const fontBytes = (name) => new Uint8Array(readFileSync(`node_modules/${FILES[name]}`));
