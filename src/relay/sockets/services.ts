import type { CreationGate } from '../access/creation-gate.ts';
import type { Limits } from '../limits.ts';
import type { Log } from '../log.ts';
import type { Store } from '../storage/store.ts';
import type { Channels } from './channels.ts';

/** What all of a relay's sockets have in common. */
export interface Services {
  readonly store: Store;
  readonly channels: Channels;
  readonly gate: CreationGate;
  readonly limits: Limits;
  readonly log: Log;
}
