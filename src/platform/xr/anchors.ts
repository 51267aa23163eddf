import type { DriftMap, Pin } from '../../space/drift.ts';
import { compose, invert, yawPose, type Pose } from '../../space/pose.ts';
import { isGranted, type TrackedFrame } from './sensing.ts';
import { poseOf, transformOf } from './xr-pose.ts';

// A device that has just refused an anchor is short of resources, and asking every frame would not help it.
const RETRY_MS = 5000;

type Anchoring =
  | { readonly kind: 'asked' }
  | { readonly kind: 'refused'; readonly atMs: number }
  | { readonly kind: 'held'; readonly anchor: XRAnchor };

const visitFromAnchor = (pin: Pin): Pose => yawPose(0, pin.position);

/** Holds an anchor at each pin of a drift map, and tells the pins where their anchors have gone. */
export class PinAnchors {
  readonly #drift: DriftMap;
  readonly #anchorings = new Map<Pin, Anchoring>();

  constructor(drift: DriftMap) {
    this.#drift = drift;
  }

  /** Call at the start of a frame, so that taps in it are read against this frame's drift. */
  measure({ frame, space }: TrackedFrame): void {
    for (const [pin, anchoring] of this.#anchorings) {
      if (!this.#drift.pins.includes(pin)) {
        // One that is still on its way is put back here when it arrives, and deleted then.
        if (anchoring.kind === 'held') anchoring.anchor.delete();
        this.#anchorings.delete(pin);
      } else if (anchoring.kind === 'held' && frame.trackedAnchors?.has(anchoring.anchor)) {
        const found = frame.getPose(anchoring.anchor.anchorSpace, space);
        if (found) pin.sessionFromVisit = compose(poseOf(found.transform), invert(visitFromAnchor(pin)));
      }
    }
  }

  /** Call at the end of a frame, so that a new note is anchored in the very frame of its tap. */
  request({ frame, space }: TrackedFrame): void {
    if (!isGranted(frame.session, 'anchors')) return;
    for (const pin of this.#drift.pins) {
      const known = this.#anchorings.get(pin);
      if (known && !(known.kind === 'refused' && performance.now() - known.atMs > RETRY_MS)) continue;
      this.#anchorings.set(pin, { kind: 'asked' });
      frame.createAnchor?.(transformOf(this.#drift.toSession(visitFromAnchor(pin))), space)?.then(
        (anchor) => this.#anchorings.set(pin, { kind: 'held', anchor }),
        () => this.#anchorings.set(pin, { kind: 'refused', atMs: performance.now() }),
      );
    }
  }
}
