import { pictureToken } from '../../notes/markdown/markdown.ts';
import { LONGEST_NOTE, newId, type Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import type { Uses } from '../commands.ts';
import { TOO_LONG } from './open-note.ts';
import { caretAt, withWholePhotos } from './selection.ts';

const LABEL = 'adding the photo';
// A whole album dropped by a slip would hold the page up for minutes, and fill the room.
const MOST_AT_ONCE = 20;

export type PhotoParts = Uses<'notebook' | 'platform' | 'steps' | 'notices' | 'editor' | 'navigation'>;

/** Pictures that a room now holds, to be named in one of its notes. */
interface Addition {
  readonly room: Room;
  readonly note: Note;
  readonly tokens: string;
}

function onOwnLine(tokens: string, textBefore: string): string {
  const isAtLineStart = textBefore === '' || textBefore.endsWith('\n');
  return `${isAtLineStart ? '' : '\n'}${tokens}\n`;
}

function addAtCaret({ editor }: PhotoParts, { tokens }: Addition): void {
  const text = editor.note.value?.text ?? '';
  editor.select(withWholePhotos(text, editor.selection.value));
  const textBefore = text.slice(0, editor.selection.value.start);
  editor.insert({ label: LABEL }, onOwnLine(tokens, textBefore));
}

function addAtEnd({ steps, notices }: PhotoParts, { room, note, tokens }: Addition): void {
  const textBefore = room.note(note.id)?.text ?? '';
  const text = textBefore + onOwnLine(tokens, textBefore);
  if (text.length > LONGEST_NOTE) return notices.warn(TOO_LONG);
  const id = room.note(note.id)?.id ?? room.startNote(note.place, note.paper);
  steps.setText(room, id, text, LABEL);
  notices.announce('The photo has been added to its note.');
}

/** Stores pictures in the room that a note is in by now. Gives that room, the note as it is there, and their tokens. */
function store({ notebook }: PhotoParts, note: Note, askedIn: Room, jpegs: readonly Uint8Array[]): Addition {
  // Meanwhile the note may have gone to another room, or its room to the bin.
  const room = notebook.rooms.value.find((each) => each.note(note.id)) ?? notebook.orOpenRoom(askedIn);
  const tokens = jpegs.map((jpeg) => {
    const picture = newId();
    room.addPicture(picture, jpeg);
    return pictureToken(picture);
  });
  // A place in one room means nothing in another.
  return { room, note: room === askedIn ? note : { ...note, place: undefined }, tokens: tokens.join('\n') };
}

/** Asks for a photo, and puts it in a note. That can take long, and whatever has been opened meanwhile stays open. */
export async function addPhoto(parts: PhotoParts, note: Note): Promise<void> {
  const { notebook, platform, notices, editor, navigation } = parts;
  const askedIn = notebook.room.value;
  const jpeg = await platform.pickPhoto().catch((error: Error) => notices.warn(error.message, 'photo'));
  if (!jpeg) return;
  const addition = store(parts, note, askedIn, [jpeg]);
  const isOpen = editor.noteId.value === note.id;
  if (!isOpen && (navigation.hasSomethingOpen || notebook.room.value !== addition.room))
    return addAtEnd(parts, addition);
  // Choosing may have ended AR, which closes the editor and drops a note without words.
  if (addition.room.note(note.id)) editor.open(note.id);
  else editor.start(addition.note.place, false);
  addAtCaret(parts, addition);
}

/** Puts picture files in a note as one step, even if it is closed meanwhile, and names those that cannot be read. */
export async function addPhotoFiles(parts: PhotoParts, note: Note, files: readonly File[]): Promise<void> {
  const { notebook, platform, notices, editor } = parts;
  if (files.length > MOST_AT_ONCE) return notices.warn(`Add up to ${MOST_AT_ONCE} pictures at a time.`, 'photo');
  const askedIn = notebook.room.value;
  const selected = editor.selection.value;
  const jpegs: Uint8Array[] = [];
  const faults: string[] = [];
  // One at a time, since a phone has no memory for several large photos unpacked.
  for (const file of files) {
    const jpeg = await platform.shrinkPhoto(file).catch((error: Error) => void faults.push(error.message));
    if (jpeg) jpegs.push(jpeg);
  }
  if (faults.length > 0) notices.warn(faults.join(' '), 'photo');
  if (jpegs.length === 0) return;
  const addition = store(parts, note, askedIn, jpegs);
  if (editor.noteId.value !== note.id) return addAtEnd(parts, addition);
  // Words that have been selected since were not meant to be replaced.
  if (editor.selection.value !== selected) editor.select(caretAt(editor.selection.value.end));
  addAtCaret(parts, addition);
}
