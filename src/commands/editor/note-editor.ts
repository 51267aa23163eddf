import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { continueList, deleteWholePictures, type Writing } from '../../notes/markdown/formatting.ts';
import { hasWords, type Note, type NoteId, type Place } from '../../notes/note.ts';
import type { PaperName } from '../../notes/papers.ts';
import type { NoteChanges } from '../../notes/room.ts';
import { differenceOf } from '../../notes/tracing/difference.ts';
import type { TracedText } from '../../notes/tracing/traced-text.ts';
import type { Dictation } from '../../platform/speech/dictation.ts';
import type { TextRange } from '../../text/attributed/attributed-text.ts';
import type { Uses } from '../commands.ts';
import { readyForSpeech } from '../dictation/spoken-draft.ts';
import type { NamedStep } from '../steps.ts';
import { Composition } from './composition.ts';
import { NoteDictation } from './note-dictation.ts';
import { ONLY_TO_READ, OpenNote, TOO_LONG } from './open-note.ts';
import { Selection, caretAt } from './selection.ts';

// More than a keyboard takes off when it corrects a word.
const LONG_DELETION = 12;

type Parts = Uses<'notebook' | 'settings' | 'platform' | 'steps' | 'notices'>;

/** The one note being written, by keys or by voice. Every word goes straight into the document. */
export class NoteEditor {
  readonly dictation: Dictation;
  readonly selection: ReadonlySignal<TextRange>;
  readonly #parts: Parts;
  readonly #open = signal<OpenNote | undefined>(undefined);
  readonly #selection: Selection;
  readonly #spoken: NoteDictation;
  readonly #composition = new Composition();
  /** The colour last chosen, which the next new note gets. */
  #paper: PaperName = 'yellow';
  /** Counts runs of typing, each of which is one step. Opening a note starts a run, and so does starting to delete. */
  #run = 0;
  #wasDeleting = false;

  readonly note: ReadonlySignal<Note | undefined> = computed(() => this.#open.value?.room.note(this.#open.value.id));
  readonly noteId = computed(() => this.note.value?.id);
  /** What its text box must hold. */
  readonly boxText = computed(() => this.#composition.held.value?.text ?? this.note.value?.text ?? '');
  readonly isNew = computed(() => this.#open.value?.isNew ?? false);
  readonly language = computed(
    () => this.#parts.settings.dictationLanguage.value || this.#parts.platform.speech.browserLanguage(),
  );

  /** What the paper shows of the editor. */
  readonly focus = computed(() => ({
    id: this.noteId.value,
    selection: this.selection.value,
    interim: this.#spoken.interim.value,
  }));

  /** The room's notes, and the open one even while it has no words. */
  readonly visibleNotes: ReadonlySignal<readonly Note[]> = computed(() => {
    const notes = this.#parts.notebook.room.value.notes.value;
    const open = this.note.value;
    return open && !hasWords(open) ? [...notes, open] : notes;
  });

  constructor(parts: Parts) {
    const { notebook, platform, steps } = parts;
    this.#parts = parts;
    this.dictation = platform.speech.createDictation();
    this.#selection = new Selection(computed(() => this.note.value?.text));
    this.selection = this.#selection.range;
    this.#spoken = new NoteDictation({
      dictation: this.dictation,
      steps,
      selection: this.#selection,
      shownId: this.noteId,
    });
    effect(() => {
      const open = this.#open.value;
      // Another tab may have deleted the note, or its room.
      if (open && (!open.room.note(open.id) || open.room !== notebook.room.value)) this.finish();
    });
  }

  /** Whether the open note was started just now, and has never had a word. */
  get isUnwritten(): boolean {
    return this.#open.value?.isUnwritten ?? false;
  }

  /** Starts a note, which waits to be stuck if it has no place. It listens at once if the person has allowed that. */
  start(place: Place | undefined, mayListen = true): void {
    const { notebook, settings, platform, notices } = this.#parts;
    if (notebook.room.value.isReadOnly.value) return notices.announce(ONLY_TO_READ);
    const canListen = platform.speech.microphone.value === 'granted' && platform.speech.hasRecogniser();
    batch(() => {
      this.finish();
      this.#begin(notebook.room.value.startNote(place, this.#paper), true);
      if (mayListen && canListen && settings.listensAtOnce.value) this.dictate();
    });
  }

  open(id: NoteId): void {
    if (id === this.noteId.value) return;
    this.finish();
    this.#begin(id, false);
  }

  /** Takes what a keyboard has made of the text, and ends any dictation. Returns false, and says why, if it is too long. */
  type(text: string, selection = caretAt(text.length)): boolean {
    const before = this.note.value?.text ?? '';
    const isDeleting = text.length < before.length || text.trim() === '';
    const { start, end } = this.selection.value;
    const isReplacing = start < end || differenceOf(before, text).removed > LONG_DELETION;
    // Otherwise one step could hold both the writing of words and their loss, and no Undo bring them back.
    if (isReplacing || (isDeleting && !this.#wasDeleting)) this.#run++;
    this.#wasDeleting = isDeleting;
    this.dictation.cancel();
    return this.#write({ text, selection }, this.#gradual('typing'));
  }

  /** As `type`, but Enter goes on with a list, and deleting a part of a photo's mark deletes all of it. */
  typeKey(typed: Writing, isEnter: boolean): boolean {
    const held = this.#composition.held.value;
    const now = held && this.#tracedText();
    if (now && now.text !== held.text) return this.#typeBeside(typed, now);
    const meant = isEnter ? continueList(typed) : deleteWholePictures(this.note.value?.text ?? '', typed);
    return batch(() => {
      const isTaken = this.type(meant.text, meant.selection);
      this.setComposing(held !== undefined);
      return isTaken;
    });
  }

  /** Says that an input method has begun or ended a composition in the text box. */
  setComposing(isComposing: boolean): void {
    this.#composition.hold(isComposing ? this.#tracedText() : undefined);
  }

  /** Applies one of the formatting tools, as a step of its own unless it is given another. A dictation goes on. */
  format(tool: (writing: Writing) => Writing, step: NamedStep = { label: 'the formatting' }): void {
    const writing = { text: this.note.value?.text ?? '', selection: this.selection.value };
    this.#write(tool(writing), step);
  }

  /** Puts words in place of the selection, as a step of its own. Returns false, and says why, if they are too long. */
  insert(step: NamedStep, words: string): boolean {
    const before = this.note.value?.text ?? '';
    const { start, end } = this.selection.value;
    const text = before.slice(0, start) + words + before.slice(end);
    return this.#write({ text, selection: caretAt(start + words.length) }, step);
  }

  /** A dictation's next phrase goes to the new place. */
  select(selection: TextRange): void {
    this.#selection.set(selection);
  }

  /** Puts the caret after what has changed since the note had this text. */
  showChange(before: string): void {
    this.setComposing(false);
    this.#selection.showDifference(before, this.note.value?.text ?? before);
  }

  dictate(): void {
    const open = this.#open.value;
    this.setComposing(false);
    if (open?.text !== undefined && !open.room.isReadOnly.value) this.#spoken.start(open, this.language.value);
  }

  /** Changes with the same label, one after another, are one step if they are gradual, as a slider's are. */
  change(label: string, changes: NoteChanges, isGradual = false): void {
    const open = this.#open.value;
    const step = isGradual ? this.#gradual(label) : { label };
    this.#paper = changes.paper ?? this.#paper;
    if (open) this.#parts.steps.changeNote(open.room, open.id, changes, { ...step, owner: open });
  }

  /** Words already spoken still reach the note. A note left blank is dropped, or binned if it had words. */
  finish(): void {
    const open = this.#open.peek();
    if (!open) return;
    const wasListening = this.dictation.isListening.peek();
    this.leave();
    if (wasListening) void this.#spoken.ended.then(() => this.#dropIfBlank(open));
    else this.#dropIfBlank(open);
  }

  /** Closes the editor and keeps the note even without words, which Redo may yet bring back. */
  leave(): void {
    this.#open.peek()?.stamp();
    this.#open.value = undefined;
    this.setComposing(false);
    this.dictation.release();
  }

  delete(): void {
    const open = this.#open.value;
    this.dictation.cancel();
    this.finish();
    if (open?.text?.trim()) this.#parts.steps.deleteNote(open.room, open.id);
  }

  #begin(id: NoteId, isNew: boolean): void {
    const open = new OpenNote(this.#parts.notebook.room.value, id, isNew);
    const text = open.text ?? '';
    batch(() => {
      this.#selection.setWithText(text, caretAt(text.length));
      this.#open.value = open;
    });
    this.#run++;
  }

  #gradual(label: string): NamedStep {
    return { label, key: `${label} ${this.#run}` };
  }

  #tracedText(): TracedText | undefined {
    const open = this.#open.peek();
    return open?.room.tracedText(open.id);
  }

  /** For a composition in a note that somebody else has changed since it began. */
  #typeBeside(typed: Writing, now: TracedText): boolean {
    return batch(() => {
      const merged = this.#composition.carryOver(typed, now);
      const isTaken = this.#write(merged, this.#gradual('typing'));
      if (!isTaken) this.setComposing(false);
      return isTaken;
    });
  }

  #write(writing: Writing & { readonly traced?: TracedText }, step: NamedStep): boolean {
    const open = this.#open.value;
    if (!open || open.room.isReadOnly.value) return false;
    if (!open.hasRoomFor(writing.text)) {
      this.#parts.notices.warn(TOO_LONG);
      return false;
    }
    const isListening = this.dictation.isListening.value;
    const { selection } = isListening ? readyForSpeech(open.text ?? '', writing) : writing;
    batch(() => {
      if (!writing.traced) this.setComposing(false);
      this.#parts.steps.write(open, writing.traced ?? writing.text, step);
      this.#selection.setWithText(writing.text, selection);
    });
    return true;
  }

  #dropIfBlank(open: OpenNote): void {
    // It may have been opened again while its last words were awaited.
    if (open.id === this.noteId.value) return;
    open.stamp();
    if (open.isUnwritten) open.room.eraseNotes([open.id]);
    else this.#parts.steps.binIfWiped(open);
  }
}
