import type { ArSample } from '../../locating/ar-sample.ts';
import type { DriftMap } from '../../space/drift.ts';
import type { Sensor } from './sensors.ts';

/** A running AR session, as the app sees it. */
export interface ArSession {
  /** Whether the HTML controls can be seen. */
  readonly hasOverlay: boolean;
  /** Whether a text box that takes the focus brings up a keyboard, where there is no overlay. */
  readonly hasSystemKeyboard: boolean;
  end(): void;
}

/** What the app gives a session, to hear from it. */
export interface ArListener {
  /** Its pins are anchored and kept up to date. */
  readonly drift: DriftMap;
  /** Runs before each frame is drawn, with nothing while the device does not know where it is. */
  onSample(sample: ArSample | undefined): void;
  /** The share of its usual samples for a pixel that text has time for. It is less while frames run late. */
  onSampleShare(share: number): void;
  /** The sensor threw, and is not read again in this session. */
  onSensorOff(sensor: Sensor): void;
  /** The session's coordinates have jumped, and nothing says where the earlier ones are now. */
  onOriginLost(): void;
  /** However the session ended: the Back button ends it without asking, and so does a lost WebGL context. */
  onEnd(hasLostContext: boolean): void;
}
