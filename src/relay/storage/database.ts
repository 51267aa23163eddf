// What the relay needs of a database. Its queries are written once, in the SQL that SQLite and PostgreSQL share.

export type SqlValue = string | number | Uint8Array | null;

/** The little in which the two differ. */
export interface Dialect {
  readonly bytesType: string;
  /** Ends a `select`, to keep other relays from changing its rows until the transaction ends. */
  readonly lockRows: string;
  /** A statement that makes every other relay that runs it wait until the transaction ends. */
  readonly takeTurn: string;
  /** A subquery for the strings in parameter $1, which is a JSON array. */
  readonly listedInFirst: string;
}

/** A connection. Parameters are written $1, $2 and so on. */
export interface Sql {
  readonly dialect: Dialect;
  run(statement: string, values?: readonly SqlValue[]): Promise<void>;
  get<Row>(query: string, values?: readonly SqlValue[]): Promise<Row | undefined>;
  all<Row>(query: string, values?: readonly SqlValue[]): Promise<Row[]>;
}

export type Work<Result> = (sql: Sql) => Promise<Result>;

export interface Database {
  /** With no transaction. */
  read<Result>(work: Work<Result>): Promise<Result>;
  /** In one transaction, which is on disk before this resolves. */
  write<Result>(work: Work<Result>): Promise<Result>;
  /** Removes what is left in the database's files of erased rows, as far as it can. False if it must be tried again. */
  scrub(): Promise<boolean>;
  close(): Promise<void>;
}

/** A database that may not have been opened, or even made. */
export interface Backend {
  /** For the log, so without a password. */
  readonly name: string;
  readonly hasOneConnection: boolean;
  exists(): boolean;
  /** Loads the driver without opening anything. Throws if it cannot. */
  loadDriver(): Promise<unknown>;
  /** Makes the database if it does not exist. */
  open(): Promise<Database>;
  isDiskFull(error: unknown): boolean;
}

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
