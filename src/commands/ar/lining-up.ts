import type { ArSample } from '../../locating/ar-sample.ts';
import type { Locator } from '../../locating/locator.ts';
import type { Visit } from '../../locating/visit.ts';
import type { Way, WayContext, WayMaker } from '../../locating/ways/way.ts';
import type { Reversible } from '../../notes/undo/history.ts';
import { logFailure } from '../../platform/diagnostics/log.ts';
import { nudgeShift, type Nudge } from '../../space/nudge.ts';
import { compose, transform } from '../../space/pose.ts';
import type { Uses } from '../commands.ts';

const MENTION = 'lining up';

export type LiningUpParts = Uses<'notebook' | 'steps' | 'notices' | 'editor' | 'navigation'>;

/** Runs the ways of finding the room, and has all that the person can do to help or correct them. */
export class LiningUp {
  readonly #parts: LiningUpParts;
  readonly #locator: Locator;
  readonly #ways: readonly Way[];
  #lastSample: Pick<ArSample, 'viewer' | 'aim'> | undefined;

  constructor(parts: LiningUpParts, locator: Locator, ways: readonly WayMaker[]) {
    const { notebook, notices } = parts;
    this.#parts = parts;
    this.#locator = locator;
    const context: WayContext = {
      locator,
      notebook,
      activity: () => this.#activity(),
      undoably: (label, change) => this.#undoably(label, change),
      announce: (words) => notices.announce(words),
      announcement: () => notices.announcement.value,
      mention: (words, actions) => notices.mention({ words, actions, topic: MENTION }),
      ask: (words, actions) => notices.show({ words, actions }),
      logFailure,
    };
    this.#ways = ways.map((make) => make(context));
  }

  get #visit(): Visit {
    return this.#locator.visit.value;
  }

  /** Returns the sample without the taps that were answers. */
  onSample(sample: ArSample): ArSample {
    this.#lastSample = sample;
    return this.#ways.reduce((rest, way) => way.onSample(rest), sample);
  }

  onTrackingLost(): void {
    this.#lastSample = undefined;
    for (const way of this.#ways) way.onUntracked?.();
  }

  onOriginLost(): void {
    for (const way of this.#ways) way.onOriginLost?.();
    this.#parts.steps.forgetLineUps(this);
    this.#locator.startAfresh();
    this.#parts.notices.announce('The view was recentred, so the room must be lined up again.');
  }

  end(): void {
    for (const way of this.#ways) way.end?.();
    this.#parts.steps.forgetLineUps(this);
  }

  /** Asks for the notes of an earlier visit that are not shown yet. */
  findMissing(): void {
    this.#parts.navigation.putBack();
    this.#visit.findMissing();
  }

  /** Asks for one more tap. */
  refine(): void {
    this.#parts.navigation.putBack();
    this.#visit.refine();
  }

  lineUpAgain(): void {
    this.#parts.navigation.putBack();
    this.#visit.lineUpAgain();
  }

  /** Takes back what the camera found. */
  refuse(): void {
    this.#parts.navigation.putBack();
    for (const way of this.#ways) way.onWrong?.();
  }

  /** Skip, or Cancel. */
  stop(): void {
    this.#visit.stopFinding();
  }

  askAnother(): void {
    this.#visit.finder.value?.askAnother();
  }

  startOver(): void {
    this.#visit.finder.value?.startOver();
  }

  /** Lines up by the first tap alone, when the second will not agree with it. */
  keepFirstTap(): void {
    this.#undoably('lining up', (visit) => visit.keepFirstTap());
  }

  /** Moves the earlier notes by a step, or turns them about the spot in view. */
  nudge(nudge: Nudge): void {
    if (!this.#lastSample) return;
    const { viewer, aim } = this.#lastSample;
    const pivot = aim.surface?.point ?? viewer.position;
    const visitFromSession = this.#locator.drift.visitFromSession(pivot);
    const shift = nudgeShift(nudge, compose(visitFromSession, viewer), transform(visitFromSession, pivot));
    this.#undoably('the nudge', (visit) => visit.frames.nudge(shift));
  }

  #activity(): ReturnType<WayContext['activity']> {
    const { editor, navigation } = this.#parts;
    if (editor.note.value) return 'writing';
    return navigation.sheet.value || navigation.rollRequest.value || navigation.noteInHand.value ? 'busy' : 'free';
  }

  #undoably(label: string, change: (visit: Visit) => void): void {
    const visit = this.#visit;
    const progress = (): unknown => visit.finder.value?.answers.value ?? visit.frames.alignments.value;
    this.#parts.steps.lineUp(this, label, (): Reversible | undefined => {
      const undo = visit.checkpoint();
      const before = progress();
      change(visit);
      // A tap that was refused changes nothing, and is no step.
      return progress() === before ? undefined : { room: visit.room, undo, redo: visit.checkpoint() };
    });
  }
}
