import * as v from 'valibot';
import type { Keys } from './keys.ts';
import {
  ANSWERS,
  PROTOCOL_VERSION,
  type Answer,
  type Asked,
  type Bytes,
  type RelayMessage,
  type Request,
  type RequestType,
} from './protocol/messages.ts';
import { signedOfChallenge } from './protocol/signed.ts';
import { readRelayMessage, writeMessage } from './protocol/wire.ts';
import type { Network, Socket } from './surroundings.ts';
import { SharingError, isEnding, troubleOf, type Trouble } from './trouble.ts';
import { Backoff, pause } from './waiting.ts';

// Proxies close a socket that has been quiet for a minute, and a page cannot tell a dead one from a quiet one.
const PING_MS = 20_000;
export const FIRST_PATIENCE_MS = 15_000;

/** What a relay says without being asked. */
export type Push = Extract<RelayMessage, { type: 'records' | 'early' | 'file' | 'fleeting' | 'left' }>;

interface Awaited {
  resolve(body: unknown): void;
  reject(error: SharingError): void;
}

/** The id under which the relay's first message is awaited. No request has it. */
const CHALLENGE = -1;

/** One socket to a relay, for one share. Every call rejects with a `SharingError`. */
export class Connection {
  onPush: (push: Push) => void = () => {};
  readonly #socket: Socket;
  readonly #keys: Keys;
  readonly #patienceMs: number;
  readonly #closing = new AbortController();
  readonly #awaited = new Map<number, Awaited>();
  readonly #challenge: Promise<unknown>;
  #nextId = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Aborted once it has closed, with a `SharingError` as the reason. */
  readonly closed = this.#closing.signal;

  /** It closes itself if the relay says nothing for `patienceMs` while an answer is due. */
  constructor(network: Network, keys: Keys, patienceMs = FIRST_PATIENCE_MS) {
    this.#keys = keys;
    this.#patienceMs = patienceMs;
    this.#socket = network.openSocket();
    this.#socket.binaryType = 'arraybuffer';
    this.#socket.onmessage = ({ data }: MessageEvent<unknown>) => this.#hear(data);
    this.#socket.onclose = () => this.close();
    this.#socket.onerror = () => this.close();
    this.#challenge = this.#await(CHALLENGE);
  }

  /** Call it at once, and before anything else. */
  async greet(extras: Pick<Asked<'hello'>, 'cursor' | 'create'> = {}): Promise<Answer<'hello'>> {
    const { id, writerKey, pass, signer } = this.#keys;
    const challenge = (await this.#challenge) as Bytes;
    const proof = await signer?.sign(signedOfChallenge(id, challenge));
    return this.#askOnce('hello', { version: PROTOCOL_VERSION, writerKey, pass, proof, ...extras });
  }

  /** If the relay finds this too soon, it is asked again a little later. */
  async ask<Type extends RequestType>(type: Type, body: Asked<Type>): Promise<Answer<Type>> {
    const backoff = new Backoff(100, 10_000);
    for (;;) {
      try {
        return await this.#askOnce(type, body);
      } catch (error) {
        if (troubleOf(error) !== 'too-fast' || this.closed.aborted) throw error;
        await pause(backoff.nextMs(), this.closed);
      }
    }
  }

  close(why: Trouble = 'unreachable'): void {
    if (this.closed.aborted) return;
    const error = new SharingError(why);
    clearTimeout(this.#timer);
    this.#closing.abort(error);
    this.#socket.close();
    for (const awaited of this.#awaited.values()) awaited.reject(error);
  }

  async #askOnce<Type extends RequestType>(type: Type, body: Asked<Type>): Promise<Answer<Type>> {
    this.closed.throwIfAborted();
    const id = this.#nextId++;
    this.#socket.send(writeMessage({ type, id, body } as Request));
    const answer = v.safeParse(ANSWERS[type], await this.#await(id));
    if (!answer.success) this.close('malformed');
    if (!answer.success) throw new SharingError('malformed');
    return answer.output;
  }

  #await(id: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#awaited.set(id, { resolve, reject });
      if (this.#awaited.size === 1) this.#watch();
    });
  }

  #watch(): void {
    clearTimeout(this.#timer);
    if (this.closed.aborted) return;
    const ping = (): void => void this.ask('ping', {}).catch(() => this.close());
    if (this.#awaited.size > 0) this.#timer = setTimeout(() => this.close('silent'), this.#patienceMs);
    else this.#timer = setTimeout(ping, PING_MS);
  }

  #take(id: number): Awaited | undefined {
    const awaited = this.#awaited.get(id);
    this.#awaited.delete(id);
    return awaited;
  }

  #hear(data: unknown): void {
    if (this.closed.aborted) return;
    const message = data instanceof ArrayBuffer ? readRelayMessage(new Uint8Array(data)) : undefined;
    if (!message) return this.close('malformed');
    if (message.type === 'challenge') {
      if (message.version !== PROTOCOL_VERSION) return this.close('version');
      this.#take(CHALLENGE)?.resolve(message.challenge);
    } else if (message.type === 'answer') {
      this.#take(message.id)?.resolve(message.body);
    } else if (message.type === 'refused') {
      if (message.id === undefined || isEnding(message.why)) return this.close(message.why);
      this.#take(message.id)?.reject(new SharingError(message.why));
    } else {
      this.onPush(message);
    }
    this.#watch();
  }
}
