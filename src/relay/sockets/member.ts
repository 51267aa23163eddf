import type { KeyObject } from 'node:crypto';
import type { Answer, Asked, Request, RequestType, SealedRecord } from '../../sharing/protocol/messages.ts';
import { signedOfPart, signedOfRecord } from '../../sharing/protocol/signed.ts';
import { demandSignature } from '../access/signatures.ts';
import { roomName } from '../log.ts';
import { Refused } from '../refused.ts';
import type { Sql } from '../storage/database.ts';
import { eraseLooseFiles, getPart, listFiles, putPart } from '../storage/files.ts';
import { appendRecord, readPage } from '../storage/records.ts';
import { demandLive, endShare, findShare, type ShareRow } from '../storage/shares.ts';
import type { Channel } from './channel.ts';
import type { Greeting } from './greeting.ts';
import type { Peer } from './peer.ts';
import type { Services } from './services.ts';

// An early record is sent twice, and must fit in the 8,000 bytes of a NOTIFY as base64.
const MOST_EARLY_BYTES = 4096;

function isShortEdit({ covers, file, sealed }: SealedRecord): boolean {
  return covers === undefined && file === undefined && sealed.length <= MOST_EARLY_BYTES;
}

/** A socket that has been let into a share, and what it may ask there. */
export class Member {
  readonly #services: Services;
  readonly #peer: Peer;
  readonly #share: string;
  readonly #writerKey: KeyObject | undefined;
  readonly #channel: Channel;

  constructor(services: Services, peer: Peer, { share, writerKey }: Greeting) {
    this.#services = services;
    this.#peer = peer;
    this.#share = share.id;
    this.#writerKey = writerKey;
    this.#channel = services.channels.join(peer, share);
  }

  leave(): void {
    this.#services.channels.leave(this.#peer, this.#channel);
  }

  /** Each request reaches the store before this first waits, so they take effect in order. Throws `Refused`. */
  async answer({ type, body }: Request): Promise<Answer<RequestType>> {
    switch (type) {
      case 'hello':
        throw new Refused('malformed');
      case 'read':
        return this.#read((sql, share) => readPage(sql, share, body.after));
      case 'listFiles':
        return { files: await this.#read((sql, { id }) => listFiles(sql, id)) };
      case 'getPart':
        return { part: await this.#read((sql, { id }) => getPart(sql, id, body)) };
      case 'append':
        return { number: await this.#append(body.record) };
      case 'putPart':
        await this.#putPart(body);
        return {};
      case 'eraseFiles':
        this.#demandWriter();
        await this.#services.store.write(this.#share, (sql) => eraseLooseFiles(sql, this.#share, body.files));
        return {};
      case 'end':
        await this.#end(body);
        return {};
      case 'fleeting':
        this.#services.channels.pass(this.#peer, this.#channel, { type, from: this.#peer.name, sealed: body.sealed });
        return {};
      case 'ping':
        return {};
    }
  }

  #demandWriter(): KeyObject {
    if (!this.#writerKey) throw new Refused('forbidden');
    return this.#writerKey;
  }

  #read<Result>(work: (sql: Sql, share: ShareRow) => Promise<Result>): Promise<Result> {
    return this.#services.store.read(this.#share, async (sql) =>
      work(sql, demandLive(await findShare(sql, this.#share))),
    );
  }

  async #append(record: SealedRecord): Promise<number> {
    const { store, channels, limits } = this.#services;
    demandSignature(this.#demandWriter(), signedOfRecord(this.#share, record), record.signature);
    if (isShortEdit(record)) channels.pass(this.#peer, this.#channel, { type: 'early', record });
    const { number, isNew } = await store.write(this.#share, (sql) => appendRecord(sql, this.#share, record, limits));
    if (isNew) {
      this.#channel.announceRecord(number, record);
      channels.wakeOthers(this.#share);
    }
    return number;
  }

  async #putPart(asked: Asked<'putPart'>): Promise<void> {
    const { store, channels, limits } = this.#services;
    demandSignature(this.#demandWriter(), signedOfPart(this.#share, asked.part), asked.part.signature);
    const isNowWhole = await store.write(this.#share, (sql) => putPart(sql, this.#share, asked, limits));
    if (!isNowWhole) return;
    this.#channel.catchUp();
    channels.wakeOthers(this.#share);
  }

  async #end(asked: Asked<'end'>): Promise<void> {
    const { store, channels, log } = this.#services;
    this.#demandWriter();
    await store.write(this.#share, (sql) => endShare(sql, this.#share, asked));
    this.#channel.remove(this.#peer);
    this.#channel.dismissAll(asked.why);
    channels.wakeOthers(this.#share);
    log.tell(`${roomName(this.#share)} is erased: its link was ${asked.why}.`);
    await store.scrub();
  }
}
