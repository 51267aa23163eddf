// A share's own row: making it, finding it and ending it.
import { randomName } from '../../sharing/protocol/bytes.ts';
import type { Asked, Ending } from '../../sharing/protocol/messages.ts';
import { Refused } from '../refused.ts';
import type { Sql } from './database.ts';

// Each leaves a tombstone for ever, and needs no token, so one writer could otherwise fill the disk with them.
const MOST_PREDECESSORS = 1000;

export interface ShareRow {
  readonly id: string;
  readonly epoch: string;
  /** How many shares have ended in the line that led to this one. */
  readonly predecessors: number;
  /** Set in a tombstone. */
  readonly ending: Ending | null;
  readonly head: number;
  readonly covered: number;
  readonly erased: number;
  /** Of its records and parts together, as the quota counts them. */
  readonly bytes: number;
  readonly files: number;
  /** How many files have ever become whole. By this a relay sees that it has missed some. */
  readonly arrivals: number;
}

/** Tombstones too. */
export function findShare(sql: Sql, id: string): Promise<ShareRow | undefined> {
  return sql.get('select * from shares where id = $1', [id]);
}

export function findShares(sql: Sql, ids: readonly string[]): Promise<ShareRow[]> {
  return sql.all(`select * from shares where id in ${sql.dialect.listedInFirst}`, [JSON.stringify(ids)]);
}

/** Throws `Refused` if the share is not there, or has ended. */
export function demandLive(share: ShareRow | undefined): ShareRow {
  if (!share) throw new Refused('unknown');
  if (share.ending) throw new Refused(share.ending);
  return share;
}

/** Every write starts with this, so that two relays take turns at a share. Throws as `demandLive` does. */
export async function lockShare(sql: Sql, id: string): Promise<ShareRow> {
  return demandLive(await sql.get(`select * from shares where id = $1 ${sql.dialect.lockRows}`, [id]));
}

function insertShare(sql: Sql, id: string, predecessors: number): Promise<void> {
  const insert = 'insert into shares (id, epoch, predecessors) values ($1, $2, $3) on conflict do nothing';
  return sql.run(insert, [id, randomName(), predecessors]);
}

/** False if another device has just made it. Throws `Refused` if the relay has its fill of shares. */
export async function createShare(sql: Sql, id: string, mostShares: number): Promise<boolean> {
  await sql.get(sql.dialect.takeTurn);
  if (await findShare(sql, id)) return false;
  const live = await sql.get<{ count: number }>('select count(*) as count from shares where ending is null');
  if ((live?.count ?? 0) >= mostShares) throw new Refused('busy');
  await insertShare(sql, id, 0);
  return true;
}

/** Leaves only a tombstone. A successor that is there already is left as it is. */
export async function endShare(sql: Sql, id: string, { why, successor }: Asked<'end'>): Promise<void> {
  const { predecessors } = await lockShare(sql, id);
  if (successor && predecessors >= MOST_PREDECESSORS) throw new Refused('busy');
  for (const table of ['records', 'parts', 'files']) await sql.run(`delete from ${table} where share = $1`, [id]);
  const emptied = 'head = 0, covered = 0, erased = 0, bytes = 0, files = 0, arrivals = 0';
  await sql.run(`update shares set ending = $2, ${emptied} where id = $1`, [id, why]);
  if (successor) await insertShare(sql, successor, predecessors + 1);
}
