import { batch, computed, signal } from '@preact/signals';
import { plainWords } from '../../notes/markdown/markdown.ts';
import { ROLL_LIMITS, type RollWords } from '../../notes/roll.ts';
import { traced } from '../../notes/tracing/traced-text.ts';
import type { Dictation } from '../../platform/speech/dictation.ts';
import type { Uses } from '../commands.ts';
import { DictationWriter, type DictatedChange } from '../dictation/dictation-writer.ts';
import type { Spot } from '../dictation/spoken-draft.ts';
import { caretAt } from '../editor/selection.ts';
import firstRoll from './first-roll.json' with { type: 'json' };

export type ScriptParts = Uses<'notebook' | 'platform' | 'steps' | 'notices' | 'editor'>;

const cut = (text: string, most: number): string => text.slice(0, most).toWellFormed();

const asOneLine = (noteText: string): string =>
  plainWords(noteText)
    .trim()
    .replace(/\s*\n\s*/g, ' · ');

/** The roll's words: those of a link, else the room's own, else our sample. A link's are stored only on request. */
export class Script {
  /** Any other change ends it, or its next word would overwrite that change. */
  readonly dictation: Dictation;
  /** The part that was last dictated into. */
  readonly spokenPart = signal<keyof RollWords | undefined>(undefined);
  readonly #parts: ScriptParts;
  readonly #linked = signal<RollWords | undefined>(undefined);

  readonly isLinked = computed(() => this.#linked.value !== undefined);
  readonly #own = computed(() => this.#parts.notebook.room.value.details.value.roll);
  readonly isSample = computed(() => !this.isLinked.value && !this.#own.value);
  readonly words = computed((): RollWords => this.#linked.value ?? this.#own.value ?? firstRoll);
  /** Known only for the sample's crawl. */
  readonly language = computed(() => (this.words.value.crawl === firstRoll.crawl ? 'en' : undefined));

  constructor(parts: ScriptParts, linked: RollWords | undefined) {
    this.#parts = parts;
    this.#linked.value = linked;
    this.dictation = parts.platform.speech.createDictation();
  }

  type(part: keyof RollWords, text: string): void {
    this.dictation.cancel();
    this.#change({ [part]: text }, `roll ${part}`);
  }

  /** Dictation goes at the end of a part. Nobody wants their words after our sample's, so it takes the place of that. */
  dictate(part: keyof RollWords): void {
    const language = this.#parts.editor.language.value;
    const written = this.words.value[part] === firstRoll[part] ? '' : this.words.value[part];
    let spot: Spot = { text: traced(written), selection: caretAt(written.length) };
    const write = (change: DictatedChange): void => {
      spot = change;
      this.#change({ [part]: change.text.text }, change.step);
    };
    const writer = new DictationWriter({ read: () => spot, write }, language);
    this.spokenPart.value = part;
    void this.dictation.listen(language, (phrases) => writer.hear(phrases));
  }

  /** Stores a link's words in the room. */
  keep(): void {
    if (this.#own.value)
      this.#parts.notices.announce('It has taken the place of this room’s roll. Undo brings that back.');
    this.#store(this.words.value);
  }

  /** Goes back to the sample. */
  reset(): void {
    this.dictation.cancel();
    this.#store(undefined);
  }

  /** Makes the room's notes the crawl. */
  useNotes(): void {
    const { notebook, notices } = this.#parts;
    const room = notebook.room.value;
    const lines = room.notes.value.map(({ text }) => asOneLine(text));
    const crawl = lines.filter(Boolean).join('\n');
    this.dictation.cancel();
    if (crawl.length > ROLL_LIMITS.crawl)
      notices.announce(
        `A crawl holds ${ROLL_LIMITS.crawl.toLocaleString()} characters, so the newest notes are left out.`,
      );
    this.#change({ heading: room.name.value, crawl });
  }

  /** Changes with the same key, one after another, are one step to undo. */
  #change(changes: Partial<RollWords>, key?: unknown): void {
    const { intro, title, heading, crawl } = { ...this.words.value, ...changes };
    const words = {
      intro: cut(intro, ROLL_LIMITS.intro),
      title: cut(title, ROLL_LIMITS.title),
      heading: cut(heading, ROLL_LIMITS.heading),
      crawl: cut(crawl, ROLL_LIMITS.crawl),
    };
    if (this.isLinked.value) this.#linked.value = words;
    else this.#store(words, key);
  }

  #store(roll: RollWords | undefined, key?: unknown): void {
    const room = this.#parts.notebook.room.value;
    batch(() => {
      this.#parts.steps.setRoll(room, roll, key);
      // A room that may only be read cannot keep them, so they last as a link's words do.
      this.#linked.value = room.isReadOnly.value ? roll : undefined;
    });
  }
}
