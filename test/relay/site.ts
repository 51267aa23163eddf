import { expect, inject, onTestFinished } from 'vitest';
import type { Work } from '../../src/relay/storage/database.ts';
import { backendAt } from '../../src/relay/storage/location.ts';
import { lockShare } from '../../src/relay/storage/shares.ts';
import { newSchema } from '../drivers/postgres.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { startRelayProcess, type ProcessSetup } from '../drivers/relay-process.ts';
import { newFolder, startRelay, type RelaySetup } from '../drivers/relay.ts';

/** Longer than any test, so that a test which passes has not been saved by a poll. */
const NEVER_MS = 3_600_000;

/** A promise, and the function that resolves it. */
function signal() {
  let give: () => void;
  const given = new Promise<void>((resolve) => (give = resolve));
  return { give, given };
}

/** Waits for a condition for as long as a busy machine may need. */
export const eventually = <Value>(look: () => Value) => expect.poll(look, { timeout: 30_000, interval: 10 });

/** An empty database of the kind that this run is for. Its relays stop when the test ends. */
export async function newSite({ folder = newFolder(), postgres = inject('postgres'), settings = {} } = {}) {
  const database = postgres && (await newSchema(postgres, settings));
  const backend = backendAt(database ? { kind: 'postgres', url: database } : { kind: 'sqlite', folder });

  /** In a transaction, on a connection of the test's own. */
  async function inspect<Result>(work: Work<Result>) {
    const opened = await backend.open();
    try {
      return await opened.write(work);
    } finally {
      await opened.close();
    }
  }

  return {
    folder,
    database,
    backend,
    inspect,
    async start(setup?: RelaySetup) {
      const relay = await startRelay({ folder, database, pollMs: NEVER_MS, ...setup });
      onTestFinished(relay.stop);
      return relay;
    },
    async startProcess(setup?: ProcessSetup) {
      const relay = await startRelayProcess({ folder, database, ...setup });
      onTestFinished(async () => {
        await relay.stop('SIGKILL');
      });
      return relay;
    },
    /** Keeps any write to the share from being stored, until the function that this gives is called. */
    async stall(share: string) {
      const locked = signal();
      const released = signal();
      const holding = inspect(async (sql) => {
        await lockShare(sql, share);
        locked.give();
        await released.given;
      });
      await Promise.race([locked.given, holding]);
      onTestFinished(released.give);
      return () => {
        released.give();
        return holding;
      };
    },
  };
}

/** A relay with one share, and in it a device that writes and one that reads. */
export async function newRoom(setup?: RelaySetup) {
  const site = await newSite();
  const relay = await site.start(setup);
  const keys = await newKeys();
  const writer = await openWriter(relay.url, keys, { create: { token: setup?.token } });
  const reader = await openReader(relay.url, keys);
  return { site, relay, url: relay.url, keys, writer, reader };
}

export const times = <Value>(length: number, make: (index: number) => Value) =>
  Array.from({ length }, (_, index) => make(index));

/** A record or a part in a form that is quick to compare, which a long array of bytes is not. */
export const comparable = (signed) => ({ ...signed, sealed: Buffer.from(signed.sealed).toString('base64') });

/** `ok`, or the refusal. */
export const outcomeOf = (asked: Promise<unknown>) =>
  asked.then(
    () => 'ok',
    (error: Error) => error.message,
  );

/** Repeats a request until it is refused. Gives how many were not, and the refusal. */
export async function untilRefused(ask: () => Promise<unknown>, most = 1000) {
  for (let accepted = 0; accepted < most; accepted++) {
    const why = await outcomeOf(ask());
    if (why !== 'ok') return { accepted, why };
  }
  throw new Error(`None of ${most} requests was refused.`);
}
