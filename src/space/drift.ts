import { IDENTITY, compose, invert, transform, type Pose } from './pose.ts';
import { distance, type Vec3 } from './vector.ts';

// Each anchor costs tracking time, so points this near share one pin. Over so short a way, they all drift alike.
const PIN_REACH_METERS = 1;
const MOST_PINS = 24;
// A position, in metres, or a part of a quaternion must change by this much to count as movement. A smaller change
// cannot be seen, and would have every note placed again in every animation frame.
const UNSEEN_DRIFT = 5e-5;

/** A place at which drift should be measured. */
export interface Pin {
  /** In the visit's frame. */
  readonly position: Vec3;
  /** Missing until an anchor measures it. Meanwhile its points follow the nearest pin that has one. */
  sessionFromVisit?: Pose;
}

/**
 * The tracker keeps revising its map, so session coordinates slide over the real room. A visit's frame does not: it
 * begins as the session's, and each pin says how far the two have since parted in its own neighbourhood.
 */
export class DriftMap {
  #pins: Pin[] = [];
  /** Outlives the last measured pin, so that dropping it does not make the frame jump. */
  #lastKnown = IDENTITY;
  /** The numbers of every pose, as they were when `takeMovement` last returned true. */
  #reported: number[] = [];

  /** Whether anything has moved visibly since this last returned true. */
  takeMovement(): boolean {
    const poses = [this.#lastKnown, ...this.#pins.flatMap((pin) => pin.sessionFromVisit ?? [])];
    const current = poses.flatMap(({ position, orientation }) => [...position, ...orientation]);
    const isStill =
      current.length === this.#reported.length &&
      current.every((value, index) => Math.abs(value - this.#reported[index]!) < UNSEEN_DRIFT);
    if (isStill) return false;
    this.#reported = current;
    return true;
  }

  /** Oldest first. */
  get pins(): readonly Pin[] {
    return this.#pins;
  }

  /** The drift near a point that is given in the visit's frame. */
  sessionFromVisit(visitPoint: Vec3): Pose {
    return this.#driftAt((position) => distance(position, visitPoint));
  }

  /** What undoes the drift near a point that is given in the session's frame. */
  visitFromSession(sessionPoint: Vec3): Pose {
    return invert(this.#driftAt((position, drift) => distance(transform(drift, position), sessionPoint)));
  }

  /** Where a pose of the visit's frame is in the session's frame just now. */
  toSession(visitPose: Pose): Pose {
    return compose(this.sessionFromVisit(visitPose.position), visitPose);
  }

  /** Takes what anchors have measured. A pin that has no anchor just now moves as the nearest one that has. */
  measure(measured: ReadonlyMap<Pin, Pose>): void {
    const moves = [...measured].flatMap(([{ position, sessionFromVisit: before }, now]) =>
      before ? [{ position, nowFromBefore: compose(now, invert(before)) }] : [],
    );
    for (const pin of this.#pins) {
      if (measured.has(pin) || !pin.sessionFromVisit) continue;
      const [nearest] = moves.toSorted(
        (a, b) => distance(a.position, pin.position) - distance(b.position, pin.position),
      );
      if (nearest) pin.sessionFromVisit = compose(nearest.nowFromBefore, pin.sessionFromVisit);
    }
    for (const [pin, sessionFromVisit] of measured) pin.sessionFromVisit = sessionFromVisit;
  }

  /** For when the session's origin has jumped by a known amount. */
  moveOrigin(newFromOld: Pose): void {
    this.#lastKnown = compose(newFromOld, this.#lastKnown);
    for (const pin of this.#pins) {
      if (pin.sessionFromVisit) pin.sessionFromVisit = compose(newFromOld, pin.sessionFromVisit);
    }
  }

  /**
   * For when the tracker has jumped and taken the anchors with it. `trueFromSeen` takes where things now seem to be in
   * the visit's frame to where they were. The pins are made anew, so that each gets a new anchor in its true place.
   */
  takeBackJump(trueFromSeen: Pose): void {
    const corrected = (sessionFromVisit: Pose): Pose => compose(sessionFromVisit, invert(trueFromSeen));
    this.#pins = this.#pins.map(({ position }) => ({
      position,
      sessionFromVisit: corrected(this.sessionFromVisit(position)),
    }));
    this.#lastKnown = corrected(this.#lastKnown);
  }

  /** Adds pins until each point has one in reach, earlier points first, and drops the pins that serve none. */
  cover(visitPoints: readonly Vec3[]): void {
    const needed = new Set<Pin>();
    for (const position of visitPoints) {
      if (needed.size === MOST_PINS) break;
      const pin = this.#pins.find((each) => distance(each.position, position) <= PIN_REACH_METERS) ?? { position };
      if (!this.#pins.includes(pin)) this.#pins.push(pin);
      needed.add(pin);
    }
    this.#lastKnown = this.sessionFromVisit(visitPoints[0] ?? IDENTITY.position);
    this.#pins = this.#pins.filter((pin) => needed.has(pin));
  }

  /**
   * The drift of the oldest measured pin in reach, or else of the nearest. Were the nearest always taken, a new pin
   * would take over the notes round it and make them jump.
   */
  #driftAt(metersTo: (position: Vec3, sessionFromVisit: Pose) => number): Pose {
    let nearest = this.#lastKnown;
    let nearestMeters = Infinity;
    for (const { position, sessionFromVisit } of this.#pins) {
      if (!sessionFromVisit) continue;
      const meters = metersTo(position, sessionFromVisit);
      if (meters <= PIN_REACH_METERS) return sessionFromVisit;
      if (meters < nearestMeters) {
        nearest = sessionFromVisit;
        nearestMeters = meters;
      }
    }
    return nearest;
  }
}
