import { decode, encode } from '@msgpack/msgpack';
import * as v from 'valibot';
import type { Channel } from './channel.ts';
import type { Bytes } from './protocol/messages.ts';
import { pause } from './waiting.ts';

export const LONGEST_NAME = 40;
// A relay that is killed cannot say that its sockets have left, so each device says again that it is there.
const REPEAT_MS = 60_000;
const FORGET_MS = 2.5 * REPEAT_MS;

const personSchema = v.object({
  /** The same in all of a browser's tabs. */
  device: v.pipe(v.string(), v.maxLength(64)),
  name: v.pipe(v.string(), v.maxLength(LONGEST_NAME)),
  /** Whether this room is the open one, on a page that is in view. */
  isHere: v.boolean(),
});
const callSchema = v.object({ person: personSchema, isLacking: v.boolean(), wantsAnswer: v.boolean() });

export type Person = v.InferOutput<typeof personSchema>;
type Call = v.InferOutput<typeof callSchema>;

interface PresenceParts {
  readonly channel: Channel;
  readonly self: () => Person;
  /** Whether this device could not read some record, and needs a snapshot. */
  readonly isLacking: () => boolean;
  readonly onLackingPeer: () => void;
  readonly onChange: (others: readonly Person[]) => void;
}

function readCall(plain: Bytes | undefined): Call | undefined {
  try {
    return plain && v.parse(callSchema, decode(plain));
  } catch {
    return undefined;
  }
}

/** Who else is connected to a share. Nothing of it is stored. */
export class Presence {
  readonly #parts: PresenceParts;
  /** By socket. */
  readonly #others = new Map<string, { readonly call: Call; readonly heardAtMs: number }>();
  /** Calls take a moment to open and to seal, and must keep their order. */
  #work: Promise<unknown> = Promise.resolve();

  constructor(parts: PresenceParts) {
    this.#parts = parts;
  }

  /** Lasts as long as the connection. */
  async run(): Promise<void> {
    const { closed } = this.#parts.channel.connection;
    this.call(true);
    for (;;) {
      await pause(REPEAT_MS, closed);
      if (closed.aborted) return;
      this.call();
      for (const [from, { heardAtMs }] of this.#others) {
        if (performance.now() - heardAtMs > FORGET_MS) this.hearLeft(from);
      }
    }
  }

  call(wantsAnswer = false): void {
    const { channel, self, isLacking } = this.#parts;
    const call: Call = { person: self(), isLacking: isLacking(), wantsAnswer };
    this.#inTurn(() => channel.tell(encode(call)));
  }

  hear(from: string, sealed: Bytes): void {
    this.#inTurn(async () => {
      const call = readCall(await this.#parts.channel.openFleeting(sealed));
      if (!call) return;
      if (call.isLacking) this.#parts.onLackingPeer();
      this.#others.set(from, { call, heardAtMs: performance.now() });
      if (call.wantsAnswer) this.call();
      this.#report();
    });
  }

  hearLeft(from: string): void {
    this.#inTurn(async () => {
      if (this.#others.delete(from)) this.#report();
    });
  }

  #inTurn(job: () => Promise<void>): void {
    // A call that is lost is made up for by the next.
    this.#work = this.#work.then(job).catch(() => {});
  }

  #report(): void {
    const { channel, self, onChange } = this.#parts;
    const people = Array.from(this.#others.values(), ({ call }) => call.person);
    const here = people.filter(({ device, isHere }) => isHere && device !== self().device);
    if (!channel.connection.closed.aborted) onChange([...new Map(here.map((each) => [each.device, each])).values()]);
  }
}
