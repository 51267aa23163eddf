import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describeError } from '../log.ts';
import {
  errorCode,
  type Backend,
  type Database,
  type Dialect,
  type Sql,
  type SqlValue,
  type Work,
} from './database.ts';

// A backup, --show-token or a second relay may hold the lock for a moment.
const BUSY_MS = 5000;
// SQLite's own waiting holds up a thread, so it is kept short and repeated.
const RETRY_MS = 20;
const CHECKPOINT = 'pragma wal_checkpoint(truncate)';

const DIALECT: Dialect = {
  bytesType: 'blob',
  // Every transaction here has the whole database to itself.
  lockRows: '',
  takeTurn: 'select 1',
  listedInFirst: '(select value from json_each($1))',
};

/** libsql's own types are `any`. A lone Buffer for `values` aborts the process, so they are always an array. */
interface Statement {
  run(values: readonly SqlValue[]): unknown;
  get(values: readonly SqlValue[]): unknown;
  all(values: readonly SqlValue[]): Promise<Record<string, unknown>[]>;
}

export interface Connection {
  readonly inTransaction: boolean;
  exec(statements: string): Promise<void>;
  prepare(statement: string): Promise<Statement>;
  close(): void;
}

type Driver = new (file: string) => Connection;

/** The driver with promises, whose commit waits for the disk on another thread while sockets are served. */
async function loadDriver(): Promise<Driver> {
  try {
    return (await import('libsql/promise')).default as unknown as Driver;
  } catch (cause) {
    const way = 'Install Herenote again with its optional packages, or use --database.';
    throw new Error(`SQLite cannot be loaded on this machine (${describeError(cause)}). ${way}`, { cause });
  }
}

export async function connectToFile(file: string): Promise<Connection> {
  const Libsql = await loadDriver();
  const connection = new Libsql(file);
  await connection.exec(`pragma busy_timeout = ${RETRY_MS}`);
  return connection;
}

/** For a statement that takes a lock, which another process may hold. */
export async function execWhenFree(connection: Connection, statement: string): Promise<void> {
  const deadlineMs = performance.now() + BUSY_MS;
  for (;;) {
    try {
      return await connection.exec(statement);
    } catch (error) {
      if (!errorCode(error).startsWith('SQLITE_BUSY') || performance.now() > deadlineMs) throw error;
      await pause(RETRY_MS);
    }
  }
}

export const databaseFileIn = (folder: string): string => join(folder, 'relay.sqlite');

class SqliteDatabase implements Database, Sql {
  readonly dialect = DIALECT;
  readonly #connection: Connection;
  readonly #statements = new Map<string, Statement>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async run(statement: string, values: readonly SqlValue[] = []): Promise<void> {
    (await this.#prepare(statement)).run(values);
  }

  async get<Row>(query: string, values: readonly SqlValue[] = []): Promise<Row | undefined> {
    return (await this.#prepare(query)).get(values) as Row | undefined;
  }

  async all<Row>(query: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    const rows = await (await this.#prepare(query)).all(values);
    // Unlike `get`, this gives bytes as an ArrayBuffer.
    for (const row of rows) {
      for (const [column, value] of Object.entries(row)) {
        if (value instanceof ArrayBuffer) row[column] = new Uint8Array(value);
      }
    }
    return rows as Row[];
  }

  read<Result>(work: Work<Result>): Promise<Result> {
    return work(this);
  }

  async write<Result>(work: Work<Result>): Promise<Result> {
    await execWhenFree(this.#connection, 'begin immediate');
    try {
      const result = await work(this);
      await this.#connection.exec('commit');
      return result;
    } catch (error) {
      // After some faults, such as a full disk, SQLite has rolled back already.
      if (this.#connection.inTransaction) await this.#connection.exec('rollback');
      throw error;
    }
  }

  /** `secure_delete` writes zeros over erased rows, but the write-ahead log still has their pages as they were. */
  async scrub(): Promise<boolean> {
    // The first does the work on another thread, but cannot say whether a reader stood in its way.
    await this.#connection.exec(CHECKPOINT);
    return (await this.get<{ busy: number }>(CHECKPOINT))?.busy === 0;
  }

  async close(): Promise<void> {
    // libsql closes the file only once its statements are collected. Leaving WAL mode makes it one whole file now.
    // That fails, and need not be done, while another process has it open.
    await this.#connection.exec('pragma journal_mode = delete').catch(() => {});
    this.#connection.close();
  }

  async #prepare(text: string): Promise<Statement> {
    const statement = this.#statements.get(text) ?? (await this.#connection.prepare(text.replaceAll('$', '?')));
    this.#statements.set(text, statement);
    return statement;
  }
}

async function open(file: string): Promise<Database> {
  await loadDriver();
  if (!existsSync(file)) {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    // It will hold the host's token, and SQLite would let every user read it.
    await writeFile(file, '', { flag: 'a', mode: 0o600 });
  }
  const connection = await connectToFile(file);
  try {
    await execWhenFree(connection, 'pragma journal_mode = wal');
    // Without `fullfsync`, macOS says that a write is on disk while it is still in the drive's cache.
    await execWhenFree(connection, 'pragma synchronous = full; pragma fullfsync = on; pragma secure_delete = on');
  } catch (error) {
    connection.close();
    throw error;
  }
  return new SqliteDatabase(connection);
}

/** One file in the folder. Neither is made until the database is opened. */
export function sqliteBackend(folder: string): Backend {
  const file = databaseFileIn(folder);
  return {
    name: file,
    hasOneConnection: true,
    exists: () => existsSync(file),
    loadDriver,
    open: () => open(file),
    // SQLite reports a quota, or a limit on a file's size, only as a write that failed.
    isDiskFull: (error) => /^(SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE)|ENOSPC|EDQUOT)$/.test(errorCode(error)),
  };
}
