import { expect } from 'vitest';
import { hex } from '../../src/sharing/protocol/bytes.ts';
import type { SealedPart } from '../../src/sharing/protocol/messages.ts';
import { openWriter, type Keys, type RawDevice } from '../drivers/relay-device.ts';
import { comparable, outcomeOf, times } from './site.ts';

const IN_FLIGHT = 4;

/** Writes to a share, and remembers all that the relay has acknowledged, to hold it to that after a fault. */
export class Ledger {
  readonly #keys: Keys;
  readonly #signatures = new Map<number, string>();
  readonly #parts: SealedPart[] = [];
  readonly #unanswered = new Set<ReturnType<Keys['record']>>();
  #sentRecords = 0;

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  /** Keeps several writes under way until each is refused or cut off. After `count` answers, it calls `strike`. */
  async writeThrough(device: RawDevice, count: number, strike: () => unknown) {
    let answered = 0;
    let struck: unknown;
    const keepWriting = async (isForFiles: boolean) => {
      for (;;) {
        await (isForFiles ? this.#putFile(device) : this.#append(device, this.#newRecord()));
        if (++answered === count) struck = strike();
      }
    };
    const outcomes = await Promise.all(times(IN_FLIGHT, (index) => outcomeOf(keepWriting(index === 0))));
    await struck;
    expect(answered, `answers before ${outcomes.join()}`).toBeGreaterThanOrEqual(count);
    return outcomes;
  }

  /** Sends again what had no answer, as a device would. Then the log must have each record once, where it was said to be. */
  async audit(url: string) {
    const device = await openWriter(url, this.#keys, { create: undefined });
    for (const record of this.#unanswered) await this.#append(device, record);
    const log = (await device.readAll()).map(({ signature }) => hex(signature));
    expect(log).toHaveLength(this.#sentRecords);
    expect(new Map(log.map((signature, index) => [index + 1, signature]))).toEqual(this.#signatures);
    for (const part of this.#parts) {
      expect(comparable((await device.ask('getPart', part)).part)).toEqual(comparable(part));
    }
    return device;
  }

  #newRecord() {
    this.#sentRecords++;
    return this.#keys.record({ bytes: this.#sentRecords % 5 ? 60 : 9000 });
  }

  async #append(device: RawDevice, record) {
    this.#unanswered.add(record);
    this.#signatures.set(await device.append(record), hex(record.signature));
    this.#unanswered.delete(record);
  }

  async #putFile(device: RawDevice) {
    const part = this.#keys.part({ bytes: 30_000 });
    await device.ask('putPart', { part });
    this.#parts.push(part);
  }
}
