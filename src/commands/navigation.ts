import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { NoteId } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import type { Uses } from './commands.ts';
import { ListState, type ListedNote } from './list-state.ts';
import type { Player } from './roll/player.ts';
import type { Script } from './roll/script.ts';

export type SheetName =
  'notes' | 'menu' | 'bin' | 'settings' | 'rooms' | 'marker' | 'share' | 'join' | 'tray' | 'line-up' | 'nudge';

/** The opening roll, once its code has arrived. */
export interface RollShow {
  readonly player: Player;
  readonly script: Script;
}

type Parts = Uses<'notebook' | 'mode' | 'editor'>;

/** What the person has open: a room, and in it a sheet, a note, the roll or a note in hand. Opening one closes the others. */
export class Navigation {
  list: ListState;
  readonly #parts: Parts;
  readonly #sheet = signal<SheetName | undefined>(undefined);
  readonly #rollRequest = signal<{ readonly link?: string } | undefined>(undefined);
  readonly #roll = signal<RollShow | undefined>(undefined);
  readonly #inHandId = signal<NoteId | undefined>(undefined);
  /** Whether the open note was opened from the list, which then comes back after it. */
  #returnsToList = false;

  readonly sheet: ReadonlySignal<SheetName | undefined> = this.#sheet;
  /** Set from when the roll is asked for until it is closed. `link` is the fragment of a shared one's address. */
  readonly rollRequest: ReadonlySignal<{ readonly link?: string } | undefined> = this.#rollRequest;
  readonly roll: ReadonlySignal<RollShow | undefined> = this.#roll;

  /** The note that the next tap on a surface will stick. */
  readonly noteInHand = computed(() =>
    this.#parts.notebook.room.value.notes.value.find(({ id }) => id === this.#inHandId.value),
  );

  /** What Escape and Back would close. It changes when that does, and is missing if nothing is open. */
  readonly topmost = computed(
    (): unknown =>
      this.#parts.editor.noteId.value ?? this.#rollRequest.value ?? this.#sheet.value ?? this.noteInHand.value?.id,
  );

  /** A new object whenever the person opens or closes something, or changes room. */
  readonly #whereabouts = computed(() => ({
    room: this.#parts.notebook.room.value,
    ar: this.#parts.mode.ar.value,
    note: this.#parts.editor.noteId.value,
    sheet: this.#sheet.value,
    roll: this.#rollRequest.value,
    inHand: this.#inHandId.value,
  }));

  constructor(parts: Parts) {
    this.#parts = parts;
    this.list = new ListState(parts.notebook);
    effect(() => {
      if (parts.editor.noteId.value === undefined) this.#returnsToList = false;
    });
    // A roll whose code is slow to arrive must not take the screen from what has been opened since.
    effect(() => {
      const isBusy = parts.editor.noteId.value !== undefined || this.#sheet.value !== undefined;
      if (isBusy && !this.#roll.peek()) this.closeRoll();
    });
  }

  get hasSomethingOpen(): boolean {
    return this.topmost.peek() !== undefined;
  }

  /** For slow work, which must not close or change what the person has opened since it began. Call it at the start. */
  watchForMovingOn(): () => boolean {
    const atStart = this.#whereabouts.peek();
    return () => this.#whereabouts.peek() !== atStart;
  }

  openRoom(room: Room): void {
    this.closeSheet();
    this.#parts.notebook.choose(room);
  }

  /** Opens a sheet, or closes it if it is the open one. */
  toggleSheet(name: SheetName): void {
    this.#parts.editor.finish();
    this.list = new ListState(this.#parts.notebook);
    this.#sheet.value = this.#sheet.value === name ? undefined : name;
  }

  readonly closeSheet = (): void => {
    this.#sheet.value = undefined;
  };

  editFromList({ room, note }: ListedNote, scrollTop: number): void {
    this.list.left = { scrollTop, id: note.id };
    this.openRoom(room);
    this.#parts.editor.open(note.id);
    this.#returnsToList = true;
  }

  /** Starts a note that has no place yet. */
  startFromList(): void {
    this.closeSheet();
    // Or the new note might not be in the list that comes back.
    this.list = new ListState(this.#parts.notebook);
    this.#parts.editor.start(undefined);
    this.#returnsToList = true;
  }

  /** Closes the editor, and goes back to the list if the note was opened from there. */
  closeEditor(how: 'finish' | 'delete' = 'finish'): void {
    const returnsToList = this.#returnsToList && !this.#parts.mode.ar.value;
    this.#parts.editor[how]();
    if (returnsToList) this.#sheet.value = 'notes';
  }

  /** Closes the editor and any sheet. */
  closePanels(): void {
    this.#parts.editor.finish();
    this.closeSheet();
  }

  /** Takes a note in hand, to be stuck by the next tap. That tap is then no answer to `Find your notes`. */
  pickUp(id: NoteId): void {
    this.closePanels();
    this.#parts.mode.ar.value?.liningUp.stop();
    this.#inHandId.value = id;
  }

  /** Closes the editor and any sheet, and leaves a note in hand as it was. */
  putBack(): void {
    this.closePanels();
    this.#inHandId.value = undefined;
  }

  openRoll(link?: string): void {
    this.putBack();
    this.#rollRequest.value = { link };
  }

  /** For the roll's code, once it has arrived. */
  showRoll(roll: RollShow): void {
    this.#roll.value = roll;
  }

  closeRoll(): void {
    this.#rollRequest.value = undefined;
    this.#roll.value = undefined;
  }

  closeTopmost(): void {
    if (this.#parts.editor.note.value) this.closeEditor();
    else if (this.#rollRequest.value) this.closeRoll();
    else this.putBack();
  }
}
