import type { Channel } from '../channel.ts';
import { MOST_ERASED_FILES } from '../protocol/limits.ts';
import type { Answer, Bytes } from '../protocol/messages.ts';
import { troubleOf } from '../trouble.ts';

type Listed = Answer<'listFiles'>['files'][number];

/** A share's files on the relay, by their paths, as they were when they were last listed. */
export class Shelf {
  readonly #channel: Channel;
  readonly #names = new Map<string, string>();
  #listed = new Map<string, Listed>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  get mayWrite(): boolean {
    return this.#channel.keys.signer !== undefined;
  }

  async list(): Promise<void> {
    const { files } = await this.#channel.connection.ask('listFiles', {});
    this.#listed = new Map(files.map((listed) => [listed.file, listed]));
  }

  async has(path: string): Promise<boolean> {
    const listed = this.#listed.get(await this.#nameOf(path));
    return listed !== undefined && listed.storedParts === listed.partCount;
  }

  /** Goes on from where an earlier try stopped, so that a slow line gets there in the end. */
  async put(path: string, contents: Uint8Array): Promise<void> {
    const name = await this.#nameOf(path);
    try {
      await this.#channel.putFile(name, contents, { firstPart: this.#listed.get(name)?.storedParts });
    } catch (error) {
      // The parts of a file that cannot be finished would keep smaller ones out.
      if (['room-full', 'conflict'].includes(troubleOf(error))) await this.#erase([name]);
      throw error;
    }
  }

  /** Nothing if it is missing, altered or too large. It is then erased, so that a device which has it sends it again. */
  async get(path: string, mostBytes: number): Promise<Bytes | undefined> {
    const name = await this.#nameOf(path);
    const contents = await this.#channel.getFile(name, mostBytes);
    if (!contents && this.mayWrite) await this.#erase([name]);
    return contents;
  }

  /** Spares those that are no older than `sparedMs`. If one turns out to be needed after all, any device that has it sends it again. */
  async eraseExcept(paths: readonly string[], sparedMs: number): Promise<void> {
    const kept = new Set(await Promise.all(paths.map((path) => this.#nameOf(path))));
    const old = [...this.#listed.values()].filter(({ file, ageMs }) => ageMs > sparedMs && !kept.has(file));
    if (old.length > 0) await this.#erase(old.slice(0, MOST_ERASED_FILES).map(({ file }) => file));
  }

  async #erase(files: string[]): Promise<void> {
    await this.#channel.connection.ask('eraseFiles', { files });
  }

  async #nameOf(path: string): Promise<string> {
    const name = this.#names.get(path) ?? (await this.#channel.keys.nameOf(path));
    this.#names.set(path, name);
    return name;
  }
}
