import type { Database, Dialect } from './database.ts';

/** The statements that take the schema from one version to the next. */
export type Migration = (dialect: Dialect) => readonly string[];

/** The schema's version is how many of these have run. Add to the list, and never change what has been released. */
export const MIGRATIONS: readonly Migration[] = [
  ({ bytesType }) => [
    'create table settings (name text primary key, value text not null)',
    `create table shares (
      id text primary key,
      epoch text not null,
      predecessors integer not null,
      ending text,
      head bigint not null default 0,
      covered bigint not null default 0,
      erased bigint not null default 0,
      bytes bigint not null default 0,
      files integer not null default 0,
      arrivals bigint not null default 0
    )`,
    `create table records (
      share text not null,
      number bigint not null,
      covers bigint,
      file text,
      bytes integer not null,
      signature ${bytesType} not null,
      sealed ${bytesType} not null,
      primary key (share, number)
    )`,
    'create unique index records_by_signature on records (share, signature)',
    'create index records_by_file on records (share, file) where file is not null',
    `create table files (
      share text not null,
      file text not null,
      part_count integer not null,
      stored_parts integer not null,
      bytes bigint not null,
      touched_at_ms bigint not null,
      arrival bigint,
      primary key (share, file)
    )`,
    `create table parts (
      share text not null,
      file text not null,
      number integer not null,
      signature ${bytesType} not null,
      sealed ${bytesType} not null,
      primary key (share, file, number)
    )`,
  ],
];

/** Brings the schema up to date, wholly or not at all. Throws if a newer release has been here. */
export function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  return database.write(async (sql) => {
    await sql.get(sql.dialect.takeTurn);
    await sql.run('create table if not exists schema_version (version integer not null)');
    const { version = 0 } = (await sql.get<{ version: number }>('select version from schema_version')) ?? {};
    if (version === migrations.length) return;
    if (version > migrations.length) {
      const versions = `its schema has version ${version}, and this one knows ${migrations.length}`;
      throw new Error(`It belongs to a newer Herenote: ${versions}. Upgrade Herenote, or restore a backup.`);
    }
    for (const statement of migrations.slice(version).flatMap((migration) => migration(sql.dialect))) {
      await sql.run(statement);
    }
    await sql.run('delete from schema_version');
    await sql.run('insert into schema_version values ($1)', [migrations.length]);
  });
}
