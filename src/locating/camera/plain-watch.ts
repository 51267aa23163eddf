import type { NoteId } from '../../notes/note.ts';
import { distance, type Vec3 } from '../../space/vector.ts';
import type { Recognition } from '../../vision/recognition/protocol.ts';
import type { WayContext } from '../ways/way.ts';

const TOO_PLAIN = 'The camera has seen too little here to find this note again. Step back and look round.';
const ENOUGH = 'That will do. The camera can find this note again.';
// One warning covers all the notes on a stretch of wall.
const NEIGHBOUR_METERS = 1.5;
// By then the person has moved on, and more words would only puzzle them.
const PATIENCE_MS = 30_000;
const BETWEEN_JUDGEMENTS_MS = 1000;

interface Watched {
  readonly spot: Vec3;
  readonly sinceMs: number;
  isWarned: boolean;
}

/** Tells the person when a note that they have just stuck has too little round it to be found by. */
export class PlainWatch {
  readonly #context: WayContext;
  readonly #recognition: Pick<Recognition, 'judge'>;
  /** Where each note stuck in this session was when it was last considered. */
  readonly #considered = new Map<NoteId, Vec3>();
  readonly #warnedAt: Vec3[] = [];
  #watched: Watched | undefined;
  #judgedAtMs = -Infinity;

  constructor(context: WayContext, recognition: Pick<Recognition, 'judge'>) {
    this.#context = context;
    this.#recognition = recognition;
  }

  /** It waits until the note is written, when the person can act on what it says. */
  async check(): Promise<void> {
    if (this.#context.activity() !== 'free') return;
    this.#takeNewNotes();
    const watched = this.#watched;
    const nowMs = performance.now();
    if (!watched || nowMs - watched.sinceMs > PATIENCE_MS || nowMs - this.#judgedAtMs < BETWEEN_JUDGEMENTS_MS) return;
    this.#judgedAtMs = nowMs;
    const surroundings = await this.#recognition.judge(watched.spot);
    // Other news is not talked over. The spot is judged again at the next picture.
    if (![undefined, TOO_PLAIN].includes(this.#context.announcement())) return;
    if (surroundings === 'findable') {
      this.#watched = undefined;
      if (watched.isWarned) this.#context.announce(ENOUGH);
    } else if (surroundings === 'plain' && !watched.isWarned) {
      watched.isWarned = true;
      this.#warnedAt.push(watched.spot);
      this.#context.announce(TOO_PLAIN);
    }
  }

  #takeNewNotes(): void {
    const visit = this.#context.locator.visit.value;
    for (const { id, place } of visit.room.notes.value) {
      if (place?.kind !== 'real' || !visit.frames.isOwn(place.frame)) continue;
      const spot = place.pose.position;
      const before = this.#considered.get(id);
      if (before && distance(before, spot) < NEIGHBOUR_METERS) continue;
      this.#considered.set(id, spot);
      if (this.#warnedAt.some((other) => distance(other, spot) < NEIGHBOUR_METERS)) continue;
      this.#watched = { spot, sinceMs: performance.now(), isWarned: false };
      this.#judgedAtMs = -Infinity;
    }
  }
}
