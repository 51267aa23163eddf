import { batch } from '@preact/signals';
import { photosIn } from '../../notes/exchange/archive.ts';
import { addDrafts, type Tally } from '../../notes/exchange/drafts.ts';
import { mergeLearned } from '../../notes/exchange/learned-files.ts';
import { ImportError } from '../../notes/exchange/limits.ts';
import { mergeArchive } from '../../notes/exchange/merge.ts';
import { readFile, type Incoming } from '../../notes/exchange/read-file.ts';
import type { Room } from '../../notes/room.ts';
import { logFailure } from '../../platform/diagnostics/log.ts';
import type { Uses } from '../commands.ts';
import { ONLY_TO_READ } from '../editor/open-note.ts';
import { summaryOfImport } from './import-summary.ts';

type Parts = Uses<'notebook' | 'platform' | 'steps' | 'notices' | 'editor' | 'navigation'>;

export interface ImportRequest {
  readonly file: File;
  /** The one that was open when the file was chosen. */
  readonly room: Room;
  /** Whether the person has opened something else since. */
  readonly hasMovedOn: () => boolean;
}

async function keepPhotos({ platform }: Parts, incoming: Incoming): Promise<void> {
  if (incoming.kind !== 'archive' || incoming.archive.contents.photos.length === 0) return;
  await platform.savePhotos(photosIn(incoming.archive)).catch((cause: unknown) => {
    const isFull = platform.storageFaultOf(cause) === 'full';
    const why = isFull ? 'There is no room for its photos. Free some space' : 'Its photos could not be stored. Reload';
    throw new ImportError(`${why}, and try again.`, { cause });
  });
}

/** Resolves to whether all of it was kept. It never rejects, since the notes matter more. */
async function keepLearned({ platform }: Parts, incoming: Incoming): Promise<boolean> {
  let isAllKept = true;
  const learned = incoming.kind === 'archive' ? incoming.archive.learned : undefined;
  for (const [room, theirs] of learned ?? []) {
    try {
      await platform.saveLearned(room, mergeLearned(await platform.readLearned(room), theirs));
    } catch (error) {
      logFailure('Importing a learned room', error);
      isAllKept = false;
    }
  }
  return isAllKept;
}

function refuse({ notices }: Parts, file: File, error: unknown): void {
  const refusal = `Nothing was imported from “${file.name}”.`;
  if (error instanceof ImportError) return notices.warn(`${refusal} ${error.message}`, 'import');
  // The error may quote the file, whose words are in no note yet and so would not be kept out of the log.
  logFailure('Reading a file to import', error instanceof Error ? error.name : undefined);
  const words = `${refusal} It could not be read. Choose it again.`;
  notices.show({ words, topic: 'import', actions: [notices.reportAction] });
}

/** An export opens the room that was open when it was made. Anything else goes into `room`. */
function take({ notebook, steps }: Parts, incoming: Incoming, room: Room): Tally {
  return steps.import((record) =>
    incoming.kind === 'archive'
      ? mergeArchive(notebook, incoming.archive, record)
      : addDrafts(notebook.orOpenRoom(room), incoming.drafts),
  );
}

/** As `take`, but the person stays where they are, with all that they have open. */
function takeUnseen(parts: Parts, incoming: Incoming, room: Room): Tally {
  const { notebook, editor } = parts;
  const here = notebook.room.value;
  const isWriting = editor.noteId.value !== undefined;
  return batch(() => {
    const tally = take(parts, incoming, room);
    // An empty first room gives way to imported ones, but not from under a note that has just been started in it.
    if (isWriting && !notebook.rooms.value.includes(here)) here.setDetails({ createdAt: Date.now() });
    if (notebook.rooms.value.includes(here)) notebook.open(here);
    return tally;
  });
}

/** All that can fail comes before the first change to a room. */
export async function importFile(parts: Parts, { file, room, hasMovedOn }: ImportRequest): Promise<void> {
  let incoming: Incoming;
  try {
    incoming = await readFile(file);
    if (incoming.kind === 'drafts' && room.isReadOnly.value)
      throw new ImportError(`${ONLY_TO_READ} Open another room, and try again.`);
    await keepPhotos(parts, incoming);
  } catch (error) {
    return refuse(parts, file, error);
  }
  const isAllLearned = await keepLearned(parts, incoming);
  const isLate = hasMovedOn();
  if (!isLate) parts.navigation.closeSheet();
  const tally = isLate ? takeUnseen(parts, incoming, room) : take(parts, incoming, room);
  const shortfall = isAllLearned
    ? ''
    : ' What the camera had learned of a room could not be kept, so line it up once by taps.';
  parts.notices.warn(summaryOfImport(tally, incoming) + shortfall, 'import');
}
