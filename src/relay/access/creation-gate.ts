import type { Asked, Bytes } from '../../sharing/protocol/messages.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import type { Store } from '../storage/store.ts';
import type { Caller } from './caller.ts';
import { isSameSecret, permitFor, storedToken } from './host-token.ts';
import { TokenBucket } from './token-bucket.ts';

// Enough for a person's slips of the thumb.
const GUESS_BURST = 10;
const GUESSES_PER_SECOND = 1 / 60;
const MOST_GUESSERS = 10_000;

type Credentials = NonNullable<Asked<'hello'>['create']>;

/** Decides who may make a share, and so use the host's disk. */
export class CreationGate {
  readonly #store: Store;
  readonly #log: Log;
  readonly #guessesByAddress = new Map<string, TokenBucket>();
  #token: string | undefined;

  /** Without a token, it uses the one in the database. */
  constructor(store: Store, log: Log, token: string | undefined) {
    this.#store = store;
    this.#log = log;
    this.#token = token;
  }

  async permitFor(share: string): Promise<Bytes> {
    this.#token ??= await storedToken(this.#store);
    return permitFor(this.#token, share);
  }

  /** Throws `Refused` unless the caller is local, or has the token or this share's permit. */
  async demandRight(caller: Caller, share: string, { token: guess, permit }: Credentials): Promise<void> {
    if (caller.isLocal) return;
    // Without a database nobody has been shown a token, and a stranger's guess must not make one.
    if (this.#store.exists) this.#token ??= await storedToken(this.#store);
    const token = this.#token;
    if (token === undefined) throw new Refused('token');
    if (permit && isSameSecret(permit, permitFor(token, share))) return;
    if (!guess) throw new Refused('token');

    const guesses = this.#guessesOf(caller.address);
    if (guesses.isEmpty) throw new Refused('too-fast');
    if (isSameSecret(guess.trim(), token)) return;
    guesses.take();
    this.#log.warn(`A wrong token came from ${caller.address}.`);
    throw new Refused('token');
  }

  #guessesOf(address: string): TokenBucket {
    const known = this.#guessesByAddress.get(address);
    if (known) return known;
    const [oldest] = this.#guessesByAddress.keys();
    if (oldest !== undefined && this.#guessesByAddress.size >= MOST_GUESSERS) this.#guessesByAddress.delete(oldest);
    const guesses = new TokenBucket(GUESSES_PER_SECOND, GUESS_BURST);
    this.#guessesByAddress.set(address, guesses);
    return guesses;
  }
}
