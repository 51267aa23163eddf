import { archiveOf } from '../../notes/exchange/archive.ts';
import { writeCsv } from '../../notes/exchange/csv.ts';
import { writeMarkdown } from '../../notes/exchange/paragraphs.ts';
import { writeZip } from '../../notes/exchange/zip.ts';
import type { RoomId } from '../../notes/room.ts';
import type { Uses } from '../commands.ts';
import { saveFile } from './save-file.ts';

export type ExportKind = 'zip' | 'md' | 'csv';

type Parts = Uses<'notebook' | 'platform' | 'notices'>;

/** By the local date, and never by anything that the person wrote. */
function fileName(extension: string): string {
  const local = new Date(Date.now() - 60_000 * new Date().getTimezoneOffset());
  return `herenote-${local.toISOString().slice(0, 10)}.${extension}`;
}

async function learnedOf(
  { platform, notices }: Omit<Parts, 'notebook'>,
  rooms: readonly { readonly id: RoomId }[],
): Promise<Map<RoomId, Uint8Array>> {
  const learned = new Map<RoomId, Uint8Array>();
  for (const { id } of rooms) {
    const memory = await platform.readLearned(id).catch(() => {
      notices.warn('What the camera has learned of your rooms could not be read. The export has all the rest.');
    });
    if (memory) learned.set(id, memory);
  }
  return learned;
}

async function fileOf({ notebook, platform, notices }: Parts, kind: ExportKind): Promise<File> {
  if (kind === 'md') return new File([writeMarkdown(notebook)], fileName(kind), { type: 'text/markdown' });
  if (kind === 'csv') return new File([writeCsv(notebook)], fileName(kind), { type: 'text/csv' });
  // Export is the way out when storage fails, so it must not need storage.
  const leaveOut = (): undefined => {
    notices.warn('Some photos could not be read. The export has all the rest.');
  };
  const archive = await archiveOf(notebook, (key) => platform.readPhoto(key).catch(leaveOut));
  const learned = await learnedOf({ platform, notices }, archive.contents.rooms);
  return new File([await writeZip({ ...archive, learned })], fileName(kind), { type: 'application/zip' });
}

export async function exportNotes(parts: Parts, kind: ExportKind): Promise<void> {
  const file = await fileOf(parts, kind);
  await saveFile(parts, file, `Exported as ${file.name}.`);
}

export async function shareNotes(parts: Parts): Promise<void> {
  const { notebook, platform, notices } = parts;
  const file = await fileOf(parts, 'zip');
  if ((await platform.shareFile(file)) !== 'refused') return;
  // Chrome shares only some kinds of file, and says so only when it is tried.
  platform.download(file.name, file);
  const text = new File([writeMarkdown(notebook)], fileName('txt'), { type: 'text/plain' });
  async function shareText(): Promise<void> {
    if ((await platform.shareFile(text)) === 'refused') notices.warn('This browser cannot share files. Use Export.');
  }
  notices.show({
    topic: 'file',
    words: `This browser would not share ${file.name}, so it is in your downloads. Send it from there.`,
    actions: [{ label: 'Share just the words', run: () => void shareText() }],
  });
}
