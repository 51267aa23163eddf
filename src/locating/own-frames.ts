import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { newId, type FrameId } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { IDENTITY, type Pose } from '../space/pose.ts';
import { distance, type Vec3 } from '../space/vector.ts';

// Over this distance, a tracker's error of scale comes to about a centimetre.
const REACH_METERS = 0.7;

interface Neighbourhood {
  readonly middle: Vec3;
  /** The identity, unless the frame was begun while the tracker had jumped. */
  readonly visitFromFrame: Pose;
  /** Whether further notes may be stored in it. */
  readonly isOpen: boolean;
}

/**
 * The frames that one visit stores its poses in. A link is rigid, so where the visit is known to be bent against the room,
 * or its tracker may have jumped, each neighbourhood gets a frame, and so a link, of its own.
 */
export class OwnFrames {
  readonly first: FrameId = newId();
  /** Those that something is stored in. */
  readonly used: ReadonlySignal<readonly FrameId[]>;
  readonly #further = signal<ReadonlyMap<FrameId, Neighbourhood>>(new Map());

  constructor(room: Room) {
    const isUsed = (frame: FrameId): boolean => room.usesFrame(frame);
    // As text, so that nothing follows from a change to the room that leaves the list as it was.
    const listed = computed(() => [this.first, ...this.#further.value.keys()].filter(isUsed).join());
    this.used = computed(() => listed.value.split(',').filter(Boolean));
  }

  /** Nothing for a frame that is not one of these. */
  visitFrom(frame: FrameId): Pose | undefined {
    return frame === this.first ? IDENTITY : this.#further.value.get(frame)?.visitFromFrame;
  }

  /** The first frame has none. */
  middleOf(frame: FrameId): Vec3 | undefined {
    return this.#further.peek().get(frame)?.middle;
  }

  /** The frame of the neighbourhood that a position is in. */
  near(position: Vec3): FrameId {
    const further = this.#further.peek();
    const [known] =
      [...further].find(([, { middle, isOpen }]) => isOpen && distance(middle, position) < REACH_METERS) ?? [];
    if (known) return known;
    const frame = newId();
    this.#further.value = new Map(further).set(frame, { middle: position, visitFromFrame: IDENTITY, isOpen: true });
    return frame;
  }

  /** Stores nothing more in the frames that are open, and says where they truly are. */
  close(visitFromFrame = IDENTITY): void {
    const further = new Map(this.#further.peek());
    for (const [frame, { middle, isOpen }] of further) {
      if (isOpen) further.set(frame, { middle, visitFromFrame, isOpen: false });
    }
    this.#further.value = further;
  }
}
