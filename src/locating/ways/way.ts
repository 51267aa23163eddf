import type { Notebook } from '../../notes/notebook.ts';
import type { ArSample } from '../ar-sample.ts';
import type { Locator } from '../locator.ts';
import type { Visit } from '../visit.ts';

/**
 * A way of finding the room. It watches what the device senses, and when it knows where a group of notes is, it tells
 * that room's visit by `settle` or `recognise`. All the ways run side by side, and `modes/ar/ways.ts` lists them.
 */
export interface Way {
  /** Returns the sample without any taps that were meant for this way. */
  onSample(sample: ArSample): ArSample;
  /** In place of a sample, while the device does not know where it is. */
  onUntracked?(): void;
  /** The person says that the notes are not where they belong. */
  onWrong?(): void;
  /** What it has seen so far is in coordinates that no longer hold. */
  onOriginLost?(): void;
  /** The session has ended. */
  end?(): void;
}

export interface Choice {
  readonly label: string;
  readonly run: () => void;
}

/** All that a way can know of the app, and do to it. */
export interface WayContext {
  readonly locator: Locator;
  readonly notebook: Pick<
    Notebook,
    'room' | 'rooms' | 'roomOfMarker' | 'hasMarkers' | 'open' | 'choose' | 'isChosenByHand'
  >;
  /** `busy` is a sheet, the roll or a note in hand. A tap is for a way only while the person is `free`. */
  activity(): 'writing' | 'busy' | 'free';
  /** Makes a change to the open room's line-up that Undo can take back. */
  undoably(label: string, change: (visit: Visit) => void): void;
  /** Says something in passing. */
  announce(words: string): void;
  /** What is being said in passing just now. */
  announcement(): string | undefined;
  /** As `announce`, with something to press. */
  mention(words: string, choices: readonly Choice[]): void;
  ask(words: string, choices: readonly Choice[]): void;
  logFailure(what: string, error: unknown): void;
}

export type WayMaker = (context: WayContext) => Way;
