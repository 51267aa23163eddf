import type { Lettering, PaperRequest } from '../../lettering/protocol.ts';
import type { Note } from '../../notes/note.ts';
import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import type { Pose } from '../../space/pose.ts';
import { Spring } from '../../space/spring.ts';
import { add } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import { quirksOf, type Quirks } from './paper-quirks.ts';

// A new note grows to its size from this share of it.
const FIRST_SIZE = 0.7;
// Slow enough that a correction of some centimetres does not catch the eye.
const GLIDE_SECONDS = 0.2;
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
  /** Its row in the placement table, and its key in each batch. */
  readonly slot: number;
  /** Follows the note's size smoothly. */
  readonly size: Spring;
  /** How far it still is from its pose along each axis, in metres, while it glides there. */
  readonly lag: readonly [Spring, Spring, Spring];
  shown: ShownNote;
  /** What the worker was last asked to set. */
  request: PaperRequest | undefined;
  /** The worker's latest answer. Blank until there is one. */
  lettered: Lettering;
  isSelected: boolean;
  /** Its height in its pile, from 1 up. */
  layer: number;
  /** Where it was last drawn. Missing while it is not drawn. */
  worldPose: Pose | undefined;
}

/** A note whose words have not been set yet. One that has no text is new, so it starts small and grows. */
export function blankNote(shown: ShownNote, slot: number): DrawnNote {
  const { id, text, size } = shown.note;
  return {
    ...quirksOf(id),
    slot,
    size: new Spring(text === '' ? FIRST_SIZE * size : size),
    lag: [new Spring(0, GLIDE_SECONDS), new Spring(0, GLIDE_SECONDS), new Spring(0, GLIDE_SECONDS)],
    shown,
    request: undefined,
    lettered: BLANK,
    isSelected: false,
    layer: 1,
    worldPose: undefined,
  };
}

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
}
