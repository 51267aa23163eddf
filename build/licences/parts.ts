// Other people's work that lies inside a package, and that the package's own licence files leave out.
// No tool can find these. They come from reading each package, so look again when one is added or has a major update.
import { requireAllowed } from './allowed.ts';
import { readText, suppliedNotice, type Notice } from './notice.ts';

interface Part {
  readonly title: string;
  readonly licence: string;
  /** Its notice's name in assets/licences/parts. */
  readonly file: string;
  /** Matches the path of each bundled file that holds it. */
  readonly inside: RegExp;
}

const HARFBUZZ = /\/harfbuzzjs\/.*\/harfbuzz\.wasm$/;
const ZXING = /\/zxing-wasm\/.*\/zxing_reader\.wasm$/;
/** The WebAssembly whose contents are listed below. */
const KNOWN_WASM = [HARFBUZZ, ZXING];
const WOFF2 = /\/woff2-decode\//;

const PARTS: readonly Part[] = [
  { title: 'HarfBuzz', licence: 'MIT-Modern-Variant AND ISC AND MIT', file: 'harfbuzz', inside: HARFBUZZ },
  { title: 'zxing-cpp', licence: 'Apache-2.0', file: 'zxing-cpp', inside: ZXING },
  { title: 'libzueci', licence: 'BSD-3-Clause', file: 'libzueci', inside: ZXING },
  { title: 'stb_image', licence: 'MIT OR Unlicense', file: 'stb-image', inside: ZXING },
  { title: 'Emscripten and musl', licence: 'MIT', file: 'emscripten', inside: /\/(harfbuzzjs|zxing-wasm)\/.*\.js$/ },
  { title: 'Unicode data', licence: 'Unicode-3.0', file: 'unicode', inside: /\/(bidi-js|harfbuzzjs|linebreak)\// },
  { title: 'Brotli', licence: 'MIT', file: 'brotli', inside: WOFF2 },
  { title: 'WOFF2', licence: 'MIT', file: 'woff2', inside: WOFF2 },
  { title: 'tiny-inflate', licence: 'MIT', file: 'tiny-inflate', inside: /\/opentype\.js\// },
  { title: 'he', licence: 'MIT', file: 'he', inside: /\/entities\/.*\/decode-codepoint\.js$/ },
  { title: 'Twemoji', licence: 'CC-BY-4.0', file: 'twemoji', inside: /\/twemoji-colr-font\// },
  { title: 'mime-db', licence: 'MIT', file: 'mime-db', inside: /\/mrmime\// },
  {
    title: 'node-forge',
    licence: '(BSD-3-Clause OR GPL-2.0-only) AND MIT',
    file: 'node-forge',
    inside: /\/plugin-basic-ssl\/.*\/certificate\.mjs$/,
  },
  // The bundlers write a little code of their own into what they build.
  { title: 'Vite', licence: 'MIT', file: 'vite', inside: /^vite\// },
  { title: 'Rolldown', licence: 'MIT', file: 'rolldown', inside: /^rolldown\// },
];

/** The notices of what lies inside a bundled file. Throws for WebAssembly that nobody has looked into. */
export function partNotices(path: string): Notice[] {
  if (path.endsWith('.wasm') && !KNOWN_WASM.some((known) => known.test(path)))
    throw new Error(
      `${path} is bundled, but a package's licence seldom covers what is compiled into its WebAssembly. ` +
        'Find out what that is, and list it in build/licences/parts.ts.',
    );
  return PARTS.filter(({ inside }) => inside.test(path)).map(({ title, licence, file }) => {
    requireAllowed(title, licence);
    return { title, licence, text: readText(suppliedNotice(`parts/${file}`)) };
  });
}
