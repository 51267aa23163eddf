// A device that speaks the protocol and no more, so that the relay's tests do not depend on the app's own client.
import { generateKeyPairSync, randomBytes as randomBuffer, sign } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import * as v from 'valibot';
import { WebSocket, type ClientOptions } from 'ws';
import { randomBytes, randomName } from '../../src/sharing/protocol/bytes.ts';
import { ANSWERS, PROTOCOL_VERSION, SOCKET_PATH } from '../../src/sharing/protocol/messages.ts';
import type { Answer, Asked, RelayMessage, Request, RequestType } from '../../src/sharing/protocol/messages.ts';
import { shareIdOf, signedOfChallenge, signedOfPart, signedOfRecord } from '../../src/sharing/protocol/signed.ts';
import { readRelayMessage, writeMessage } from '../../src/sharing/protocol/wire.ts';

/** A share's keys, and what they can sign. Random bytes stand in for ciphertext. */
export async function newKeys() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const writerKey = new Uint8Array(publicKey.export({ format: 'der', type: 'spki' }).subarray(-32));
  const pass = randomBytes(32);
  const id = await shareIdOf(writerKey, pass);
  const signed = (bytes: Uint8Array) => new Uint8Array(sign(null, bytes, privateKey));
  return {
    id,
    writerKey,
    pass,
    prove: (challenge) => signed(signedOfChallenge(id, challenge)),
    record({ bytes = 40, ...fields }: { bytes?: number; covers?: number; file?: string } = {}) {
      const record = { ...fields, sealed: new Uint8Array(randomBuffer(bytes)) };
      return { ...record, signature: signed(signedOfRecord(id, record)) };
    },
    part({ bytes = 40, file = randomName(), index = 0, partCount = 1 } = {}) {
      const part = { file, index, partCount, sealed: new Uint8Array(randomBuffer(bytes)) };
      return { ...part, signature: signed(signedOfPart(id, part)) };
    },
  };
}

export type Keys = Awaited<ReturnType<typeof newKeys>>;

/** A refused request rejects with the refusal as its message, or with `closed`. */
export class RawDevice {
  readonly socket: WebSocket;
  /** All but the replies to its requests. */
  readonly heard: RelayMessage[] = [];
  /** With the closing code. */
  readonly closed: Promise<number>;
  greeting: Answer<'hello'>;
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #waiting = new Map<number, (reply?: RelayMessage) => void>();
  #lastId = 0;

  constructor(url: string, options?: ClientOptions) {
    this.socket = new WebSocket(new URL(SOCKET_PATH, url.replace(/^http/, 'ws')), options);
    this.socket.on('error', () => {});
    this.socket.on('message', (data: Buffer) => {
      const message = readRelayMessage(new Uint8Array(data));
      if (!message) throw new Error('The relay sent something that is not in the protocol.');
      if ('id' in message && message.id !== undefined) this.#waiting.get(message.id)?.(message);
      else this.heard.push(message);
      this.#events.emit('change');
    });
    this.closed = new Promise((resolve) => this.socket.on('close', resolve));
    void this.closed.then(() => {
      for (const settle of this.#waiting.values()) settle();
      this.#events.emit('change');
    });
  }

  all<Type extends RelayMessage['type']>(type: Type) {
    return this.heard.filter((message) => message.type === type) as Extract<RelayMessage, { type: Type }>[];
  }

  /** Waits until it has heard `count` messages of that type, and gives the last of them. */
  async hear<Type extends RelayMessage['type']>(type: Type, count = 1) {
    while (this.all(type).length < count) {
      if (this.socket.readyState === WebSocket.CLOSED) throw new Error(this.all('refused')[0]?.why ?? 'closed');
      await once(this.#events, 'change');
    }
    return this.all(type)[count - 1];
  }

  async ask<Type extends RequestType>(type: Type, body = {} as Asked<Type>): Promise<Answer<Type>> {
    if (this.socket.readyState !== WebSocket.OPEN) throw new Error('closed');
    const id = ++this.#lastId;
    const replied = new Promise<RelayMessage | undefined>((resolve) => this.#waiting.set(id, resolve));
    this.socket.send(writeMessage({ type, id, body } as Request));
    const reply = await replied;
    this.#waiting.delete(id);
    if (reply?.type !== 'answer') throw new Error(reply?.type === 'refused' ? reply.why : 'closed');
    return v.parse(ANSWERS[type], reply.body);
  }

  /** As a writer, unless `fields` has `proof: undefined`. */
  async hello(keys: Keys, fields: Partial<Asked<'hello'>> = {}) {
    const { challenge } = await this.hear('challenge');
    const { writerKey, pass } = keys;
    const hello = { version: PROTOCOL_VERSION, writerKey, pass, proof: keys.prove(challenge), ...fields };
    this.greeting = await this.ask('hello', hello);
    return this;
  }

  async append(record) {
    return (await this.ask('append', { record })).number;
  }

  /** Page by page, to the head. */
  async readAll(after = 0) {
    const records = [];
    for (;;) {
      const page = await this.ask('read', { after: after + records.length });
      records.push(...page.records);
      if (after + records.length >= page.head) return records;
    }
  }

  close() {
    this.socket.terminate();
    return this.closed;
  }
}

/** Makes the share if it is not there. */
export const openWriter = (url: string, keys: Keys, fields?: Partial<Asked<'hello'>>, options?: ClientOptions) =>
  new RawDevice(url, options).hello(keys, { create: {}, ...fields });

export const openReader = (url: string, keys: Keys, fields?: Partial<Asked<'hello'>>) =>
  new RawDevice(url).hello(keys, { proof: undefined, ...fields });
