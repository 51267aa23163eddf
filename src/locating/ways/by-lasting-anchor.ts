import type { Signal } from '@preact/signals';
import type { FrameId } from '../../notes/note.ts';
import type { RoomId } from '../../notes/room.ts';
import { matchPoses } from '../../space/alignment.ts';
import { yawOf } from '../../space/angles.ts';
import { compose, yawPose, type Pose } from '../../space/pose.ts';
import { DEGREE, distance } from '../../space/vector.ts';
import type { ArSample, LastingAnchors } from '../ar-sample.ts';
import type { Visit } from '../visit.ts';
import type { Way, WayContext } from './way.ts';

const ERROR_METERS = 0.015;
const HEADING_ERROR = 1 * DEGREE;
// Less than this is the tracker's own jitter, not the person lining the room up anew.
const MOVED_METERS = 0.005;
const MOVED_RADIANS = 0.2 * DEGREE;

/** A persistent anchor, and where it is in one of its room's frames. */
export interface KeptAnchor {
  readonly handle: string;
  readonly frame: FrameId;
  readonly pose: Pose;
}

export type KeptAnchors = Readonly<Record<RoomId, KeptAnchor>>;

const hasMoved = (from: Pose, to: Pose): boolean =>
  distance(from.position, to.position) > MOVED_METERS || Math.abs(Math.sin(yawOf(from) - yawOf(to))) > MOVED_RADIANS;

/** On a headset, one persistent anchor for each room lines it up with no taps. */
export class ByLastingAnchor implements Way {
  readonly #context: WayContext;
  readonly #kept: Signal<KeptAnchors>;
  /** The rooms whose anchor has been made, or has been used, in this session. */
  readonly #handled = new Set<RoomId>();
  /** For each visit in which the anchor's place has been known, how the room was lined up then. */
  readonly #lastAlignments = new Map<Visit, unknown>();

  /** `kept` is stored on the device. */
  constructor(context: WayContext, kept: Signal<KeptAnchors>) {
    this.#context = context;
    this.#kept = kept;
  }

  onSample(sample: ArSample): ArSample {
    if (sample.lastingAnchors) this.#follow(sample.lastingAnchors, this.#context.locator.visit.value);
    return sample;
  }

  #follow(anchors: LastingAnchors, visit: Visit): void {
    this.#dropStale(anchors, visit);
    const kept = this.#kept.value[visit.room.id];
    const found = kept && anchors.locate(kept.handle);
    if (kept && found) {
      const visitFromSession = this.#context.locator.drift.visitFromSession(found.position);
      this.#use(visit, kept, compose(visitFromSession, found));
    } else if (!this.#handled.has(visit.room.id)) {
      this.#create(anchors, visit);
    }
  }

  /** Drops the anchors of deleted rooms, and one that would at once bring back a line-up that has just been undone. */
  #dropStale(anchors: LastingAnchors, visit: Visit): void {
    const rooms = this.#context.notebook.rooms.value;
    for (const [id, { frame, pose }] of Object.entries(this.#kept.value)) {
      const isDeleted = !rooms.some((room) => room.id === id);
      const isUndone = id === visit.room.id && this.#lastAlignments.has(visit) && !visit.frames.inVisit(frame, pose);
      if (!isDeleted && !isUndone) continue;
      this.#replace(anchors, id, undefined);
      this.#handled.delete(id);
    }
  }

  #use(visit: Visit, kept: KeptAnchor, seen: Pose): void {
    const { id } = visit.room;
    const expected = visit.frames.inVisit(kept.frame, kept.pose);
    const isLinedUpAnew =
      this.#lastAlignments.has(visit) && this.#lastAlignments.get(visit) !== visit.frames.alignments.value;
    if (!expected) {
      const { root, rootFromFrame } = visit.frames.rootOf(kept.frame);
      visit.settle(root, [matchPoses(compose(rootFromFrame, kept.pose), seen, ERROR_METERS, HEADING_ERROR)]);
    } else if (isLinedUpAnew && hasMoved(expected, seen)) {
      // The next visit should begin from the person's correction.
      this.#kept.value = { ...this.#kept.value, [id]: { ...kept, ...visit.toStored(seen) } };
    }
    this.#lastAlignments.set(visit, visit.frames.alignments.value);
    this.#handled.add(id);
  }

  /** Also takes the place of a handle that has not come back by the time the person has lined the room up. */
  #create(anchors: LastingAnchors, visit: Visit): void {
    const { room } = visit;
    if (!visit.isLinedUp.value || visit.finder.value) return;
    const [first] = visit.locate(room.notes.value);
    if (!first) return;
    const pose = yawPose(0, first.pose.position);
    const stored = visit.toStored(pose);
    this.#handled.add(room.id);
    this.#lastAlignments.set(visit, visit.frames.alignments.value);
    this.#replace(anchors, room.id, undefined);
    void anchors.create(this.#context.locator.drift.toSession(pose)).then((handle) => {
      if (handle) this.#replace(anchors, room.id, { handle, ...stored });
    });
  }

  #replace(anchors: LastingAnchors, room: RoomId, next: KeptAnchor | undefined): void {
    const { [room]: old, ...others } = this.#kept.value;
    if (old) void anchors.free(old.handle);
    if (old || next) this.#kept.value = next ? { ...others, [room]: next } : others;
  }
}
