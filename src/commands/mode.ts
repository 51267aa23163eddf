import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Note, NoteId } from '../notes/note.ts';
import type { Pose } from '../space/pose.ts';
import type { Placed } from '../space/snap.ts';
import type { ArCommands } from './ar/ar-commands.ts';

/** What the commands ask of AR and of the preview alike. */
export interface RoomView {
  /** Where each note that is on show lies. */
  placed(): Map<NoteId, Placed>;
  /** Whether a note would still be on its surface after a shift in its own axes. */
  staysOn(note: Note, shift: Pose): boolean;
}

/** One photo of a room, as it is offered to the person. */
export interface Stop {
  readonly id: string;
  readonly jpeg: Blob;
  /** Quarter turns clockwise that set it upright. */
  readonly quarters: number;
  /** The notes that it shows best. */
  readonly notes: readonly Note[];
}

/** The photos in which the preview can show the room. */
export interface Tour {
  /** From left to right. */
  readonly stops: ReadonlySignal<readonly Stop[]>;
  /** Missing in the overview. */
  readonly stopId: ReadonlySignal<string | undefined>;
  goTo(stopId: string | undefined): void;
}

/** The preview shows one set of surfaces at a time: the stand-in room, or real ones. */
export interface Preview extends RoomView {
  readonly sets: ReadonlySignal<readonly { readonly key: string; readonly label: string }[]>;
  readonly shownKey: ReadonlySignal<string>;
  /** Missing while the set on show has no photos. */
  readonly tour: ReadonlySignal<Tour | undefined>;
  show(key: string): void;
}

type Mode =
  | { readonly kind: 'loading' | 'no-picture' }
  | { readonly kind: 'preview'; readonly preview: Preview }
  | { readonly kind: 'ar'; readonly preview: Preview; readonly ar: ArCommands };

/** What shows the room. The list works from the start, and the 3D code says here when it has arrived. */
export class ModeSwitch {
  readonly #mode = signal<Mode>({ kind: 'loading' });

  /** It is there in AR too, though not on show. */
  readonly preview = computed(() => ('preview' in this.#mode.value ? this.#mode.value.preview : undefined));
  readonly ar = computed(() => (this.#mode.value.kind === 'ar' ? this.#mode.value.ar : undefined));
  readonly view: ReadonlySignal<RoomView | undefined> = computed(() => this.ar.value ?? this.preview.value);
  /** Whether the room cannot be drawn at all, as without WebGL 2. */
  readonly hasNoPicture = computed(() => this.#mode.value.kind === 'no-picture');

  showPreview(preview: Preview): void {
    this.#mode.value = { kind: 'preview', preview };
  }

  giveUpPicture(): void {
    this.#mode.value = { kind: 'no-picture' };
  }

  enterAr(ar: ArCommands): void {
    this.#mode.value = { kind: 'ar', preview: this.preview.peek()!, ar };
  }

  leaveAr(): void {
    this.showPreview(this.preview.peek()!);
  }
}
