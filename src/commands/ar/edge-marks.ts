import { signal } from '@preact/signals';
import type { ArSample } from '../../locating/ar-sample.ts';
import type { LocatedNote } from '../../locating/visit.ts';
import type { NoteId } from '../../notes/note.ts';
import type { PaperName } from '../../notes/papers.ts';
import { wrapAngle } from '../../space/angles.ts';
import type { DriftMap } from '../../space/drift.ts';
import { invert, transform } from '../../space/pose.ts';
import { DEGREE, distance, type Vec3 } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import { degreesTo } from './guide.ts';

const MOST_MARKS = 3;
// Looking from one note to the next should not bring them up.
const SHOWN_AFTER_MS = 700;
// Only this many of the nearest notes are followed from frame to frame. They are chosen again after a step or so.
const MOST_FOLLOWED = 12;
const CHOSEN_AGAIN_METERS = 0.5;
// A note gets a mark if it is this far round from every nearer mark, and keeps it down to the second.
const APART_DEGREES = 24;
const KEPT_APART_DEGREES = 12;
// Straight behind, left and right are as good as each other. Within this slope of it, a mark keeps its side.
const BEHIND_SLOPE = 0.3;

/** Which way to turn for a note, clockwise from the top of the screen. */
export interface EdgeMark {
  readonly id: NoteId;
  readonly paper: PaperName;
  readonly degrees: number;
}

type Located = ReadonlyMap<NoteId, LocatedNote>;

/** The nearest first. One pass, as a room may have thousands. */
function nearestTo(position: Vec3, located: Located): LocatedNote[] {
  const nearest: { each: LocatedNote; meters: number }[] = [];
  for (const each of located.values()) {
    const meters = distance(position, each.pose.position);
    if (meters >= (nearest[MOST_FOLLOWED - 1]?.meters ?? Infinity)) continue;
    nearest.splice(nearest.findLastIndex((other) => other.meters <= meters) + 1, 0, { each, meters });
    nearest.splice(MOST_FOLLOWED);
  }
  return nearest.map(({ each }) => each);
}

function degreesKeepingSide([x, y, z]: Vec3, before: EdgeMark | undefined): number {
  const isBehind = Math.abs(x) < BEHIND_SLOPE * z;
  const isLeft = before && isBehind ? before.degrees < 0 : x < 0;
  return degreesTo([isLeft ? -Math.abs(x) : Math.abs(x), y, z]);
}

/** Points to the nearest notes while none is in view. */
export class EdgeMarks {
  /** The nearest first. */
  readonly marks = signal<readonly EdgeMark[]>([]);
  readonly #drift: DriftMap;
  #wantedSinceMs: number | undefined;
  #followed: { readonly from: Vec3; readonly of: Located; readonly notes: readonly LocatedNote[] } | undefined;

  constructor(drift: DriftMap) {
    this.#drift = drift;
  }

  /** For each frame in which there is no note to see. */
  point({ viewer }: ArSample, located: Located): void {
    this.#wantedSinceMs ??= performance.now();
    if (performance.now() - this.#wantedSinceMs < SHOWN_AFTER_MS) return;
    const viewerFromSession = invert(viewer);
    const marks: EdgeMark[] = [];
    for (const { note, pose } of this.#follow(viewer.position, located)) {
      const spot = transform(viewerFromSession, this.#drift.toSession(pose).position);
      const before = this.marks.peek().find(({ id }) => id === note.id);
      const degrees = degreesKeepingSide(spot, before);
      const apartRadians = (before ? KEPT_APART_DEGREES : APART_DEGREES) * DEGREE;
      const isApart = marks.every((other) => Math.abs(wrapAngle((other.degrees - degrees) * DEGREE)) >= apartRadians);
      if (isApart && marks.length < MOST_MARKS) marks.push({ id: note.id, paper: note.paper, degrees });
    }
    if (!areEqual(marks, this.marks.peek())) this.marks.value = marks;
  }

  /** For every other frame. */
  clear(): void {
    this.#wantedSinceMs = undefined;
    if (this.marks.peek().length > 0) this.marks.value = [];
  }

  #follow(sessionPosition: Vec3, located: Located): readonly LocatedNote[] {
    const from = transform(this.#drift.visitFromSession(sessionPosition), sessionPosition);
    if (this.#followed?.of !== located || distance(from, this.#followed.from) > CHOSEN_AGAIN_METERS)
      this.#followed = { from, of: located, notes: nearestTo(from, located) };
    return this.#followed.notes;
  }
}
