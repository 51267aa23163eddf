// A link to edit holds a secret, from which HKDF gives a signing key and the secret to read. A link to read holds that
// second secret and the signing key's public half. From it come the cipher's key, the pass and the names of files.
import type { Share } from '../notes/local-facts.ts';
import { secretsOf, shareOf } from './link.ts';
import { hex, joinBytes, randomBytes, utf8 } from './protocol/bytes.ts';
import type { Bytes } from './protocol/messages.ts';
import { shareIdOf } from './protocol/signed.ts';
import { signerOf, verifierOf, type Signer, type Verifier } from './signatures.ts';

const NONCE_BYTES = 12;

export interface Keys {
  /** All that the relay knows the share by. */
  readonly id: string;
  readonly writerKey: Bytes;
  /** Shows the relay that one has a link, and opens nothing. */
  readonly pass: Bytes;
  /** The same share, only to read. */
  readonly forReaders: Share;
  /** Missing for a reader. */
  readonly signer: Signer | undefined;
  readonly verify: Verifier;
  /** Encrypts with AES-GCM. The result opens only under the same label. */
  seal(label: Bytes, plain: Uint8Array): Promise<Bytes>;
  /** Nothing if the bytes or their label have been changed. */
  open(label: Bytes, sealed: Bytes): Promise<Bytes | undefined>;
  /** The name under which every device looks for a file. It tells the relay nothing. */
  nameOf(path: string): Promise<string>;
}

async function derive(secret: Bytes, purpose: string, length: number): Promise<Bytes> {
  const key = await crypto.subtle.importKey('raw', secret, 'HKDF', false, ['deriveBits']);
  const hkdf = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info: utf8(`herenote 1 ${purpose}`) };
  return new Uint8Array(await crypto.subtle.deriveBits(hkdf, key, 8 * length));
}

async function readingSecretsOf(share: Share): Promise<{ readSecret: Bytes; writerKey: Bytes; signer?: Signer }> {
  const secrets = secretsOf(share);
  if (secrets.role === 'read') return secrets;
  const { secret, generation } = secrets;
  const signer = await signerOf(await derive(secret, `signing ${generation}`, 32));
  return { readSecret: await derive(secret, `reading ${generation}`, 16), writerKey: signer.publicKey, signer };
}

export async function keysOf(share: Share): Promise<Keys> {
  const { readSecret, writerKey, signer } = await readingSecretsOf(share);
  const pass = await derive(readSecret, 'pass', 32);
  const cipherBytes = await derive(readSecret, 'cipher', 32);
  const cipher = await crypto.subtle.importKey('raw', cipherBytes, 'AES-GCM', false, ['encrypt', 'decrypt']);
  return {
    id: await shareIdOf(writerKey, pass),
    writerKey,
    pass,
    forReaders: shareOf({ role: 'read', readSecret, writerKey }),
    signer,
    verify: await verifierOf(writerKey),
    async seal(additionalData, plain) {
      const iv = randomBytes(NONCE_BYTES);
      const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv, additionalData }, cipher, plain as Bytes);
      return joinBytes([iv, new Uint8Array(sealed)]);
    },
    async open(additionalData, sealed) {
      const gcm = { name: 'AES-GCM', iv: sealed.subarray(0, NONCE_BYTES), additionalData };
      const plain = await crypto.subtle.decrypt(gcm, cipher, sealed.subarray(NONCE_BYTES)).catch(() => undefined);
      return plain && new Uint8Array(plain);
    },
    nameOf: async (path) => hex(await derive(readSecret, `file ${path}`, 16)),
  };
}
