// What is signed. Each statement names its kind and its share, so that no signature holds anywhere else.
import { hex, joinBytes, utf8 } from './bytes.ts';
import type { Bytes, SealedPart, SealedRecord } from './messages.ts';

/** Nobody can name a share without its link, nor claim it with other keys. The relay stores only this. */
export async function shareIdOf(writerKey: Bytes, pass: Bytes): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', joinBytes([writerKey, pass]));
  return hex(new Uint8Array(digest, 0, 16));
}

/** A label is what a signature covers before the sealed bytes, and is the cipher's additional data too. */
const label = (...fields: readonly (string | number)[]): Bytes => utf8(`herenote 1 ${fields.join(' ')}\n`);

export const recordLabel = (share: string, { covers, file }: Pick<SealedRecord, 'covers' | 'file'>): Bytes =>
  label('record', share, covers ?? '-', file ?? '-');

export const partLabel = (share: string, part: Pick<SealedPart, 'file' | 'index' | 'partCount'>): Bytes =>
  label('part', share, part.file, part.index, part.partCount);

export const fleetingLabel = (share: string): Bytes => label('fleeting', share);

export const signedOfRecord = (share: string, record: Omit<SealedRecord, 'signature'>): Bytes =>
  joinBytes([recordLabel(share, record), record.sealed]);

export const signedOfPart = (share: string, part: Omit<SealedPart, 'signature'>): Bytes =>
  joinBytes([partLabel(share, part), part.sealed]);

export const signedOfChallenge = (share: string, challenge: Bytes): Bytes =>
  joinBytes([label('challenge', share), challenge]);
