import type { Connection } from './connection.ts';
import type { Keys } from './keys.ts';
import { hex, joinBytes } from './protocol/bytes.ts';
import { MOST_PARTS, PART_BYTES } from './protocol/limits.ts';
import type { Asked, Bytes, SealedRecord } from './protocol/messages.ts';
import { fleetingLabel, partLabel, recordLabel } from './protocol/signed.ts';
import { SharingError, troubleOf } from './trouble.ts';

// The records that have been opened early, or were written here, and have not yet been read from the log.
const MOST_REMEMBERED = 64;

/** By file: the parts that had come when a connection failed. */
export type Downloads = Map<string, { partCount: number; readonly parts: Bytes[] }>;

interface Sealed {
  readonly sealed: Bytes;
  readonly signature: Bytes;
}

interface FileOptions extends Pick<Asked<'putPart'>, 'holds'> {
  /** For a file whose earlier parts are there already. */
  readonly firstPart?: number;
}

/** Encrypts and signs all that goes over a connection, and checks all that comes. Nothing else sends contents. */
export class Channel {
  readonly connection: Connection;
  readonly keys: Keys;
  readonly #remembered = new Map<string, Promise<Uint8Array | undefined>>();

  readonly #downloads: Downloads;

  constructor(connection: Connection, keys: Keys, downloads: Downloads = new Map()) {
    this.#downloads = downloads;
    this.connection = connection;
    this.keys = keys;
  }

  /**
   * Resolves to the record's number, once the relay has it on disk. `covers` makes it a snapshot. An update that is
   * longer than a part must have been put in a `file`.
   */
  async append(update: Uint8Array, { covers, file }: Pick<SealedRecord, 'covers' | 'file'>): Promise<number> {
    const sealed = await this.#seal(recordLabel(this.keys.id, { covers, file }), file ? new Uint8Array() : update);
    const record = { covers, file, ...sealed };
    void this.#remember(record, Promise.resolve(update));
    const { number } = await this.connection.ask('append', { record });
    return number;
  }

  /** A record's update. Nothing if it was altered, or is another share's. */
  openRecord(record: SealedRecord): Promise<Uint8Array | undefined> {
    const key = this.#keyOf(record);
    const known = this.#remembered.get(key);
    this.#remembered.delete(key);
    return known ?? this.#openRecord(record);
  }

  /** As `openRecord`, for one that will come again. */
  openEarly(record: SealedRecord): Promise<Uint8Array | undefined> {
    return record.file ? Promise.resolve(undefined) : this.#remember(record, this.#openRecord(record));
  }

  /** One part at a time, so that an edit never waits for long. */
  async putFile(file: string, contents: Uint8Array, { firstPart = 0, holds }: FileOptions): Promise<void> {
    const partCount = Math.max(1, Math.ceil(contents.length / PART_BYTES));
    if (partCount > MOST_PARTS) throw new SharingError('too-large');
    for (let index = firstPart; index < partCount; index++) {
      const place = { file, index, partCount };
      const plain = contents.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
      const sealed = await this.#seal(partLabel(this.keys.id, place), plain);
      await this.connection.ask('putPart', { part: { ...place, ...sealed }, holds });
    }
  }

  /** Nothing if it is missing or altered, or has far more than `mostBytes`. It goes on from where it was cut off. */
  async getFile(file: string, mostBytes = Infinity): Promise<Bytes | undefined> {
    const download = this.#downloads.get(file) ?? { partCount: 1, parts: [] };
    const { parts } = download;
    this.#downloads.delete(file);
    while (parts.length < download.partCount) {
      const index = parts.length;
      const answer = await this.connection.ask('getPart', { file, index }).catch((error: unknown) => {
        if (troubleOf(error) === 'gone') return;
        this.#downloads.set(file, download);
        throw error;
      });
      if (!answer) return undefined;
      if (index === 0) download.partCount = answer.part.partCount;
      const { partCount } = download;
      const plain = await this.#open(partLabel(this.keys.id, { file, index, partCount }), answer.part);
      if (!plain || (partCount - 1) * PART_BYTES > mostBytes) return undefined;
      parts.push(plain);
    }
    return joinBytes(parts);
  }

  /** To those who are connected now. It is not signed, because readers send these too. */
  async tell(plain: Uint8Array): Promise<void> {
    await this.connection.ask('fleeting', { sealed: await this.keys.seal(fleetingLabel(this.keys.id), plain) });
  }

  openFleeting(sealed: Bytes): Promise<Bytes | undefined> {
    return this.keys.open(fleetingLabel(this.keys.id), sealed);
  }

  #keyOf({ signature, covers, file, sealed }: SealedRecord): string {
    return `${hex(signature)} ${covers} ${file} ${sealed.length}`;
  }

  #remember(record: SealedRecord, update: Promise<Uint8Array | undefined>): Promise<Uint8Array | undefined> {
    const [oldest] = this.#remembered.keys();
    if (oldest && this.#remembered.size >= MOST_REMEMBERED) this.#remembered.delete(oldest);
    this.#remembered.set(this.#keyOf(record), update);
    return update;
  }

  async #openRecord(record: SealedRecord): Promise<Uint8Array | undefined> {
    const plain = await this.#open(recordLabel(this.keys.id, record), record);
    return plain && record.file ? this.getFile(record.file) : plain;
  }

  async #seal(label: Bytes, plain: Uint8Array): Promise<Sealed> {
    if (!this.keys.signer) throw new SharingError('forbidden');
    const sealed = await this.keys.seal(label, plain);
    return { sealed, signature: await this.keys.signer.sign(joinBytes([label, sealed])) };
  }

  /** A reader has the cipher's key too, so only the signature shows that a writer made it. */
  async #open(label: Bytes, { sealed, signature }: Sealed): Promise<Bytes | undefined> {
    const verifying = this.keys.verify(joinBytes([label, sealed]), signature);
    const [isSigned, plain] = await Promise.all([verifying, this.keys.open(label, sealed)]);
    return isSigned ? plain : undefined;
  }
}
