import type { DetectedPlane, SensedSurface } from '../space/choose-surface.ts';
import type { Contact } from '../space/grip.ts';
import type { Projection } from '../space/lens.ts';
import type { Pose } from '../space/pose.ts';
import type { Ray } from '../space/ray.ts';
import type { Vec3 } from '../space/vector.ts';
import type { Picture } from '../vision/picture.ts';
import type { DepthMap } from '../vision/shot.ts';

/** A ray, and the surface that it meets. */
export interface Aim {
  readonly ray: Ray;
  readonly surface: SensedSurface | undefined;
}

/** A headset's anchors that outlive the session, each known by a handle. */
export interface LastingAnchors {
  /** Where the anchor is now. Nothing until the headset has found it. */
  locate(handle: string): Pose | undefined;
  /** Resolves to the new anchor's handle, or to nothing if the headset refuses. */
  create(pose: Pose): Promise<string | undefined>;
  /** Deletes the anchor for good. */
  free(handle: string): Promise<void>;
}

/** What the device senses in one frame, in session coordinates. Its functions work only during that frame. */
export interface ArSample {
  readonly viewer: Pose;
  /** Of the first view, and so of the camera's picture. */
  readonly view: { readonly pose: Pose; readonly projection: Projection };
  /** Where a note would go: the middle of a phone's screen, or along a controller. */
  readonly aim: Aim;
  readonly taps: readonly Aim[];
  readonly contacts: readonly Contact[];
  /** Whether the system has taken a finger or a hand away since the last sample. That is not letting go. */
  readonly isInterrupted: boolean;
  /** Linear RGB. Missing where the device does not estimate it. */
  readonly light: Vec3 | undefined;
  readonly planes: readonly DetectedPlane[];
  /** Missing unless camera access was granted. Call it before `onSample` returns. It never enlarges a picture. */
  readonly takePicture?: (longestSidePx?: number) => Promise<Picture | undefined>;
  /** A copy of the depth over the whole view, if the device has any. */
  readonly takeDepth?: () => DepthMap | undefined;
  /** Metres from the camera's plane at a point of the view (0 to 1, y down), or 0 where that is unknown. */
  readonly depthAt?: (x: number, y: number) => number;
  /** Missing on phones. */
  readonly lastingAnchors?: LastingAnchors;
}
