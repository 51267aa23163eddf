import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { FrameId, Note, NoteId, RealPlace } from '../notes/note.ts';
import { placeOf, type Sighting } from '../notes/real-place.ts';
import type { Room } from '../notes/room.ts';
import { DriftMap } from '../space/drift.ts';
import { transform, type Pose } from '../space/pose.ts';
import type { Vec3 } from '../space/vector.ts';
import { Visit, type LocatedNote } from './visit.ts';

/** What one AR session knows of where the notes are: a visit to each room that it has been in, and the tracker's drift. */
export class Locator {
  readonly drift = new DriftMap();
  /** To the open room. */
  readonly visit: ReadonlySignal<Visit>;
  /** Those of the open room's notes whose place in this session is known. */
  readonly located: ReadonlySignal<ReadonlyMap<NoteId, LocatedNote>>;
  /** The roots that the camera has learned, and is looking out for. */
  readonly recognisable = signal<ReadonlySet<FrameId>>(new Set());
  readonly #visits = signal(new Map<Room, Visit>());

  constructor(room: ReadonlySignal<Room>, notes: ReadonlySignal<readonly Note[]>) {
    this.visit = computed(() => this.visitOf(room.value));
    this.located = computed(() => new Map(this.visit.value.locate(notes.value).map((each) => [each.note.id, each])));
  }

  get visits(): Visit[] {
    return [...this.#visits.value.values()];
  }

  visitOf(room: Room): Visit {
    const visits = this.#visits.value;
    if (!visits.has(room)) visits.set(room, new Visit(room));
    return visits.get(room)!;
  }

  /** The place to store for something that is seen now. Without a pose, it is that of a note stuck there. */
  placeOf(sighting: Sighting, sessionFromNote?: Pose): RealPlace {
    const visitFromSession = this.drift.visitFromSession(sighting.surface.point);
    const frame = this.visit.value.frames.frameAt(transform(visitFromSession, sighting.surface.point));
    return placeOf(sighting, frame, visitFromSession, sessionFromNote);
  }

  /**
   * Keeps drift measured at `otherSpots`, at the spots that rooms were lined up by, and at the notes, in that order of
   * need. Returns a function that stops it.
   */
  followDrift(otherSpots: ReadonlySignal<readonly Vec3[]>): () => void {
    return effect(() => {
      const notes = [...this.located.value.values()].filter(({ isGuess }) => !isGuess);
      const newestFirst = notes.reverse().map(({ pose }) => pose.position);
      const footholds = this.visits.flatMap((visit) => visit.footholds.value);
      this.drift.cover([...otherSpots.value, ...footholds, ...newestFirst]);
    });
  }

  /** For when the session's origin is lost. Every room must then be found again. */
  startAfresh(): void {
    this.end();
    this.#visits.value = new Map();
  }

  end(): void {
    for (const visit of this.#visits.peek().values()) visit.frames.end();
  }
}
