// Each character's bidi class, by Unicode 17, under the names that UAX #9 gives them. bidi-js supplies Unicode 13's.
import bidiFactory from 'bidi-js';

// The order matters: the functions below compare ranges of these numbers.
export const L = 0;
export const R = 1;
export const AL = 2;
export const EN = 3;
export const AN = 4;
export const ES = 5;
export const ET = 6;
export const CS = 7;
export const NSM = 8;
export const ON = 9;
export const WS = 10;
export const S = 11;
export const B = 12;
export const LRI = 13;
export const RLI = 14;
export const FSI = 15;
export const PDI = 16;
export const LRE = 17;
export const RLE = 18;
export const LRO = 19;
export const RLO = 20;
export const PDF = 21;
export const BN = 22;

const NAMES = 'L R AL EN AN ES ET CS NSM ON WS S B LRI RLI FSI PDI LRE RLE LRO RLO PDF BN'.split(' ');

/** A letter of either direction. */
export const isStrong = (type: number): boolean => type <= AL;
/** Takes its direction from the text round it. */
export const isNeutral = (type: number): boolean => type >= ON && type <= PDI;
/** Begins an isolate. */
export const opensIsolate = (type: number): boolean => type >= LRI && type <= FSI;
/** White space, or a control that draws nothing. */
export const isBlank = (type: number): boolean => type >= WS;
/** Passed over once the explicit levels are known (rule X9). */
export const isRemoved = (type: number): boolean => type >= LRE;

/** The code points, in hexadecimal, whose Bidi_Class in Unicode 17 is not the one in bidi-js. */
const CHANGES: readonly (readonly [type: number, ranges: string])[] = [
  [AL, `870-88f 892-896 10ec0-10ecf 10ed9-10ef9`],
  [AN, `890-891 10d40-10d49`],
  [
    NSM,
    `897-89f 8ca-8d2 c3c ece 180f 1ac1-1add 1ae0-1aeb 1dfa 10d69-10d6d 10efa-10eff 10f82-10f85 11070 11073-11074
    110c2 11241 113bb-113c0 113ce 113d0 113d2 113e1-113e2 11b60 11b62-11b64 11b66 11f00-11f01 11f36-11f3a 11f40
    11f42 11f5a 13440 13447-13455 1611e-16129 1612d-1612f 1cf00-1cf2d 1cf30-1cf46 1e08f 1e2ae 1e4ec-1e4ef
    1e5ee-1e5ef 1e6e3 1e6e6 1e6ee-1e6ef 1e6f5`,
  ],
  [L, `1734 1171e`],
  [
    ON,
    `2427-2429 2b96 2e53-2e5d 2ffc-2fff 31e4-31e5 31ef fbc3-fbd2 fd40-fd4f fd90-fd91 fdc8-fdcf fdfe-fdff 10d6e
    10ed0-10ed8 1cc00-1ccd5 1ccfa-1ccfc 1cd00-1ceb3 1ceba-1ced0 1cee0-1cef0 1d1e9-1d1ea 1d6c1 1d6fb 1d735 1d76f
    1d7a9 1fbcb-1fbef 1fbfa`,
  ],
  [EN, `1ccf0-1ccf9`],
  // Everything in the blocks of pictographs is neutral. Taking them whole covers the emoji of later versions too.
  [ON, '1f300-1faff'],
];

const changes = CHANGES.flatMap(([type, ranges]) =>
  ranges.split(/\s+/).map((range) => {
    const ends = range.split('-').map((hex) => parseInt(hex, 16));
    return { type, first: ends[0]!, last: ends.at(-1)! };
  }),
);

/** bidi-js, for its tables. */
export const bidiTables = bidiFactory();

/** Looks up a character's class. It is slow, so `traitsOf` remembers the answer. */
export function findBidiClass(codePoint: number): number {
  const changed = changes.find(({ first, last }) => codePoint >= first && codePoint <= last);
  return changed?.type ?? NAMES.indexOf(bidiTables.getBidiCharTypeName(String.fromCodePoint(codePoint)));
}
