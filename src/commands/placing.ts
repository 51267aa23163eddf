import { batch, computed } from '@preact/signals';
import type { Note, Place } from '../notes/note.ts';
import { estimatedMeters } from '../notes/real-place.ts';
import type { Uses } from './commands.ts';

type Parts = Uses<'notebook' | 'mode' | 'editor' | 'navigation'>;

/** Giving notes their places, in AR and in the preview alike. */
export class Placing {
  readonly #parts: Parts;

  /** The notes that have no place in what is on show, and wait to be stuck. */
  readonly tray = computed((): readonly Note[] => {
    const { notebook, mode } = this.#parts;
    if (notebook.room.value.isReadOnly.value) return [];
    return mode.ar.value?.visit.value.tray.value ?? notebook.room.value.notes.value.filter(({ place }) => !place);
  });

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Puts the note in hand at a place, or else starts a new one there. */
  stick(place: Place): void {
    const { editor, navigation } = this.#parts;
    const inHand = navigation.noteInHand.value;
    if (!inHand) return editor.start(place);
    batch(() => {
      navigation.putBack();
      editor.open(inHand.id);
      editor.change('sticking the note', { place, stackedAt: Date.now() });
      // It stays open only if its distance may need setting.
      if (place.kind !== 'real' || estimatedMeters(place) === undefined) editor.finish();
    });
  }
}
