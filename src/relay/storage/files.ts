// A share's files, each in parts.
import type { Answer, Asked, Bytes, SealedPart } from '../../sharing/protocol/messages.ts';
import type { Limits } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { Sql } from './database.ts';
import { bytesCharged, demandAnotherFile, demandBytes } from './quota.ts';
import { lockShare } from './shares.ts';

const COUNTS = 'part_count as "partCount", stored_parts as "storedParts"';

interface Counts {
  readonly partCount: number;
  readonly storedParts: number;
}

export interface Arrival {
  readonly file: string;
  /** Its place, from 1, in the order in which the share's files became whole. */
  readonly arrival: number;
}

function countsOf(sql: Sql, share: string, file: string): Promise<Counts | undefined> {
  return sql.get(`select ${COUNTS} from files where share = $1 and file = $2`, [share, file]);
}

export async function isFileWhole(sql: Sql, share: string, file: string): Promise<boolean> {
  const counts = await countsOf(sql, share, file);
  return counts !== undefined && counts.storedParts === counts.partCount;
}

export async function listFiles(sql: Sql, share: string): Promise<Answer<'listFiles'>['files']> {
  const query = `select file, ${COUNTS}, touched_at_ms as "touchedAtMs" from files where share = $1 order by file`;
  const rows = await sql.all<Counts & { file: string; touchedAtMs: number }>(query, [share]);
  const nowMs = Date.now();
  return rows.map(({ touchedAtMs, ...listed }) => ({ ...listed, ageMs: Math.max(0, nowMs - touchedAtMs) }));
}

export function arrivalsAfter(sql: Sql, share: string, arrival: number): Promise<Arrival[]> {
  const query = 'select file, arrival from files where share = $1 and arrival > $2 order by arrival';
  return sql.all(query, [share, arrival]);
}

/** Throws `Refused` if there is no such part. */
export async function getPart(sql: Sql, share: string, { file, index }: Asked<'getPart'>): Promise<SealedPart> {
  const row = await sql.get<{ partCount: number; sealed: Bytes; signature: Bytes }>(
    `select part_count as "partCount", sealed, signature from parts join files using (share, file)
    where share = $1 and file = $2 and number = cast($3 as bigint)`,
    [share, file, index],
  );
  if (!row) throw new Refused('gone');
  return { file, index, partCount: row.partCount, sealed: row.sealed, signature: row.signature };
}

/** True if this part made its file whole. Throws `Refused` if it is out of order, or the share has ended or is full. */
export async function putPart(
  sql: Sql,
  id: string,
  { part, holds }: Asked<'putPart'>,
  limits: Limits,
): Promise<boolean> {
  const share = await lockShare(sql, id);
  const { file, index, sealed, signature } = part;
  const { partCount, storedParts } = (await countsOf(sql, id, file)) ?? { partCount: part.partCount, storedParts: 0 };
  if (part.partCount !== partCount || index > storedParts) throw new Refused('conflict');
  if (index < storedParts) return false;

  const bytes = bytesCharged(sealed);
  const isFirst = index === 0;
  const isLast = index === partCount - 1;
  demandBytes(share, bytes, holds ?? 'file', limits);
  if (isFirst) demandAnotherFile(share, holds ?? 'file', limits);

  const insertPart = 'insert into parts (share, file, number, signature, sealed) values ($1, $2, $3, $4, $5)';
  await sql.run(insertPart, [id, file, index, signature, sealed]);
  await sql.run(
    `insert into files (share, file, part_count, stored_parts, bytes, touched_at_ms, arrival)
    values ($1, $2, $3, $4, $5, $6, $7)
    on conflict (share, file) do update set stored_parts = $4, bytes = files.bytes + $5, touched_at_ms = $6, arrival = $7`,
    [id, file, partCount, index + 1, bytes, Date.now(), isLast ? share.arrivals + 1 : null],
  );
  const count = 'update shares set bytes = bytes + $2, files = files + $3, arrivals = arrivals + $4 where id = $1';
  await sql.run(count, [id, bytes, Number(isFirst), Number(isLast)]);
  return isLast;
}

/** Erases those of the files that belong to no record. Throws `Refused` if the share has ended. */
export async function eraseLooseFiles(sql: Sql, share: string, files: readonly string[]): Promise<void> {
  await lockShare(sql, share);
  const loose = `share = $2 and file in ${sql.dialect.listedInFirst}
    and file not in (select file from records where share = $2 and file is not null)`;
  const values = [JSON.stringify(files), share];
  await sql.run(
    `update shares set (bytes, files) = (
      select shares.bytes - coalesce(sum(files.bytes), 0), shares.files - count(*) from files where ${loose}
    ) where id = $2`,
    values,
  );
  await sql.run(`delete from parts where ${loose}`, values);
  await sql.run(`delete from files where ${loose}`, values);
}
