import { poseFacing, type Pose } from '../../space/pose.ts';
import { UP, add, scale, type Vec3 } from '../../space/vector.ts';
import type { Block, Panel } from './shapes.ts';

export interface Viewpoint {
  readonly target: Vec3;
  /** Radians. At 0 the camera looks along -z. */
  readonly yaw: number;
  /** Radians. Positive looks down. */
  readonly pitch: number;
  readonly meters: number;
}

/** Of a camera at a viewpoint. */
export function poseAt({ target, yaw, pitch, meters }: Viewpoint): Pose {
  const back: Vec3 = [Math.cos(pitch) * Math.sin(yaw), Math.sin(pitch), Math.cos(pitch) * Math.cos(yaw)];
  return poseFacing(add(target, scale(back, meters)), back, UP);
}

/** Something for the preview to show notes on. */
export interface Scenery {
  readonly panels: readonly Panel[];
  readonly blocks: readonly Block[];
  /** What casts soft shade, drawn or not. */
  readonly occluders: readonly Block[];
  /** Where a click sticks a note. */
  readonly surfaces: readonly Panel[];
  /** Dots on the surfaces, which give bare ones a size and a slant. */
  readonly isDotted: boolean;
  readonly home: Viewpoint;
  /** How far the view may turn to either side of `home`, in radians. */
  readonly mostTurn: number;
}
