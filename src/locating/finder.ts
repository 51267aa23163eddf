import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { GroupedNote } from '../notes/frames.ts';
import type { FrameId, NoteId, RealPlace } from '../notes/note.ts';
import type { Match } from '../space/alignment.ts';
import { disagreementOf, type Disagreement } from '../space/disagreement.ts';
import { distance } from '../space/vector.ts';
import { isOnWall, matchOf, rankLandmarks } from './landmarks.ts';

const OTHER_PHOTO_METERS = 0.8;

/** Why a tap was refused. */
export type Complaint = Disagreement | { readonly kind: 'no-surface' | 'wants-wall' | 'wants-flat' };

/** A match that remembers its note, if it came from one. */
export interface Answer extends Match {
  readonly note?: NoteId;
}

/** Asks for taps on the real spots of one group's notes, and keeps only those that agree with each other. */
export class Finder {
  readonly root: FrameId;
  readonly answers = signal<readonly Answer[]>([]);
  /** Why the latest tap was not taken. */
  readonly complaint = signal<Complaint | undefined>(undefined);
  /** Whether this adds one tap to a room that is already lined up. */
  readonly isRefining: boolean;
  readonly #landmarks: ReadonlySignal<readonly GroupedNote[]>;
  readonly #passedOver = signal(0);
  readonly #wanted: number;
  #refused: Answer[] = [];
  /** The tap behind each answer. */
  readonly taps = new Map<NoteId | undefined, RealPlace>();

  readonly #candidates = computed(() => {
    const landmarks = this.#landmarks.value;
    const answers = this.answers.value;
    const fresh = landmarks.filter(({ note }) => !answers.some((answer) => answer.note === note.id));
    const mustAskAgain = this.isRefining && fresh.length === 0;
    return rankLandmarks(mustAskAgain ? landmarks : fresh, answers);
  });

  /** The note whose spot is to be tapped next. Missing once there is nothing left to ask. */
  readonly asked = computed((): GroupedNote | undefined => {
    const candidates = this.#candidates.value;
    if (this.answers.value.length >= this.#wanted) return undefined;
    return candidates[this.#passedOver.value % candidates.length];
  });
  /** Whether a tap has just been refused for not agreeing with the only earlier one. */
  readonly canKeepFirst = computed(
    () =>
      !this.isRefining &&
      this.answers.value.length === 1 &&
      ['distance', 'height', 'side'].includes(this.complaint.value?.kind ?? ''),
  );
  readonly canAskAnother = computed(() => this.#candidates.value.length > 1);

  constructor(root: FrameId, landmarks: ReadonlySignal<readonly GroupedNote[]>, earlier: readonly Answer[] = []) {
    this.root = root;
    this.#landmarks = landmarks;
    this.answers.value = earlier;
    this.isRefining = earlier.length > 0;
    this.#wanted = Math.max(2, earlier.length + 1);
  }

  /** The photos of other spots than the one asked for, each of a different part of the room. */
  otherPhotos(most: number): string[] {
    const shown = this.asked.value ? [this.asked.value.place] : [];
    for (const { place } of this.#candidates.value) {
      const isApart = shown.every(({ pose }) => distance(pose.position, place.pose.position) > OTHER_PHOTO_METERS);
      if (place.photo && isApart && shown.length <= most) shown.push(place);
    }
    return shown.slice(1).map(({ photo }) => photo!);
  }

  /** Passes over the note that is asked for, and asks for the next best. */
  askAnother(): void {
    this.#passedOver.value++;
    this.complaint.value = undefined;
  }

  /** Forgets every answer, taken or refused. */
  startOver(): void {
    this.#refused = [];
    this.keepOnly([]);
  }

  /** Takes a tap as the spot of the note asked for, or sets `complaint`. `seen` is missing if it found no surface. */
  answer(seen: RealPlace | undefined): void {
    const landmark = this.asked.value;
    if (!landmark) return;
    if (!seen) {
      this.complaint.value = { kind: 'no-surface' };
      return;
    }
    this.taps.set(landmark.note.id, seen);
    if (isOnWall(seen) !== isOnWall(landmark.place)) {
      this.complaint.value = { kind: isOnWall(seen) ? 'wants-flat' : 'wants-wall' };
      return;
    }
    this.#weigh({ ...matchOf(landmark, seen), note: landmark.note.id });
  }

  #weigh(answer: Answer): void {
    const answers = this.answers.value;
    const clash = answers.map((earlier) => disagreementOf(earlier, answer)).find(Boolean);
    if (!clash) return this.keepOnly([...answers, answer]);
    // It may be the first tap that was wrong. Two later ones that agree with each other outvote it.
    const ally = this.#refused.find((other) => other.note !== answer.note && !disagreementOf(other, answer));
    if (ally && !this.isRefining) return this.keepOnly([ally, answer]);
    this.#refused.push(answer);
    this.complaint.value = clash;
  }

  /** Replaces the answers, and goes back to asking for the best note. */
  keepOnly(answers: readonly Answer[]): void {
    batch(() => {
      this.answers.value = answers;
      this.#passedOver.value = 0;
      this.complaint.value = undefined;
    });
  }
}
