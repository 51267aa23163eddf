import { ImportError, LIMITS, limitCount } from './limits.ts';

const MARKER_PREFIX = 0xff;
const START_OF_IMAGE = 0xd8;
// From the start of the segment that gives the picture's size.
const HEIGHT_OFFSET = 5;
const WIDTH_OFFSET = 7;

/** Whether a marker is one of SOF0 to SOF15, which give the size. Three codes in their range mean other things. */
const givesSize = (marker: number): boolean => (marker & 0xf0) === 0xc0 && ![0xc4, 0xc8, 0xcc].includes(marker);

/** The longer side that a JPEG file declares. Nothing if the bytes are not such a file. */
function longerSidePx(bytes: Uint8Array): number | undefined {
  if (bytes[0] !== MARKER_PREFIX || bytes[1] !== START_OF_IMAGE) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 2;
  while (at + WIDTH_OFFSET + 2 <= bytes.length && bytes[at] === MARKER_PREFIX) {
    const marker = bytes[at + 1]!;
    if (givesSize(marker)) return Math.max(view.getUint16(at + HEIGHT_OFFSET), view.getUint16(at + WIDTH_OFFSET));
    // A repeated prefix is padding. Any other marker is followed by its segment's length.
    at += marker === MARKER_PREFIX ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

/**
 * Throws an `ImportError` unless the bytes are a JPEG picture within the size limit. It reads only the header, because
 * a few bytes can declare a picture that takes gigabytes to decode.
 */
export function checkJpeg(name: string, bytes: Uint8Array): void {
  const sidePx = longerSidePx(bytes);
  if (sidePx === undefined) throw new ImportError(`${name} is not a JPEG picture.`);
  limitCount(`A side of ${name}`, sidePx, LIMITS.pictureSidePx, 'pixel');
}
