import type { RoomId } from '../../notes/room.ts';
import type { ArSample } from '../ar-sample.ts';
import { lineUpByMarker, rememberMarker, seeMarker, useMarker, type SeenMarker } from '../room-marker.ts';
import type { Visit } from '../visit.ts';
import { MarkerScanner, type MarkerFinder, type MarkerNews } from './marker-scanner.ts';
import type { Way, WayContext } from './way.ts';

// Longer than the scanner's rest between two looks.
const OUT_OF_VIEW_MS = 2500;

const WORDS = {
  'too-far': 'Marker in view. Move closer to it.',
  unclear: 'Marker in view. Hold still, with all of its black frame showing.',
  'not-on-a-wall': 'The marker must hang flat on a wall.',
  unknown: 'That marker is for a room that is not on this device.',
  'needs-lining-up': 'Line this room up by its notes once. After that, this marker does it for you.',
  'needs-a-writer': 'Someone who can edit this room must point a phone at this marker first.',
  remembered: 'Marker remembered. Next time, point the phone at it.',
  'lined-up': 'Lined up by the marker.',
};

/** Whether the person is lining up from the start, as opposed to adding one more tap. */
const isLiningUp = (visit: Visit): boolean => visit.finder.value?.isRefining === false;

/** A printed marker in view opens its room, and lines that up or is remembered in it. */
export class ByMarker implements Way {
  readonly #context: WayContext;
  readonly #scanner: MarkerScanner;
  /** The visits in which the room's marker has had its say. */
  readonly #settled = new Set<Visit>();
  /** The marker that last opened a room, and when it was last in view. */
  #opener: { readonly id: RoomId; seenAtMs: number } | undefined;

  constructor(context: WayContext, finder: MarkerFinder) {
    this.#context = context;
    this.#scanner = new MarkerScanner(context, finder, (room, news) => this.#hear(room, news));
  }

  onSample(sample: ArSample): ArSample {
    if (this.#context.notebook.hasMarkers.value) this.#scanner.look(sample);
    return sample;
  }

  onOriginLost(): void {
    this.#scanner.forgetSightings();
  }

  end(): void {
    this.#scanner.stop();
  }

  #hear(id: RoomId, news: MarkerNews): 'look-again' | 'rest' {
    const { notebook, locator } = this.#context;
    const room = notebook.roomOfMarker(id);
    if (!room) {
      this.#say('unknown');
      return 'rest';
    }
    const visit = locator.visitOf(room);
    const hasStayedInView = this.#noteInView(id);
    // A marker still in view must not take back a room that the person has just left by hand.
    const wasLeft = room !== notebook.room.value;
    const hasNothingToAdd = this.#settled.has(visit) && !isLiningUp(visit);
    if (this.#context.activity() === 'writing' || (hasStayedInView && (wasLeft || hasNothingToAdd))) return 'rest';

    if (typeof news === 'string') {
      if (!this.#settled.has(visit)) this.#say(news);
      return 'rest';
    }
    const seen = seeMarker(visit, news);
    if (!seen) return 'look-again';
    const wasLiningUp = isLiningUp(visit);
    notebook.open(room);
    this.#opener = { id, seenAtMs: performance.now() };
    this.#use(visit, seen, wasLiningUp, hasStayedInView);
    return 'rest';
  }

  /** Returns whether this marker opened a room, and has been in view ever since. */
  #noteInView(id: RoomId): boolean {
    const opener = this.#opener;
    if (opener?.id !== id || performance.now() - opener.seenAtMs >= OUT_OF_VIEW_MS) return false;
    opener.seenAtMs = performance.now();
    return true;
  }

  #use(visit: Visit, seen: SeenMarker, wasLiningUp: boolean, hasStayedInView: boolean): void {
    const outcome = useMarker(visit, seen);
    if (outcome === 'needs-lining-up') return this.#say(outcome);
    if (outcome === 'moved') {
      const isNews = !this.#settled.has(visit) || (wasLiningUp && !hasStayedInView);
      if (isNews) this.#askIfMoved(visit, seen);
    } else if (outcome !== 'in-place') {
      this.#say(outcome);
    } else if (wasLiningUp) {
      lineUpByMarker(visit, seen);
      if (!visit.finder.value) this.#say('lined-up');
    }
    this.#settled.add(visit);
  }

  #askIfMoved(visit: Visit, seen: SeenMarker): void {
    const remember = { label: 'Yes, remember it here', run: () => rememberMarker(visit, seen) };
    this.#context.ask('The marker is not where the notes say it should be. Has it been moved?', [
      ...(visit.room.isReadOnly.value ? [] : [remember]),
      { label: 'No, line up by it', run: () => lineUpByMarker(visit, seen) },
    ]);
  }

  #say(what: keyof typeof WORDS): void {
    this.#context.announce(WORDS[what]);
  }
}
