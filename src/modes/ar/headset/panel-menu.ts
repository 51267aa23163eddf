import type { ArCommands } from '../../../commands/ar/ar-commands.ts';
import { explain, lineUpState, requestOf } from '../../../commands/ar/lining-up-words.ts';
import type { Uses } from '../../../commands/commands.ts';
import { dictationMessage } from '../../../commands/dictation/dictation-messages.ts';
import { eraseAtCaret } from '../../../commands/editor/caret-keys.ts';
import type { Notice } from '../../../commands/notices/notices.ts';
import { quoteOf } from '../../../commands/quote.ts';
import type { Finder } from '../../../locating/finder.ts';
import { firstWords } from '../../../notes/markdown/markdown.ts';
import { hasWords, type Note } from '../../../notes/note.ts';
import { PAPERS, PAPER_NAMES } from '../../../notes/papers.ts';
import type { PanelContent } from '../../../scene/headset/panel.ts';
import type { Keyboard } from './keyboard.ts';
import { nearCaret } from './near-caret.ts';

export type MenuParts = Uses<
  'notebook' | 'platform' | 'steps' | 'notices' | 'editor' | 'navigation' | 'placing' | 'arranging' | 'undoing'
>;

/** A button, and whether it is there just now. */
type Offer = readonly [label: string, run: () => void, isThere?: boolean];

const contentOf = (words: string, offers: readonly Offer[]): PanelContent => ({
  words,
  buttons: offers.filter(([, , isThere = true]) => isThere).map(([label, run]) => ({ label, run })),
});

const after = <Item>(items: readonly Item[], item: Item): Item => items[(items.indexOf(item) + 1) % items.length]!;

/** What a headset's panel says and offers, for each state that the page would have controls for. */
export class PanelMenu {
  readonly #parts: MenuParts;
  readonly #ar: ArCommands;
  readonly #keyboard: Keyboard;

  constructor(parts: MenuParts, ar: ArCommands, keyboard: Keyboard) {
    this.#parts = parts;
    this.#ar = ar;
    this.#keyboard = keyboard;
  }

  content(): PanelContent {
    if (this.#ar.tracking.value === 'lost')
      return { words: 'Tracking lost. Look at a well-lit part of the room. Your notes are safe.', buttons: [] };
    const { words, buttons } = this.#topmost();
    const faults = this.#parts.notices.faults.value.map(({ title }) => `${title}. Leave AR to see what to do.`);
    return { words: [...faults, words].join('\n'), buttons };
  }

  #topmost(): PanelContent {
    const { notices, editor, navigation } = this.#parts;
    const [notice] = notices.shown.value;
    const note = editor.note.value;
    const finder = this.#ar.visit.value.finder.value;
    const inHand = navigation.noteInHand.value;
    if (notice) return this.#notice(notice);
    if (navigation.rollRequest.value) return this.#roll();
    if (note) return this.#editor(note);
    if (finder) return this.#finder(finder);
    if (this.#ar.sticking.hasMissed.value) return this.#missed();
    return inHand ? this.#inHand(inHand) : this.#home();
  }

  #notice(notice: Notice): PanelContent {
    const { notices } = this.#parts;
    // A headset cannot reach the clipboard from here. Settings has the report.
    const usable = notice.actions?.filter((action) => action !== notices.reportAction) ?? [];
    const actions = usable.map((action): Offer => [action.label, () => notices.answer(notice, action)]);
    return contentOf(notice.words, [...actions, ['Dismiss', () => notices.dismiss(notice)]]);
  }

  #roll(): PanelContent {
    const { navigation } = this.#parts;
    const player = navigation.roll.value?.player;
    return contentOf('Point at a floor, a table or a wall to play the roll there.', [
      [player?.isPlaying.value ? 'Pause' : 'Play', () => player?.toggle()],
      ['Close the roll', () => navigation.closeRoll()],
    ]);
  }

  #editor(note: Note): PanelContent {
    const { notebook, platform, editor, arranging } = this.#parts;
    if (notebook.room.value.isReadOnly.value)
      return contentOf(firstWords(note.text, 140), [['Done', () => editor.finish()]]);
    const { speech } = platform;
    const isListening = editor.dictation.isListening.value;
    // The panel cannot tell whether this has been read, so it says each time where the audio may go.
    const status = speech.hasRecogniser()
      ? dictationMessage(speech, editor.dictation, editor.language.value, true)
      : '';
    const words = hasWords(note)
      ? nearCaret(note.text, editor.selection.value.end, status ? 25 : 70)
      : 'Type or dictate your note.';
    const afterKeys = (change: () => void) => (): void => {
      this.#keyboard.makeWay();
      change();
    };
    const nextPaper = after(PAPER_NAMES, note.paper);
    return contentOf(`${words}\n${status}`.trim(), [
      ['Write', () => this.#keyboard.open()],
      ['Erase a word', afterKeys(() => eraseAtCaret(editor, 'word'))],
      [`Colour: ${PAPERS[note.paper].label}`, () => editor.change('the colour', { paper: nextPaper })],
      ['Done', () => editor.finish()],
      ['Delete', () => editor.delete()],
      ['Stop dictating', () => editor.dictation.stop(), isListening],
      ['Dictate', afterKeys(() => editor.dictate()), speech.hasRecogniser() && !isListening],
      ['Duplicate', () => arranging.duplicate(note), hasWords(note)],
    ]);
  }

  #finder(finder: Finder): PanelContent {
    const { liningUp } = this.#ar;
    const asked = finder.asked.value!;
    const complaint = finder.complaint.value;
    const advice = complaint ? explain(complaint) : requestOf(finder, this.#ar.locator, asked);
    return contentOf(`Find your notes: ${quoteOf(asked.note.text, 40)}\n${advice}`, [
      ['Leave AR', () => this.#ar.leave()],
      ['Skip', () => liningUp.stop()],
      ['Another note', () => liningUp.askAnother(), finder.canAskAnother.value],
      ['Start over', () => liningUp.startOver(), finder.answers.value.length > 0],
      ['Keep the first tap', () => liningUp.keepFirstTap(), finder.canKeepFirst.value],
    ]);
  }

  #missed(): PanelContent {
    const { sticking } = this.#ar;
    return contentOf('No surface was found there.', [
      ['Stick it anyway', () => sticking.placeMissed()],
      ['Dismiss', () => sticking.dismissMissed()],
    ]);
  }

  #inHand(note: Note): PanelContent {
    const { navigation, placing } = this.#parts;
    const tray = placing.tray.value;
    return contentOf(`Point to where this should go: ${quoteOf(note.text, 60)}`, [
      ['Put it back', () => navigation.putBack()],
      ['Another note', () => navigation.pickUp(after(tray, note).id), tray.length > 1],
    ]);
  }

  #home(): PanelContent {
    const { notebook, steps, notices, navigation, placing, undoing } = this.#parts;
    const { liningUp } = this.#ar;
    const visit = this.#ar.visit.value;
    const rooms = notebook.rooms.value;
    const tray = placing.tray.value;
    const advice = notices.announcement.value ?? 'Point at a surface, and pinch or pull the trigger.';
    return contentOf(`${visit.room.name.value} · ${lineUpState(visit)}\n${advice}`, [
      ['Leave AR', () => this.#ar.leave()],
      ['Opening roll', () => navigation.openRoll()],
      ['Undo', () => undoing.undo(), steps.canUndo.value],
      ['Redo', () => undoing.redo(), steps.canRedo.value],
      ['Find notes', () => liningUp.findMissing(), visit.unfoundCount.value > 0],
      ['Line up again', () => liningUp.lineUpAgain(), visit.canAdjust.value],
      [`${tray.length} to stick`, () => navigation.pickUp(tray[0]!.id), tray.length > 0],
      ['Next room', () => navigation.openRoom(after(rooms, visit.room)), rooms.length > 1],
    ]);
  }
}
