import type { Ending, Refusal } from './protocol/messages.ts';

/**
 * Why sharing cannot go on for now. Besides the relay's refusals:
 * - `unreachable`, `silent`: the connection failed or closed, or nothing came over it for too long.
 * - `unreadable`: a record was altered, or holds what a room may not. `incomplete`: the log lacks a change that others build on.
 * - `too-large`: a change is more than a file can hold. `device`: something failed here, such as storage.
 */
export type Trouble = Refusal | 'unreachable' | 'silent' | 'unreadable' | 'incomplete' | 'too-large' | 'device';

/** Its message never holds a key or a word of a note. */
export class SharingError extends Error {
  override readonly name = 'SharingError';
  readonly trouble: Trouble;

  constructor(trouble: Trouble) {
    super(`Sharing stopped: ${trouble}.`);
    this.trouble = trouble;
  }
}

export const troubleOf = (error: unknown): Trouble => (error instanceof SharingError ? error.trouble : 'device');

export const isEnding = (trouble: Trouble): trouble is Ending => ['stopped', 'withdrawn', 'renewed'].includes(trouble);
