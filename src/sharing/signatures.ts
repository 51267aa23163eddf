// Ed25519. WebCrypto has it from Chrome 137, Safari 17 and Firefox 129, and older browsers load a library instead.
import { joinBytes, unhex } from './protocol/bytes.ts';
import type { Bytes } from './protocol/messages.ts';

const ED25519 = 'Ed25519';
/** What PKCS #8 puts before a seed. WebCrypto takes a private key in no plainer form. */
const SEED_WRAPPING = unhex('302e020100300506032b657004220420');

export interface Signer {
  readonly publicKey: Bytes;
  sign(message: Bytes): Promise<Bytes>;
}

export type Verifier = (message: Bytes, signature: Bytes) => Promise<boolean>;

const fromBase64Url = (text: string): Bytes =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (character) => character.charCodeAt(0));

async function nativeSigner(seed: Bytes): Promise<Signer> {
  const key = await crypto.subtle.importKey('pkcs8', joinBytes([SEED_WRAPPING, seed]), ED25519, true, ['sign']);
  const { x } = await crypto.subtle.exportKey('jwk', key);
  return {
    publicKey: fromBase64Url(x!),
    sign: async (message) => new Uint8Array(await crypto.subtle.sign(ED25519, key, message)),
  };
}

async function librarySigner(seed: Bytes): Promise<Signer> {
  const { getPublicKeyAsync, signAsync } = await import('@noble/ed25519');
  return {
    publicKey: new Uint8Array(await getPublicKeyAsync(seed)),
    sign: async (message) => new Uint8Array(await signAsync(message, seed)),
  };
}

export const signerOf = (seed: Bytes): Promise<Signer> => nativeSigner(seed).catch(() => librarySigner(seed));

export async function verifierOf(publicKey: Bytes): Promise<Verifier> {
  try {
    const key = await crypto.subtle.importKey('raw', publicKey, ED25519, false, ['verify']);
    return (message, signature) => crypto.subtle.verify(ED25519, key, signature, message);
  } catch {
    const { verifyAsync } = await import('@noble/ed25519');
    return (message, signature) => verifyAsync(signature, message, publicKey, { zip215: false }).catch(() => false);
  }
}
