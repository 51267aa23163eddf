import { createHash, createHmac, randomInt, timingSafeEqual } from 'node:crypto';
import type { Bytes } from '../../sharing/protocol/messages.ts';
import type { Store } from '../storage/store.ts';

// It is typed on a phone, so no two of these look alike.
const LETTERS = 'abcdefghjkmnpqrstuvwxyz23456789';

/** Five groups of four letters, which is 99 bits. */
function generateToken(): string {
  const letter = (): string => LETTERS.charAt(randomInt(LETTERS.length));
  const group = (): string => Array.from({ length: 4 }, letter).join('');
  return Array.from({ length: 5 }, group).join('-');
}

/** The token that is kept in the database. The first call makes it, and the database too if there is none. */
export async function storedToken(store: Store): Promise<string> {
  const row = await store.write('', async (sql) => {
    await sql.run(`insert into settings values ('token', $1) on conflict do nothing`, [generateToken()]);
    return sql.get<{ value: string }>(`select value from settings where name = 'token'`);
  });
  if (!row) throw new Error('The database did not keep the token.');
  return row.value;
}

export function permitFor(token: string, share: string): Bytes {
  return new Uint8Array(createHmac('sha256', token).update(share).digest());
}

/** In constant time. Hashing first hides the lengths too. */
export function isSameSecret(one: string | Bytes, other: string | Bytes): boolean {
  const digest = (secret: string | Bytes): Buffer => createHash('sha256').update(secret).digest();
  return timingSafeEqual(digest(one), digest(other));
}
