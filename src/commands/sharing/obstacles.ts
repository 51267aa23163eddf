import { logFailure } from '../../platform/diagnostics/log.ts';
import type { Network } from '../../sharing/surroundings.ts';
import { troubleOf } from '../../sharing/trouble.ts';
import { OBSTACLE_WORDS, TROUBLE_WORDS } from './sharing-words.ts';

/** Why nothing can be shared or joined from here just now, if that is so. */
export async function obstacleTo(network: Network): Promise<string | undefined> {
  // Plain HTTP has no `crypto.subtle`.
  if (!('subtle' in crypto)) return OBSTACLE_WORDS.insecure;
  const found = await network.probe();
  return found === 'relay' ? undefined : OBSTACLE_WORDS[found];
}

/** Says why something failed, and logs it if the fault is this device's. */
export function wordsOfFailure(error: unknown): string {
  const trouble = troubleOf(error);
  if (trouble === 'device') logFailure('Sharing', error);
  return TROUBLE_WORDS[trouble];
}
