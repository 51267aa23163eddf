import { FontError } from './font-error.ts';
import { openFontFile } from './font-file.ts';
import { Font } from './font.ts';
import { unpack } from './unpack.ts';

/** Which face and which variable instance of a font file to load. */
export interface LoadFontOptions {
  /** Which face of a collection. By default the first. */
  readonly index?: number;
  /** Axis values by tag. As in CSS, they are clamped, and axes that the font lacks are ignored. */
  readonly variations?: Readonly<Record<string, number>>;
}

/**
 * Reads a font from the bytes of a TTF, OTF, TTC, WOFF or WOFF2 file.
 *
 * Rejects with a `FontError` that says why it cannot: the bytes are not a font, are damaged or pass 256 MB, the font
 * has no outlines or no face `index`, or a variation is not a number.
 */
export async function loadFont(
  bytes: Uint8Array | ArrayBuffer,
  { index = 0, variations = {} }: LoadFontOptions = {},
): Promise<Font> {
  if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
    throw new FontError('loadFont takes the bytes of a font file, as a Uint8Array. Read or fetch the file first.');
  }
  const file = await unpack(
    ArrayBuffer.isView(bytes)
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes),
  );
  const source = await openFontFile(file, index);
  for (const [tag, value] of Object.entries(variations)) {
    if (!Number.isFinite(value)) throw new FontError(`The variation "${tag}" is ${value}, which is not a number.`);
  }
  return new Font(source, variations);
}
