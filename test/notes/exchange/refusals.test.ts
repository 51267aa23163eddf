import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ImportError, LIMITS } from '../../../src/notes/exchange/limits.ts';
import { readFile } from '../../../src/notes/exchange/read-file.ts';
import { Device, jpegOf } from '../../drivers/notebooks.ts';
import { unpackExport } from '../../drivers/stored.ts';

const ZIP = readFileSync('test/fixtures/v1/export.zip');
const FILES = unzipSync(ZIP);
const PHOTO = Object.keys(FILES).find((path) => path.startsWith('photos/'));

const zipFile = (bytes) => new File([bytes], 'notes.zip');
const withFiles = (changes) => zipFile(zipSync({ ...FILES, ...changes }));
function edited(edit) {
  const { contents } = unpackExport(ZIP);
  edit(contents);
  return withFiles({ 'herenote.json': strToU8(JSON.stringify(contents)) });
}
/** With another unpacked size for its first entry, in both places that state it. */
function declaring(size: number, files) {
  const zip = Buffer.from(zipSync(files));
  zip.writeUInt32LE(size, 22);
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zipFile(zip);
}
const claiming = (size: number, name: string) =>
  Object.defineProperty(new File(['words'], name), 'size', { value: size });
const many = (count: number, make) => Array.from({ length: count }, (_, at) => make(`id${at}`));

test.each([
  ['a huge file', () => claiming(LIMITS.fileBytes + 1, 'a.zip'), /larger than 1,000 MB/],
  ['a huge text', () => claiming(LIMITS.textBytes + 1, 'a.txt'), /larger than 64 MB/],
  ['a zip that unpacks to too much', () => declaring(2e9, FILES), /Unpacked, it is larger than 1,000 MB/],
  [
    'a zip that understates its size',
    () => declaring(100, { 'herenote.json': new Uint8Array(5e6) }),
    /zip file is damaged/,
  ],
  ['a huge picture', () => declaring(21e6, { [PHOTO]: FILES[PHOTO], ...FILES }), /jpg is larger than 20 MB/],
  ['a picture of too many pixels', () => withFiles({ [PHOTO]: jpegOf(9000) }), /more than 8,192 pixels/],
  ['a picture that is none', () => withFiles({ [PHOTO]: strToU8('<svg></svg>') }), /not a JPEG/],
  ['a missing picture', () => zipFile(zipSync({ 'herenote.json': FILES['herenote.json'] })), /jpg is missing/],
  ['the JSON without its pictures', () => new File([FILES['herenote.json']], 'herenote.json'), /photos are not in it/],
  ['deep nesting', () => new File(['['.repeat(1e6)], 'a.json'), /nesting has more than 32 levels/],
  ['too many paragraphs', () => new File(['a\n\n'.repeat(50_001)], 'a.txt'), /more than 50,000 notes/],
  ['too many rows', () => new File(['text\n' + 'a\n'.repeat(50_001)], 'a.csv'), /more than 50,000 notes/],
  [
    'too many notes',
    () =>
      edited(({ rooms }) => (rooms[0].notes = many(50_001, (id) => ({ id, text: 'a', createdAt: 1, editedAt: 1 })))),
    /50,000 notes/,
  ],
  ['too many rooms', () => edited((all) => (all.rooms = many(1001, (id) => ({ id, notes: [] })))), /1,000 rooms/],
  [
    'a long paragraph',
    () => new File([`a\n\n${'b'.repeat(100_001)}`], 'a.txt'),
    /line 3 has more than 100,000 characters/,
  ],
  [
    'a long note',
    () => edited(({ rooms }) => (rooms[0].notes[0].text = 'b'.repeat(1_000_001))),
    /“b+…” has more than 1,000,000 characters/,
  ],
  ['a newer version', () => edited((all) => (all.version = 2)), /newer Herenote/],
  ['a doubled note', () => edited(({ rooms }) => rooms[0].notes.push(rooms[0].notes[0])), /two notes with the id/],
  ['an id that is a path', () => edited(({ rooms }) => (rooms[1].id = '../x')), /rooms\.1\.id is not valid/],
  [
    'a note without text',
    () => edited(({ rooms }) => delete rooms[0].notes[1].text),
    /rooms\.0\.notes\.1\.text is missing/,
  ],
  ['a download cut short', () => zipFile(ZIP.subarray(0, -40)), /cut short/],
  ['a spreadsheet', () => new File([zipSync({ 'xl/workbook.xml': strToU8('<a/>') })], 'a.xlsx'), /as CSV/],
  ['other JSON', () => new File(['{"notes":[]}'], 'a.json'), /not a Herenote export/],
  ['a photo', () => new File([FILES[PHOTO]], 'a.jpg'), /not plain text/],
  ['an empty file', () => new File([], 'a.txt'), /empty/],
])('%s is refused, with the cause', async (_, make, message) => {
  await expect(readFile(make())).rejects.toThrow(message);
});

test('an export still opens under another name, or unpacked and zipped again in a folder', async () => {
  const rezipped = zipSync({ notes: FILES, '__MACOSX/notes/._herenote.json': strToU8('junk') });
  for (const file of [new File([ZIP], 'attachment.txt'), zipFile(rezipped)])
    expect(await readFile(file)).toEqual(await readFile(zipFile(ZIP)));
});

const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
function mutate(bytes: Uint8Array, changes) {
  const copy = Uint8Array.from(bytes);
  for (const [at, byte] of changes) copy[at % copy.length] = byte;
  return copy;
}

test('an export with bytes changed is refused, or else gives exactly what it held', async () => {
  const whole = await readFile(zipFile(ZIP));
  await fc.assert(
    fc.asyncProperty(mutations, async (changes) => {
      const outcome = await readFile(zipFile(mutate(ZIP, changes))).catch((error) => error);
      if (!(outcome instanceof ImportError)) expect(outcome).toEqual(whole);
    }),
    { numRuns: 200 },
  );
});

function slotsOf(value) {
  return Object.keys(value).flatMap((key) => [
    [value, key],
    ...(typeof value[key] === 'object' ? slotsOf(value[key]) : []),
  ]);
}

test('any value anywhere in the JSON is refused with nothing changed, or gives notes that export again', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.oneof(fc.jsonValue(), fc.double(), fc.string(), fc.constant(undefined)),
      async (at, value) => {
        const file = edited((contents) => {
          const slots = slotsOf(contents);
          const [owner, key] = slots[at % slots.length];
          owner[key] = value;
        });
        const device = new Device();
        const outcome = await device.import(file).catch((error) => error);
        if (outcome instanceof ImportError) {
          expect(device.log).toHaveLength(1);
          return;
        }
        expect(outcome.added + outcome.binned).toBe(
          device.notebook.allRooms.value.flatMap(({ everyNote }) => everyNote.value).length,
        );
        expect(await new Device().import(await device.export())).toEqual(outcome);
      },
    ),
    { numRuns: 200 },
  ));

test('a text or CSV file with bytes changed gives notes or a message, never a crash', () =>
  fc.assert(
    fc.asyncProperty(mutations, fc.constantFrom('a.csv', 'a.md'), async (changes, name) => {
      const bytes = mutate(strToU8('room,text\r\nHall,"café, ""soon"""\r\n\r\nShed,two\r\n'), changes);
      const outcome = await new Device().import(new File([bytes], name)).catch((error) => error);
      if (!(outcome instanceof ImportError)) expect(outcome.added).toBeGreaterThan(0);
    }),
    { numRuns: 500 },
  ));
