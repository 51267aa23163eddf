// Withdrawing the link to read moves a share to the next generation of its secret. The relay remembers that, but one
// that has been emptied or restored does not, and writers must then find each other again.
import type { Share } from '../notes/local-facts.ts';
import { Connection } from './connection.ts';
import { keysOf } from './keys.ts';
import { generationOf } from './link.ts';
import type { Ending } from './protocol/messages.ts';
import type { Network } from './surroundings.ts';
import { SharingError, isEnding, troubleOf } from './trouble.ts';

// How many generations away a share is looked for. Each takes a connection.
const REACH = 8;
// A relay that only ever says `renewed` must not keep a device asking.
const MOST_RENEWALS = 100;

/** Greets a share without making it. `then` is called if it is there. */
async function visit(
  network: Network,
  share: Share,
  then?: (connection: Connection) => Promise<unknown>,
): Promise<'open' | 'unknown' | 'renewed' | 'withdrawn' | 'stopped'> {
  const connection = new Connection(network, await keysOf(share));
  try {
    await connection.greet();
    await then?.(connection);
    return 'open';
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble === 'unknown' || isEnding(trouble)) return trouble;
    throw error;
  } finally {
    connection.close();
  }
}

/** The first later generation that the relay has, if any. Rejects with a `SharingError` if that has been ended. */
export async function findLater(network: Network, share: Share): Promise<Share | undefined> {
  let lastKnown = 0;
  for (let steps = 1; steps <= Math.min(lastKnown + REACH, MOST_RENEWALS); steps++) {
    const later = generationOf(share, steps);
    if (!later) break;
    const standing = await visit(network, later);
    if (standing === 'open') return later;
    if (standing === 'renewed') lastKnown = steps;
    else if (standing !== 'unknown') throw new SharingError(standing);
  }
  return undefined;
}

/** Ends the earlier generations that have come back, so that their readers are shut out again and their writers follow. */
export async function endEarlier(network: Network, share: Share): Promise<void> {
  for (let steps = 1; steps <= REACH; steps++) {
    const earlier = generationOf(share, -steps);
    if (earlier) await visit(network, earlier, (connection) => connection.ask('end', { why: 'renewed' }));
  }
}

/**
 * Where a room goes on after its share has ended, or else why it does not. `asked` is the successor that this device
 * asked for, if any. A relay can say anything, so a successor counts only once it has been found.
 */
export async function sequelOf(
  network: Network,
  share: Share,
  ending: Ending,
  asked: Share | undefined,
): Promise<Share | 'stopped' | 'withdrawn'> {
  if (ending === 'stopped') return ending;
  if (ending === 'withdrawn') return asked && (await visit(network, asked)) === 'open' ? asked : ending;
  if (share.role === 'read') return 'withdrawn';
  try {
    const later = await findLater(network, share);
    if (later) return later;
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble === 'stopped' || trouble === 'withdrawn') return trouble;
    throw error;
  }
  throw new SharingError('unknown');
}
