import { Steps } from '../../src/commands/steps.ts';
import { archiveOf, photosIn } from '../../src/notes/exchange/archive.ts';
import { addDrafts } from '../../src/notes/exchange/drafts.ts';
import { mergeArchive } from '../../src/notes/exchange/merge.ts';
import { readFile } from '../../src/notes/exchange/read-file.ts';
import { writeZip } from '../../src/notes/exchange/zip.ts';
import { Notebook, firstRoom, type RoomUpdate } from '../../src/notes/notebook.ts';
import { tidyingOf } from '../../src/notes/tidying/tidying.ts';
import { History } from '../../src/notes/undo/history.ts';

/** A notebook with its undo steps, and the history behind them for a test that makes up steps of its own. */
export function tabOf(notebook: Notebook) {
  const history = new History(notebook);
  return { notebook, history, steps: new Steps(notebook, history) };
}

/** A device without a browser: its notebook, what it would have stored, and its photos. */
export class Device {
  log: RoomUpdate[];
  notebook = new Notebook((update) => this.log.push(update));
  history = new History(this.notebook);
  steps = new Steps(this.notebook, this.history);
  photos = new Map();

  constructor(log = [firstRoom()]) {
    this.log = log;
    for (const update of log) this.notebook.receive(update);
  }

  get room() {
    return this.notebook.room.value;
  }
  get texts() {
    return this.room.notes.value.map(({ text }) => text);
  }

  /** What storage would hold after the tidying at the next start. */
  tidied(now = Date.now()) {
    const { allRooms } = new Device([...this.log]).notebook;
    return allRooms.value.flatMap((room) => tidyingOf(room, now).rewritten());
  }

  write(text: string, place?) {
    const id = this.room.startNote(place, 'yellow');
    this.steps.setText(this.room, id, text, 'typing');
    return id;
  }

  archive = () => archiveOf(this.notebook, async (key) => this.photos.get(key));
  export = async () => new File([await writeZip(await this.archive())], 'herenote.zip');

  async import(file: File) {
    const incoming = await readFile(file);
    if (incoming.kind === 'drafts') return this.steps.import(() => addDrafts(this.room, incoming.drafts));
    for (const [key, photo] of photosIn(incoming.archive)) this.photos.set(key, photo);
    return this.steps.import((record) => mergeArchive(this.notebook, incoming.archive, record));
  }
}

/** A JPEG's header, which is all that an import reads. */
export const jpegOf = (side: number, salt = 0) =>
  Uint8Array.of(0xff, 0xd8, 0xff, 0xc0, 0, 11, 8, side >> 8, side, side >> 8, side, 1, 1, 0x11, 0, salt, 0xff, 0xd9);
