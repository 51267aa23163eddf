// A link is the app's address, `#join=`, a code with the keys, and two checks: of the relay's address, and of itself.
// It is in hex, because chat apps take `_` and `-` for marks and cut a link at them.
import type { Share } from '../notes/local-facts.ts';
import { fingerprintOf } from '../notes/note-record.ts';
import { JOIN_FRAGMENT } from '../notes/room-link.ts';
import { hex, randomBytes, unhex } from './protocol/bytes.ts';
import type { Bytes } from './protocol/messages.ts';

const SECRET_BYTES = 16;
const LINK = /^(?<code>e[0-9a-f]{36}|f[0-9a-f]{96})(?<relay>[0-9a-f]{4})(?<check>[0-9a-f]{4})/;

/** Each generation of one secret is a share of its own, with another link to read. */
export type Secrets =
  | { readonly role: 'edit'; readonly secret: Bytes; readonly generation: number }
  | { readonly role: 'read'; readonly readSecret: Bytes; readonly writerKey: Bytes };

export type ReadLink =
  | { readonly kind: 'share'; readonly share: Share; readonly isForThisRelay: boolean }
  | { readonly kind: 'not-a-link' | 'cut-short' };

const fourDigits = (number: number): string => (number & 0xffff).toString(16).padStart(4, '0');
const checkOf = (text: string): string => fourDigits(fingerprintOf(text) >>> 16);

export function shareOf(secrets: Secrets): Share {
  if (secrets.role === 'edit')
    return { role: 'edit', code: `e${hex(secrets.secret)}${fourDigits(secrets.generation)}` };
  return { role: 'read', code: `f${hex(secrets.readSecret)}${hex(secrets.writerKey)}` };
}

export function secretsOf({ code, role }: Share): Secrets {
  const secret = unhex(code.slice(1, 1 + 2 * SECRET_BYTES));
  const rest = code.slice(1 + 2 * SECRET_BYTES);
  if (role === 'edit') return { role, secret, generation: parseInt(rest, 16) };
  return { role, readSecret: secret, writerKey: unhex(rest) };
}

export const newShare = (): Share => shareOf({ role: 'edit', secret: randomBytes(SECRET_BYTES), generation: 0 });

/** The share that is some withdrawals of its link to read later, or earlier. Nothing for a reader, who cannot know it. */
export function generationOf(share: Share, steps: number): Share | undefined {
  const secrets = secretsOf(share);
  if (secrets.role === 'read') return undefined;
  const generation = secrets.generation + steps;
  return generation >= 0 && generation <= 0xffff ? shareOf({ ...secrets, generation }) : undefined;
}

/** The keys are in the fragment, which a browser sends to no server. */
export function writeLink({ code }: Share, appUrl: string, relayUrl: string): string {
  const checked = code + checkOf(relayUrl);
  return new URL(`./${JOIN_FRAGMENT}${checked}${checkOf(checked)}`, appUrl).href;
}

/** Takes a link, its fragment, or a message with a link in it. */
export function readLink(text: string, relayUrl: string): ReadLink {
  const [, afterMark] = text.toLowerCase().split(JOIN_FRAGMENT);
  if (afterMark === undefined) return { kind: 'not-a-link' };
  const { code = '', relay = '', check } = LINK.exec(afterMark)?.groups ?? {};
  if (check !== checkOf(code + relay)) return { kind: 'cut-short' };
  const share: Share = { code, role: code.startsWith('e') ? 'edit' : 'read' };
  return { kind: 'share', share, isForThisRelay: relay === checkOf(relayUrl) };
}
