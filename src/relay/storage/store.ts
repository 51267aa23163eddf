import { describeError, type Log } from '../log.ts';
import { Refused } from '../refused.ts';
import type { Backend, Database, Sql, Work } from './database.ts';
import { migrate } from './schema.ts';

// The first write of a group waits for the last.
const MOST_GROUPED = 64;
// A backup that is being made, or a full disk, keeps erased rows from being scrubbed for a while.
const SCRUB_AGAIN_MS = 1000;

interface Job {
  readonly kind: 'read' | 'write';
  /** Does the work, and gives a function that tells the caller, to be called once it is safe to. */
  readonly run: (sql: Sql) => Promise<() => void>;
  readonly fail: (refused: Refused) => void;
}

/** The next job, and if it writes, the writes that follow it. */
function takeGroup(queue: Job[]): Job[] {
  const next = queue.slice(0, MOST_GROUPED);
  const firstOther = next.findIndex(({ kind }) => kind !== 'write');
  return queue.splice(0, firstOther < 0 ? next.length : Math.max(1, firstOther));
}

/**
 * Runs work on the database, which it opens at first use. One share's work runs in the order in which it was given,
 * and writes that have waited together share a commit. Work that is about no share gives `''` for it.
 *
 * Work may throw `Refused`, but only before it has changed anything, since the others of its group are still committed.
 * Any other failure is logged, and becomes a refusal too.
 */
export class Store {
  readonly #backend: Backend;
  readonly #log: Log;
  readonly #queues = new Map<string, Job[]>();
  readonly #draining = new Set<Promise<void>>();
  #database: Promise<Database> | undefined;
  #nextScrub: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(backend: Backend, log: Log) {
    this.#backend = backend;
    this.#log = log;
  }

  /** False until some work has made the database. */
  get exists(): boolean {
    return this.#database !== undefined || this.#backend.exists();
  }

  read<Result>(share: string, work: Work<Result>): Promise<Result> {
    return this.#enqueue(share, 'read', work);
  }

  /** Resolves once the work is on disk. */
  write<Result>(share: string, work: Work<Result>): Promise<Result> {
    return this.#enqueue(share, 'write', work);
  }

  /** Clears the database's files of what has been erased. If that cannot be done now, it keeps trying by itself. */
  async scrub(): Promise<void> {
    const isDone = await this.#enqueue('', 'read', async () => (await this.#database)?.scrub()).catch(() => false);
    if (isDone || this.#isClosed) return;
    clearTimeout(this.#nextScrub);
    this.#nextScrub = setTimeout(() => void this.scrub(), SCRUB_AGAIN_MS).unref();
  }

  /** Whether the database answers, or could be made. It does not make it. */
  async isHealthy(): Promise<boolean> {
    try {
      await this.#backend.loadDriver();
      if (this.exists) await this.read('', (sql) => sql.get('select version from schema_version'));
      return true;
    } catch (error) {
      if (!(error instanceof Refused)) this.#report(error);
      return false;
    }
  }

  /** Finishes the work that it has been given, and refuses any more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#draining);
    await (await this.#database)?.close();
  }

  #enqueue<Result>(share: string, kind: Job['kind'], work: Work<Result>): Promise<Result> {
    if (this.#isClosed) return Promise.reject(new Refused('unavailable'));
    return new Promise((resolve, reject) => {
      const run = async (sql: Sql): Promise<() => void> => {
        try {
          const result = await work(sql);
          return () => resolve(result);
        } catch (error) {
          if (error instanceof Refused) return () => reject(error);
          throw error;
        }
      };
      this.#add(this.#backend.hasOneConnection ? '' : share, { kind, run, fail: reject });
    });
  }

  #add(key: string, job: Job): void {
    const waiting = this.#queues.get(key);
    if (waiting) {
      waiting.push(job);
      return;
    }
    const queue = [job];
    this.#queues.set(key, queue);
    const draining = this.#drain(key, queue).finally(() => this.#draining.delete(draining));
    this.#draining.add(draining);
  }

  async #drain(key: string, queue: Job[]): Promise<void> {
    while (queue.length > 0) await this.#runOrFail(takeGroup(queue), queue);
    this.#queues.delete(key);
  }

  async #runOrFail(group: readonly Job[], waiting: Job[]): Promise<void> {
    try {
      for (const tell of await this.#run(group)) tell();
    } catch (cause) {
      const isDiskFull = this.#backend.isDiskFull(cause);
      if (isDiskFull && group.length > 1) {
        // One room's picture must not fail another's words, which may still fit.
        for (const job of group) await this.#runOrFail([job], waiting);
        return;
      }
      this.#report(cause);
      // If the database cannot be reached, each job that waits would take its own seconds to find that out.
      const failed = isDiskFull ? group : [...group, ...waiting.splice(0)];
      for (const { fail } of failed) fail(new Refused(isDiskFull ? 'disk-full' : 'unavailable', { cause }));
    }
  }

  async #run(group: readonly Job[]): Promise<(() => void)[]> {
    this.#database ??= this.#open().catch((error: unknown) => {
      this.#database = undefined;
      throw error;
    });
    const database = await this.#database;
    const runAll = async (sql: Sql): Promise<(() => void)[]> => {
      const tellers = [];
      for (const { run } of group) tellers.push(await run(sql));
      return tellers;
    };
    return group[0]?.kind === 'write' ? database.write(runAll) : database.read(runAll);
  }

  async #open(): Promise<Database> {
    const database = await this.#backend.open();
    try {
      await migrate(database);
    } catch (error) {
      await database.close();
      throw error;
    }
    // The last run may have been killed between erasing and scrubbing.
    void this.scrub();
    return database;
  }

  #report(error: unknown): void {
    this.#log.warn(`The relay cannot use ${this.#backend.name}: ${describeError(error)}`);
  }
}
