import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import type { DepthView } from '../../space/depth-surface.ts';
import { obstructionOf, type Obstruction } from '../../space/obstruction.ts';
import { transform } from '../../space/pose.ts';
import { clamp, distance, type Vec3 } from '../../space/vector.ts';
import { isHidden, type DrawnNote } from '../paper/drawn-note.ts';

const FAINT = 0.4;
// However many notes are in view, a frame reads the depth at no more than this many. They take turns.
export const MOST_LOOKS_A_FRAME = 8;
// A note fades once it has seemed hidden for this long, and comes back once all that evidence has been undone.
const HIDDEN_AFTER_MS = 400;
// One look counts for no longer than this, so that no single bad depth map decides.
const LONGEST_LOOK_MS = 150;
// Evidence against hiding weighs double. A hole in the depth undoes it slowly, so a hidden note outlasts a brief one.
const WEIGHTS: Readonly<Record<Obstruction, number>> = { wholly: 1, partly: -0.25, none: -2, unknown: -0.4 };
// Evidence holds for one line of sight. It lapses once the eye has moved by this share of its distance from the note,
// or a note that was last seen from behind would be faint when someone has walked round to read it.
const OTHER_STANDPOINT_SHARE = 0.35;

interface Evidence {
  readonly hiddenMs: number;
  readonly lookedAtMs: number;
  /** Where the eye was when the note last seemed hidden. */
  readonly hiddenFrom?: Vec3 | undefined;
}

/** The open note must be legible. One whose distance or whole pose is a guess may well be inside its own wall. */
function mayBeHidden({ isSelected, shown }: DrawnNote): boolean {
  const { place } = shown.note;
  const isGuess = (shown.opacity ?? 1) < 1 || (place?.kind === 'real' && place.source === 'distance');
  return !isSelected && !isGuess;
}

function lookAt({ worldPose, lettered, size }: DrawnNote, depth: DepthView): Obstruction {
  const belowPoseMeters = (size.value * (lettered.height - PAPER_WIDTH_METERS)) / 2;
  const middle = { ...worldPose!, position: transform(worldPose!, [0, -belowPoseMeters, 0]) };
  return obstructionOf(middle, (size.value * lettered.height) / 2, depth);
}

function hasLapsed({ hiddenFrom }: Evidence, { worldPose }: DrawnNote, eye: Vec3): boolean {
  return (
    hiddenFrom !== undefined &&
    distance(hiddenFrom, eye) > OTHER_STANDPOINT_SHARE * distance(hiddenFrom, worldPose!.position)
  );
}

/** Decides which notes are behind something real. It is slow to think so, and quick to think again. */
export class HiddenNotes {
  readonly #evidence = new WeakMap<DrawnNote, Evidence>();
  readonly #setClarity: (drawn: DrawnNote, clarity: number) => void;
  #nextIndex = 0;

  constructor(setClarity: (drawn: DrawnNote, clarity: number) => void) {
    this.#setClarity = setClarity;
  }

  /** Takes one frame's depth, and the notes in view. */
  look(inView: Iterable<DrawnNote>, depth: DepthView, nowMs: number): void {
    const notes = [...inView];
    for (let looks = 0; looks < Math.min(notes.length, MOST_LOOKS_A_FRAME); looks++) {
      this.#nextIndex = (this.#nextIndex + 1) % notes.length;
      this.#judge(notes[this.#nextIndex]!, depth, nowMs);
    }
  }

  #judge(drawn: DrawnNote, depth: DepthView, nowMs: number): void {
    const before = this.#evidence.get(drawn) ?? { hiddenMs: 0, lookedAtMs: nowMs };
    const lookMs = Math.min(nowMs - before.lookedAtMs, LONGEST_LOOK_MS);
    const eye = depth.worldFromView.position;
    const obstruction = mayBeHidden(drawn) ? lookAt(drawn, depth) : undefined;
    const hiddenFrom = obstruction === 'wholly' ? eye : before.hiddenFrom;
    const isVoid = !obstruction || (obstruction !== 'wholly' && hasLapsed(before, drawn, eye));
    const hiddenMs = isVoid ? 0 : clamp(before.hiddenMs + WEIGHTS[obstruction] * lookMs, 0, HIDDEN_AFTER_MS);
    this.#evidence.set(drawn, { hiddenMs, lookedAtMs: nowMs, hiddenFrom });
    if (hiddenMs === HIDDEN_AFTER_MS && !isHidden(drawn)) this.#setClarity(drawn, FAINT);
    if (hiddenMs === 0 && isHidden(drawn)) this.#setClarity(drawn, 1);
  }
}
