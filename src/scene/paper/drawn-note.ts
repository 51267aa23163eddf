import type { Lettering, PaperRequest } from '../../lettering/protocol.ts';
import type { News } from '../../notes/local-facts.ts';
import type { Note } from '../../notes/note.ts';
import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import type { Pose } from '../../space/pose.ts';
import { Spring } from '../../space/spring.ts';
import { add } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import type { Rect } from '../../text/rect.ts';
import { quirksOf, type Quirks } from './paper-quirks.ts';

// A new note grows to its size from this share of it.
const FIRST_SIZE = 0.7;
// Slow enough that a correction of some centimetres does not catch the eye.
const GLIDE_SECONDS = 0.2;
// Slow enough that a note which passes behind something fades, and does not blink.
const FADE_SECONDS = 0.1;
// The width that a label's words are taken to have until they have been set.
const ASSUMED_LABEL_WIDTH_PX = 130;
const BLANK: Lettering = {
  quads: new Float32Array(0),
  width: PAPER_WIDTH_METERS,
  height: PAPER_WIDTH_METERS,
  fontSize: 0,
  targets: [],
  isProvisional: false,
};

/** A note that the app asks the scene to show, and where. */
export interface ShownNote {
  readonly note: Note;
  readonly pose: Pose;
  readonly opacity?: number;
  /** Whether its pose is an estimate that keeps improving. It then glides to each new one. */
  readonly isRecognised?: boolean;
}

/** One note as the scene has it. */
export interface DrawnNote extends Quirks {
  /** No other has the same, not even an earlier showing of the same note. */
  readonly serial: number;
  /** Follows the note's size smoothly. */
  readonly size: Spring;
  /** How far it still is from its pose along each axis, in metres, while it glides there. */
  readonly lag: readonly [Spring, Spring, Spring];
  /** Multiplies its opacity. Below 1 while something real is in front of it. */
  readonly clarity: Spring;
  shown: ShownNote;
  /** What the worker was last asked to set. */
  request: PaperRequest | undefined;
  /** The worker's latest answer. Blank until there is one. */
  lettered: Lettering;
  isSelected: boolean;
  news: News | undefined;
  /** Of the words on its label. It outlasts the label, which would otherwise come and go as a guess proved wrong. */
  labelWidthPx: number;
  /** Of the notes that share a label, one with the lowest has its words on it. */
  labelTurn: number;
  /** Its height in its pile, from 1 up. */
  layer: number;
  /** Where it was last drawn. Missing while it is out of view. */
  worldPose: Pose | undefined;
}

/** A note whose words have not been set yet. One that has no text is new, so it starts small and grows. */
export function blankNote(shown: ShownNote, serial: number): DrawnNote {
  const { id, text, size } = shown.note;
  // Not spread: with that, going through thousands of notes took several times as long in V8.
  const { tilt, lean } = quirksOf(id);
  return {
    tilt,
    lean,
    serial,
    size: new Spring(text === '' ? FIRST_SIZE * size : size),
    lag: [new Spring(0, GLIDE_SECONDS), new Spring(0, GLIDE_SECONDS), new Spring(0, GLIDE_SECONDS)],
    clarity: new Spring(1, FADE_SECONDS),
    shown,
    request: undefined,
    lettered: BLANK,
    isSelected: false,
    news: undefined,
    labelWidthPx: ASSUMED_LABEL_WIDTH_PX,
    labelTurn: 0,
    layer: 1,
    worldPose: undefined,
  };
}

/** Whether something real is in front of a note. It is then drawn faintly, and taps pass through it. */
export const isHidden = ({ clarity }: DrawnNote): boolean => clarity.goal < 1;

/** Keeps a note where it is drawn, if the new pose only refines the old one, so that it can glide from there. */
export function holdBack({ shown: before, lag }: DrawnNote, shown: ShownNote): void {
  const isRefined = shown.isRecognised === true && before.note.place === shown.note.place;
  for (const [axis, spring] of lag.entries()) {
    if (isRefined) spring.value += before.pose.position[axis]! - shown.pose.position[axis]!;
    else spring.jump(0);
  }
}

/** Where a note is on its way to its pose. */
export function glidingPose({ shown: { pose }, lag: [x, y, z] }: DrawnNote): Pose {
  return { ...pose, position: add(pose.position, [x.value, y.value, z.value]) };
}

/** Whether a note has the same place, size and order in its pile in both. */
export const liesAlike = (a: ShownNote, b: ShownNote): boolean =>
  areEqual(a.pose, b.pose) && a.note.size === b.note.size && a.note.stackedAt === b.note.stackedAt;

/** The eye that the scene is drawn for, and its screen in CSS pixels. */
export interface View {
  readonly pose: Pose;
  /** How many pixels long a metre looks from one metre away. */
  readonly pixelsAtOneMeter: number;
  readonly width: number;
  readonly height: number;
  /** Whether a note that has its back to the viewer, and so is not drawn, gets a label. */
  readonly labelsBacks?: boolean;
  /** What lies over the top and the foot of the screen, from its middle, y down. Labels keep clear of it. */
  readonly controls?: readonly Rect[];
  /**
   * How much further to look for notes, for a lens that is off centre, a second eye, or drift that differs from place
   * to place. Without it, only notes that reach into `width` and `height` are drawn.
   */
  readonly slack?: { readonly meters: number; readonly radians: number };
}
