import { createPublicKey, verify, type KeyObject } from 'node:crypto';
import type { Bytes } from '../../sharing/protocol/messages.ts';
import { Refused } from '../refused.ts';

/** From the 32 bytes of an Ed25519 public key. */
export function importWriterKey(bytes: Bytes): KeyObject {
  const x = Buffer.from(bytes).toString('base64url');
  return createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
}

/** Throws `Refused` unless the key's owner signed these bytes. */
export function demandSignature(writerKey: KeyObject, signed: Bytes, signature: Bytes): void {
  if (!verify(null, signed, writerKey, signature)) throw new Refused('forbidden');
}
