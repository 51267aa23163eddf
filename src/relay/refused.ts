import type { Refusal } from '../sharing/protocol/messages.ts';

/** Ends the handling of a request. The device is told why, and the relay has nothing to log. */
export class Refused extends Error {
  readonly why: Refusal;

  constructor(why: Refusal, options?: ErrorOptions) {
    super(`Refused: ${why}`, options);
    this.why = why;
  }
}
