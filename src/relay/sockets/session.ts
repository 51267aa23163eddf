import { randomBytes } from '../../sharing/protocol/bytes.ts';
import {
  PROTOCOL_VERSION,
  type Asked,
  type Ending,
  type Refusal,
  type Request,
} from '../../sharing/protocol/messages.ts';
import { readRequest } from '../../sharing/protocol/wire.ts';
import type { Caller } from '../access/caller.ts';
import { TokenBucket } from '../access/token-bucket.ts';
import { describeError } from '../log.ts';
import { Refused } from '../refused.ts';
import { greet } from './greeting.ts';
import { Member } from './member.ts';
import type { Peer } from './peer.ts';
import type { Services } from './services.ts';

// What a request costs in memory while it waits, apart from its own bytes.
const REQUEST_BYTES = 1000;
// A device that goes on this far past its limit is not listening to refusals.
const MOST_IGNORED_REFUSALS = 2000;

type State =
  | { kind: 'challenged' }
  | { kind: 'greeting'; done: Promise<void> }
  | { kind: 'member'; member: Member }
  | { kind: 'ended'; why: Ending }
  | { kind: 'closed' };

/** One socket's conversation: the challenge, a hello, and then requests within the limits. */
export class Session {
  readonly #services: Services;
  readonly #peer: Peer;
  readonly #caller: Caller;
  readonly #challenge = randomBytes(32);
  readonly #requests: TokenBucket;
  readonly #refusals: TokenBucket;
  #state: State = { kind: 'challenged' };
  #deadline: NodeJS.Timeout | undefined;
  #waitingBytes = 0;

  constructor(services: Services, peer: Peer, caller: Caller) {
    const { requestsPerSecond, requestBurst } = services.limits;
    this.#services = services;
    this.#peer = peer;
    this.#caller = caller;
    this.#requests = new TokenBucket(requestsPerSecond, requestBurst);
    this.#refusals = new TokenBucket(requestsPerSecond, MOST_IGNORED_REFUSALS);
    this.#dismissLater('malformed');
    peer.send({ type: 'challenge', version: PROTOCOL_VERSION, challenge: this.#challenge });
  }

  receive(bytes: Uint8Array): void {
    if (!this.#peer.isOpen) return;
    const request = readRequest(bytes);
    if (!request) return this.#peer.dismiss('malformed');
    if (this.#state.kind === 'challenged') {
      if (request.type !== 'hello') return this.#refuseAndClose(request.id, 'malformed');
      clearTimeout(this.#deadline);
      this.#state = { kind: 'greeting', done: this.#greet(request.id, request.body) };
      return;
    }
    if (this.#waitingBytes <= this.#services.limits.bufferBytes && this.#requests.take()) {
      void this.#serve(request, bytes.length + REQUEST_BYTES);
    } else if (this.#refusals.take()) {
      this.#peer.send({ type: 'refused', id: request.id, why: 'too-fast' });
    } else {
      this.#peer.dismiss('too-fast');
    }
  }

  /** The socket has closed. */
  end(): void {
    this.#leaveFor({ kind: 'closed' });
    clearTimeout(this.#deadline);
  }

  #leaveFor(state: State): void {
    if (this.#state.kind === 'member') this.#state.member.leave();
    this.#state = state;
  }

  /** A socket that is in no share may not stay. */
  #dismissLater(why: Refusal): void {
    this.#deadline = setTimeout(() => this.#peer.dismiss(why), this.#services.limits.helloMs);
  }

  #refuseAndClose(id: number, why: Refusal): void {
    this.#peer.send({ type: 'refused', id, why });
    this.#peer.close();
  }

  async #greet(id: number, hello: Asked<'hello'>): Promise<void> {
    const { channels, limits } = this.#services;
    try {
      const greeting = await greet(this.#services, this.#caller, this.#challenge, hello);
      if (!this.#peer.isOpen) return;
      if (channels.socketsOf(greeting.share.id) >= limits.socketsPerRoom) throw new Refused('busy');
      this.#peer.send({ type: 'answer', id, body: greeting.answer });
      this.#state = { kind: 'member', member: new Member(this.#services, this.#peer, greeting) };
    } catch (error) {
      this.#refuseAndClose(id, this.#refusalFor(error));
    }
  }

  async #serve(request: Request, costBytes: number): Promise<void> {
    this.#waitingBytes += costBytes;
    try {
      if (this.#state.kind === 'greeting') await this.#state.done;
      if (this.#state.kind === 'ended') throw new Refused(this.#state.why);
      if (this.#state.kind !== 'member') return;
      const body = await this.#state.member.answer(request);
      this.#peer.send({ type: 'answer', id: request.id, body });
      if (request.type === 'end' && this.#peer.isOpen) {
        this.#leaveFor({ kind: 'ended', why: request.body.why });
        this.#dismissLater(request.body.why);
      }
    } catch (error) {
      this.#peer.send({ type: 'refused', id: request.id, why: this.#refusalFor(error) });
    } finally {
      this.#waitingBytes -= costBytes;
    }
  }

  #refusalFor(error: unknown): Refusal {
    if (error instanceof Refused) return error.why;
    this.#services.log.warn(`A request failed: ${describeError(error)}`);
    return 'unavailable';
  }
}
