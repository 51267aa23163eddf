// The relay beside Hocuspocus 3, which stores nothing here and encrypts nothing. All is on loopback.
import { execFileSync, execSync } from 'node:child_process';
import { setImmediate, setTimeout } from 'node:timers/promises';
import * as Y from 'yjs';
import { newSchema, startPostgres } from '../drivers/postgres.ts';
import { newKeys, openWriter } from '../drivers/relay-device.ts';
import { RAISED_LIMITS, startRelayProcess } from '../drivers/relay-process.ts';
import { inTurn, median, medianRatio, rounded } from './figures.ts';
import { herenote, startHocuspocus, when, type Entrant } from './relay/entrants.ts';
import { history, startNotes, variedEdits } from './relay/typing.ts';

const EDITS = 1000;
// Far quicker than anyone types, and slow enough for each edit to be stored before the next.
const KEY_MS = 10;
const JOINS = 15;
const SOCKETS = 2000;
const DEVICES_A_ROOM = 4;
const APPENDS = 20_000;
const WRITERS = 100;

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
const residentMb = (pid: number) => rounded((1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`]))) / 1e6);

async function timeEdits(entrants: Record<string, Entrant>) {
  const runs = [];
  for (const [name, entrant] of Object.entries(entrants)) {
    const writer = await entrant.create();
    const edits = variedEdits(writer.room, startNotes(writer.room), EDITS);
    await writer.acknowledged();
    runs.push({ name, writer, peer: await entrant.join(writer), edits, toPeer: [], toAck: [] });
  }
  for (let round = 0; round < EDITS; round++) {
    for (const { writer, peer, edits, toPeer, toAck } of inTurn(runs, round)) {
      const [id, text] = edits.next().value;
      const arrived = when(
        peer.room.records.notes,
        (notes: Map<string, { text: string }>) => notes.get(id)?.text === text,
      );
      const start = performance.now();
      writer.room.setText(id, text, false);
      const since = () => performance.now() - start;
      await Promise.all([
        arrived.then(() => toPeer.push(since())),
        writer.acknowledged().then(() => toAck.push(since())),
      ]);
      await setTimeout(KEY_MS);
    }
  }
  const rows = runs.map(({ name, toPeer, toAck }) => [
    name,
    {
      'to peer, median ms': rounded(median(toPeer)),
      '95th': rounded(percentile(toPeer, 0.95)),
      'times Hocuspocus': rounded(median(toPeer) / median(runs[0].toPeer)),
      'to acknowledgement': rounded(median(toAck)),
    },
  ]);
  for (const client of runs.flatMap(({ writer, peer }) => [writer, peer])) client.close();
  console.table(Object.fromEntries(rows));
}

async function roomAfter(entrant: Entrant, editCount: number) {
  const writer = await entrant.create();
  let done = 0;
  for (const [id, text] of history(writer.room, startNotes(writer.room), editCount)) {
    writer.room.setText(id, text, false);
    done++;
    // The last thousand are a record each. Earlier ones go in batches, as they would from a slow line.
    if (done % 50 === 0 || done > editCount - 2000) await writer.acknowledged().then(() => setImmediate());
  }
  await writer.acknowledged();
  // The pause in which a writer makes a snapshot.
  await setTimeout(2500);
  writer.close();
  return writer;
}

async function timeJoins(entrants: Record<string, Entrant>) {
  const rows = {};
  for (const [name, entrant] of Object.entries(entrants)) {
    const rooms = [];
    // Hocuspocus forgets a room that nobody has open.
    const keepers = [];
    const keeping = {
      ...entrant,
      create: () => entrant.create().then(async (writer) => (keepers.push(await entrant.join(writer)), writer)),
    };
    for (const editCount of [1000, 100_000]) rooms.push({ writer: await roomAfter(keeping, editCount), times: [] });
    for (let round = 0; round < JOINS; round++) {
      for (const { writer, times } of inTurn(rooms, round)) {
        const start = performance.now();
        const joined = await entrant.join(writer);
        const words = joined.room.notes.value.map(({ text }) => text).toSorted();
        times.push(performance.now() - start);
        joined.close();
        if (
          words.join() !==
          rooms[0].writer.room.notes.value
            .map(({ text }) => text)
            .toSorted()
            .join()
        )
          throw new Error('The notes differ.');
      }
    }
    for (const keeper of keepers) keeper.close();
    const [short, long] = rooms;
    rows[name] = {
      '1,000 edits, ms': rounded(median(short.times)),
      '100,000 edits, ms': rounded(median(long.times)),
      ratio: rounded(medianRatio(long.times, short.times)),
      'kB of each': rooms
        .map(({ writer }) => Math.round(Y.encodeStateAsUpdate(writer.room.doc).length / 1000))
        .join(', '),
    };
  }
  console.table(rows);
}

/** Each socket has been greeted as a writer, and each room has a record. */
async function measureSockets() {
  const relay = await startRelayProcess({ flags: RAISED_LIMITS });
  const devices = [];
  for (let room = 0; room < SOCKETS / DEVICES_A_ROOM; room++) {
    const keys = await newKeys();
    for (let device = 0; device < DEVICES_A_ROOM; device++) devices.push(await openWriter(relay.url, keys));
    await devices.at(-1).append(keys.record());
  }
  console.log(`${SOCKETS} open sockets: ${residentMb(relay.pid)} MB resident`);
  await Promise.all(devices.map((device) => device.close()));
  await relay.stop();
}

/** Many rooms write at once, each one record after another. The records are signed beforehand. */
async function appendsASecond(urls: string[]) {
  const writers = [];
  for (let index = 0; index < WRITERS; index++) {
    const keys = await newKeys();
    const records = Array.from({ length: APPENDS / WRITERS }, () => keys.record({ bytes: 60 }));
    writers.push({ device: await openWriter(urls[index % urls.length], keys), records });
  }
  const start = performance.now();
  await Promise.all(
    writers.map(async ({ device, records }) => {
      for (const record of records) await device.append(record);
    }),
  );
  const rate = rounded((1000 * APPENDS) / (performance.now() - start));
  await Promise.all(writers.map(({ device }) => device.close()));
  return rate;
}

export default async function bench() {
  execSync('npm run build', { env: { ...process.env, NODE_ENV: 'production' }, stdio: 'ignore' });
  execFileSync(process.execPath, ['.ci/install-postgres.mjs'], { stdio: 'inherit' });
  const postgres = await startPostgres();
  const database = await newSchema(postgres.url);
  const hocuspocus = await startHocuspocus();
  const relays = await Promise.all(
    [undefined, database, database].map((url) => startRelayProcess({ database: url, flags: RAISED_LIMITS })),
  );
  const [sqlite, first, second] = relays.map(({ url }) => url);
  try {
    const onOneServer = { Hocuspocus: hocuspocus.entrant, 'Herenote on SQLite': herenote(sqlite) };
    await timeEdits({ ...onOneServer, 'Two relays on PostgreSQL': herenote(first, second) });
    await timeJoins(onOneServer);
    await measureSockets();
    console.log(
      `Records stored a second: ${await appendsASecond([sqlite])} on SQLite, ${await appendsASecond([first, second])} by two relays on PostgreSQL`,
    );
  } finally {
    hocuspocus.stop();
    await Promise.all(relays.map((relay) => relay.stop()));
    await postgres.stop();
  }
}
