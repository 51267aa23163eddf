import { zipSync, type Zippable } from 'fflate';
import { MOST_BYTES } from '../../vision/memory/format.ts';
import { MOST_DEPTH_BYTES } from '../../vision/photos/depth-image.ts';
import { depthPathsIn, pathsIn, type Archive } from './archive.ts';
import { readContents } from './contents.ts';
import { decodeText } from './decode-text.ts';
import { checkDepth } from './depth.ts';
import { checkJpeg } from './jpeg.ts';
import { learnedPath } from './learned-files.ts';
import { ImportError, LIMITS, limitBytes, limitCount } from './limits.ts';
import { entriesOf, unpackEntry, type ZipEntry } from './zip-entries.ts';

const CONTENTS = 'herenote.json';
// fflate refuses a date outside these years, and a device with a wrong clock must still be able to export.
const EARLIEST_DATE_MS = Date.UTC(1980, 0, 2);
const LATEST_DATE_MS = Date.UTC(2099, 11, 30);

/** An export as a zip file. Its JSON is deflated, and the rest, which would hardly shrink, is stored. */
export async function writeZip({ contents, files, learned = new Map() }: Archive): Promise<Blob> {
  const entries: Zippable = { [CONTENTS]: new TextEncoder().encode(JSON.stringify(contents, undefined, 1)) };
  for (const [path, bytes] of files) entries[path] = [bytes, { level: 0 }];
  for (const [room, memory] of learned) entries[learnedPath(room)] = [memory, { level: 0 }];
  const mtime = Math.min(LATEST_DATE_MS, Math.max(EARLIEST_DATE_MS, Date.now()));
  // fflate's streaming writer flags an entry differently in its header and in the directory, which strict readers
  // refuse.
  return new Blob([zipSync(entries, { mtime })], { type: 'application/zip' });
}

async function listFiles(file: Blob): Promise<Map<string, ZipEntry>> {
  const entries = new Map<string, ZipEntry>();
  let count = 0;
  let unpackedBytes = 0;
  for await (const entry of entriesOf(file)) {
    count++;
    unpackedBytes += entry.unpackedBytes;
    limitCount('It', count, LIMITS.zipEntries, 'file');
    limitBytes('Unpacked, it', unpackedBytes, LIMITS.unpackedBytes);
    if (!entry.path.endsWith('/')) entries.set(entry.path, entry);
  }
  return entries;
}

async function unpack(file: Blob, entry: ZipEntry, mostBytes: number): Promise<Uint8Array> {
  if (entry.isEncrypted) throw new ImportError('It is locked with a password. Zip it again without one.');
  limitBytes(entry.path, entry.unpackedBytes, mostBytes);
  return unpackEntry(file, entry);
}

async function readArchive(file: Blob): Promise<Archive> {
  const entries = await listFiles(file);
  // Unpacked and zipped again, an export is inside a folder.
  const found = [...entries.keys()].filter((path) => `/${path}`.endsWith(`/${CONTENTS}`));
  if (found.length === 0)
    throw new ImportError(
      `It has no ${CONTENTS}, so it is not a Herenote export. Save a spreadsheet as CSV, and a document as text.`,
    );
  if (found.length > 1) throw new ImportError('It holds several exports. Import them one at a time.');
  const folder = found[0]!.slice(0, -CONTENTS.length);
  const json = await unpack(file, entries.get(found[0]!)!, LIMITS.textBytes);
  const contents = readContents(decodeText(json).text);
  const files = new Map<string, Uint8Array>();
  for (const path of pathsIn(contents)) {
    const entry = entries.get(folder + path);
    if (!entry) throw new ImportError(`${path} is missing from it. Export it again.`);
    const jpeg = await unpack(file, entry, LIMITS.pictureBytes);
    checkJpeg(path, jpeg);
    files.set(path, jpeg);
  }
  for (const path of depthPathsIn(contents)) {
    const entry = entries.get(folder + path);
    if (!entry) continue;
    const depth = await unpack(file, entry, MOST_DEPTH_BYTES);
    checkDepth(path, depth);
    files.set(path, depth);
  }
  const learned = new Map<string, Uint8Array>();
  for (const { id } of contents.rooms) {
    const entry = entries.get(folder + learnedPath(id));
    if (entry) learned.set(id, await unpack(file, entry, MOST_BYTES).catch(() => new Uint8Array()));
  }
  return { contents, files, learned };
}

/** Reads and checks an export's zip file. Rejects with an `ImportError` that says what is wrong with it. */
export async function readZip(file: Blob): Promise<Archive> {
  try {
    return await readArchive(file);
  } catch (cause) {
    if (cause instanceof ImportError) throw cause;
    throw new ImportError('The zip file is damaged or cut short. Copy or export it again.', { cause });
  }
}
