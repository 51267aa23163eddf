import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { rotate, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import { normalize, type Vec3 } from '../../space/vector.ts';
import type { View } from '../paper/drawn-note.ts';
import { putAt } from '../put-at.ts';
import type { Stage } from '../stage.ts';

/** Where a camera is, and how much it sees. */
export interface Sight {
  readonly pose: Pose;
  /** Half of the screen's height, in metres at a distance of one. */
  readonly halfHeight: number;
}

/** What moves the preview's camera. It is steered in CSS pixels. */
export interface Rig {
  readonly sight: Sight;
  /** Lets time pass. Returns whether the camera moved. */
  advance(seconds: number): boolean;
  /** Turns the room as a drag of this length does. */
  orbit(rightPx: number, downPx: number): void;
  /** Slides the room across the screen. */
  pan(rightPx: number, downPx: number): void;
  /** Makes the room look so many times farther, keeping what is under a screen point where it is. */
  zoom(distanceFactor: number, x: number, y: number): void;
  /** In place of `pan` when that is no part of a pinch, for a rig that then lets any point come to the middle. */
  aim?(rightPx: number, downPx: number): void;
  /** A drag or a key press is over. */
  release?(): void;
}

/** How far a screen point is from the middle of the screen. */
export const offsetOn = (canvas: HTMLElement, x: number, y: number): [rightPx: number, upPx: number] => [
  x - canvas.clientWidth / 2,
  canvas.clientHeight / 2 - y,
];

/** The preview's camera, which goes where its rig says. */
export class PreviewCamera {
  readonly #stage: Stage;
  #rig: Rig;
  #reportedSize: string | undefined;

  /** `onView` is called whenever the camera has moved or the canvas has changed its size. */
  constructor(stage: Stage, rig: Rig, onView: (view: View) => unknown) {
    this.#stage = stage;
    this.#rig = rig;
    const camera = new TargetCamera('preview', Vector3.Zero(), stage.scene);
    Object.assign(camera, { minZ: 0.05, maxZ: 60, updateUpVectorFromRotation: true });
    stage.animate((seconds) => {
      const hasMoved = this.#rig.advance(seconds);
      const { pose, halfHeight } = this.#rig.sight;
      putAt(camera, pose);
      camera.fov = 2 * Math.atan(halfHeight);
      const { clientWidth: width, clientHeight: height } = stage.canvas;
      const size = `${width} ${height}`;
      if (hasMoved || size !== this.#reportedSize)
        onView({ pose, pixelsAtOneMeter: height / 2 / halfHeight, width, height });
      this.#reportedSize = size;
      return hasMoved;
    });
  }

  get rig(): Rig {
    return this.#rig;
  }

  /** Goes at once to where a rig is. Call it too when the same rig has jumped. */
  mount(rig: Rig): void {
    this.#rig = rig;
    this.#reportedSize = undefined;
    this.#stage.invalidate();
  }

  /** The ray from the camera through a screen point. */
  rayThrough(x: number, y: number): Ray {
    const { canvas } = this.#stage;
    const { pose, halfHeight } = this.#rig.sight;
    const through: Vec3 = [...offsetOn(canvas, x, y), -canvas.clientHeight / 2 / halfHeight];
    return { origin: pose.position, direction: rotate(pose, normalize(through)) };
  }
}
