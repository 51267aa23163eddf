import type { ClientConfig, Pool, PoolClient } from 'pg';
import {
  errorCode,
  type Backend,
  type Database,
  type Dialect,
  type Sql,
  type SqlValue,
  type Work,
} from './database.ts';

const DISK_FULL = '53100';

const DIALECT: Dialect = {
  bytesType: 'bytea',
  lockRows: 'for update',
  takeTurn: `select pg_advisory_xact_lock(hashtext('herenote'))`,
  listedInFirst: '(select json_array_elements_text($1::json))',
};

// Whatever the server's defaults, a commit waits for the disk, and a relay that freezes does not lock a room for ever.
const BEGIN = `begin isolation level read committed;
  set local synchronous_commit = on;
  set local idle_in_transaction_session_timeout = '30s'`;

export const loadPg = async (): Promise<typeof import('pg').default> => (await import('pg')).default;

/** Without the time limits, a server that vanishes leaves requests waiting for ever. */
export function connectionSettings(url: string): ClientConfig {
  return {
    connectionString: url,
    application_name: 'herenote',
    connectionTimeoutMillis: 5000,
    query_timeout: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  };
}

function sqlOn(client: PoolClient): Sql {
  const all = async <Row>(query: string, values: readonly SqlValue[] = []): Promise<Row[]> =>
    (await client.query(query, [...values])).rows as Row[];
  return {
    dialect: DIALECT,
    all,
    get: async <Row>(query: string, values?: readonly SqlValue[]) => (await all<Row>(query, values))[0],
    run: async (statement, values) => {
      await all(statement, values);
    },
  };
}

class PostgresDatabase implements Database {
  readonly #pool: Pool;

  constructor(pool: Pool) {
    this.#pool = pool;
    // A lost connection fails its query, which reports it. With no listener it would also end the process.
    pool.on('error', () => {});
    pool.on('connect', (client) => client.on('error', () => {}));
  }

  async read<Result>(work: Work<Result>): Promise<Result> {
    const client = await this.#pool.connect();
    try {
      const result = await work(sqlOn(client));
      client.release();
      return result;
    } catch (error) {
      // This closes the connection, which may be broken, and so rolls back any transaction.
      client.release(true);
      throw error;
    }
  }

  write<Result>(work: Work<Result>): Promise<Result> {
    return this.read(async (sql) => {
      await sql.run(BEGIN);
      const result = await work(sql);
      await sql.run('commit');
      return result;
    });
  }

  /** Only PostgreSQL's own vacuum can reuse the space of erased rows. */
  scrub(): Promise<boolean> {
    return Promise.resolve(true);
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

async function open(url: string): Promise<Database> {
  const pg = await loadPg();
  const types = new pg.TypeOverrides();
  // The protocol allows no number that a double cannot hold.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return new PostgresDatabase(new pg.Pool({ ...connectionSettings(url), types }));
}

/** The database at a `postgres://` address, which must exist. The relay makes its tables. */
export function postgresBackend(url: string): Backend {
  const { host, pathname } = new URL(url);
  return {
    name: `PostgreSQL at ${host}${pathname}`,
    hasOneConnection: false,
    exists: () => true,
    loadDriver: loadPg,
    open: () => open(url),
    isDiskFull: (error) => errorCode(error) === DISK_FULL,
  };
}
