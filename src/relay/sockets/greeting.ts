import type { KeyObject } from 'node:crypto';
import { PROTOCOL_VERSION, type Answer, type Asked, type Bytes } from '../../sharing/protocol/messages.ts';
import { shareIdOf, signedOfChallenge } from '../../sharing/protocol/signed.ts';
import type { Caller } from '../access/caller.ts';
import { demandSignature, importWriterKey } from '../access/signatures.ts';
import { roomName } from '../log.ts';
import { Refused } from '../refused.ts';
import { isCursorKnown } from '../storage/records.ts';
import { createShare, demandLive, findShare, type ShareRow } from '../storage/shares.ts';
import type { Services } from './services.ts';

export interface Greeting {
  readonly share: ShareRow;
  /** Set if the device has proved that it may write. */
  readonly writerKey: KeyObject | undefined;
  readonly answer: Answer<'hello'>;
}

async function create({ store, limits, log }: Services, id: string): Promise<void> {
  try {
    if (await store.write(id, (sql) => createShare(sql, id, limits.rooms))) log.tell(`${roomName(id)} is now shared.`);
  } catch (error) {
    if (error instanceof Refused && error.why === 'busy') log.warn(`A room was refused: the limit is ${limits.rooms}.`);
    throw error;
  }
}

/** Checks a hello, and finds or makes its share. Throws `Refused` if the device may not have it. */
export async function greet(
  services: Services,
  caller: Caller,
  challenge: Bytes,
  hello: Asked<'hello'>,
): Promise<Greeting> {
  const { store, gate } = services;
  if (hello.version !== PROTOCOL_VERSION) throw new Refused('version');
  const id = await shareIdOf(hello.writerKey, hello.pass);
  let writerKey: KeyObject | undefined;
  if (hello.proof) {
    writerKey = importWriterKey(hello.writerKey);
    demandSignature(writerKey, signedOfChallenge(id, challenge), hello.proof);
  }

  const isMissing = async (): Promise<boolean> => !store.exists || !(await store.read(id, (sql) => findShare(sql, id)));
  if (hello.create && (await isMissing())) {
    if (!writerKey) throw new Refused('forbidden');
    await gate.demandRight(caller, id, hello.create);
    await create(services, id);
  }
  // Reading would make the database.
  if (!store.exists) throw new Refused('unknown');

  const permit = writerKey && (await gate.permitFor(id));
  return store.read(id, async (sql) => {
    const share = demandLive(await findShare(sql, id));
    const { epoch, head, covered, erased } = share;
    const isKnown = await isCursorKnown(sql, share, hello.cursor);
    return { share, writerKey, answer: { epoch, head, covered, erased, isCursorKnown: isKnown, permit } };
  });
}
