import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { wrapAngle } from '../../space/angles.ts';
import { Orbit, poseAt, type Viewpoint } from '../../space/orbit.ts';
import { rotate, type Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import { DEGREE, ORIGIN, add, clamp, distance, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { View } from '../paper/drawn-note.ts';
import { putAt } from '../put-at.ts';
import type { Stage } from '../stage.ts';
import type { Scenery } from './scenery.ts';

const VERTICAL_VIEW_RADIANS = 46 * DEGREE;
// An upright phone would otherwise see only a strip of the room.
const LEAST_HORIZONTAL_VIEW_RADIANS = 36 * DEGREE;
// How far a drag as long as the screen is high turns the camera.
const RADIANS_A_SCREEN = 110 * DEGREE;
const LEAST_PITCH_RADIANS = -50 * DEGREE;
const MOST_PITCH_RADIANS = 80 * DEGREE;
const NEAREST_METERS = 0.3;
// A large scenery may be seen from further: from twice its home distance.
const FARTHEST_METERS = 6;
// Panning further than this from home would lose the room.
const ROAMING_METERS = 4;

/** The nearest viewpoint to a wanted one that keeps a scenery in view. */
function keepWithin({ home, mostTurn }: Scenery, wanted: Viewpoint): Viewpoint {
  const allowedShare = Math.min(1, Math.max(ROAMING_METERS, home.meters) / distance(wanted.target, home.target));
  return {
    target: add(home.target, scale(subtract(wanted.target, home.target), allowedShare)),
    yaw: clamp(wanted.yaw, home.yaw - mostTurn, home.yaw + mostTurn),
    pitch: clamp(wanted.pitch, LEAST_PITCH_RADIANS, MOST_PITCH_RADIANS),
    distance: clamp(wanted.distance, NEAREST_METERS, Math.max(FARTHEST_METERS, 2 * home.meters)),
  };
}

/** The preview's camera: an `Orbit` in metres that is steered in CSS pixels, and stays within its scenery. */
export class OrbitCamera {
  readonly #stage: Stage;
  /** It does not move until it has entered a scenery. */
  readonly #orbit: Orbit = new Orbit({ target: ORIGIN, yaw: 0, pitch: 0, distance: 1 }, (wanted) =>
    this.#scenery ? keepWithin(this.#scenery, wanted) : this.goal,
  );
  #scenery: Scenery | undefined;
  #reportedSize: string | undefined;

  /** `onView` is called whenever the camera has moved or the canvas has changed its size. */
  constructor(stage: Stage, onView: (view: View) => unknown) {
    this.#stage = stage;
    const camera = new TargetCamera('preview', Vector3.Zero(), stage.scene);
    Object.assign(camera, { minZ: 0.05, maxZ: 60, updateUpVectorFromRotation: true });
    stage.animate((seconds) => {
      const hasMoved = this.#orbit.advance(seconds);
      putAt(camera, this.pose);
      camera.fov = 2 * Math.atan(this.#halfHeightAtOneMeter);
      const { clientWidth: width, clientHeight: height } = stage.canvas;
      const size = `${width} ${height}`;
      if (hasMoved || size !== this.#reportedSize)
        onView({ pose: this.pose, pixelsAtOneMeter: this.pixelsAtOneMeter, width, height });
      this.#reportedSize = size;
      return hasMoved;
    });
  }

  /** Where the camera is now. */
  get pose(): Pose {
    return poseAt(this.#orbit.current);
  }

  /** Where the camera is heading. */
  get goal(): Viewpoint {
    return this.#orbit.goal;
  }

  /** Goes at once to a scenery's home view, and keeps within its limits from then on. */
  enter(scenery: Scenery): void {
    this.#scenery = scenery;
    this.#reportedSize = undefined;
    this.#orbit.moveTo({ ...scenery.home, distance: scenery.home.meters });
    this.#orbit.advance(Infinity);
    this.#stage.invalidate();
  }

  /** Heads for a viewpoint, turning the short way round. */
  moveTo(viewpoint: Viewpoint): void {
    const { yaw } = this.goal;
    this.#orbit.moveTo({ ...viewpoint, yaw: yaw + wrapAngle(viewpoint.yaw - yaw) });
    this.#stage.wake();
  }

  /** Turns the scenery as a drag of this length does. */
  orbit(rightPx: number, downPx: number): void {
    const radiansAPixel = RADIANS_A_SCREEN / this.#stage.canvas.clientHeight;
    this.#orbit.turn(-rightPx * radiansAPixel, downPx * radiansAPixel);
    this.#stage.wake();
  }

  /** Slides the scenery across the screen. */
  pan(rightPx: number, downPx: number): void {
    this.#orbit.pan(this.#shiftInRoom(-rightPx, downPx));
    this.#stage.wake();
  }

  /** Multiplies the distance, keeping what is under a screen point where it is. */
  zoom(distanceFactor: number, x: number, y: number): void {
    const about = add(this.goal.target, this.#shiftInRoom(...this.offsetOf(x, y)));
    this.#orbit.zoom(distanceFactor, about);
    this.#stage.wake();
  }

  /** The ray from the camera through a screen point. */
  rayThrough(x: number, y: number): Ray {
    const { pose } = this;
    const through: Vec3 = [...this.offsetOf(x, y), -this.pixelsAtOneMeter];
    return { origin: pose.position, direction: rotate(pose, normalize(through)) };
  }

  /** How long a metre looks on the screen from a metre away. */
  get pixelsAtOneMeter(): number {
    return this.#stage.canvas.clientHeight / 2 / this.#halfHeightAtOneMeter;
  }

  /** How far a screen point is from the middle of the screen. */
  offsetOf(x: number, y: number): [rightPx: number, upPx: number] {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    return [x - clientWidth / 2, clientHeight / 2 - y];
  }

  /** The shift, in metres at the target's depth, that looks like this shift on the screen. */
  #shiftInRoom(rightPx: number, upPx: number): Vec3 {
    return scale(rotate(this.pose, [rightPx, upPx, 0]), this.goal.distance / this.pixelsAtOneMeter);
  }

  get #halfHeightAtOneMeter(): number {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    // A canvas with no size gives NaN here.
    const forLeastWidth = (Math.tan(LEAST_HORIZONTAL_VIEW_RADIANS / 2) * clientHeight) / clientWidth || 0;
    return Math.max(Math.tan(VERTICAL_VIEW_RADIANS / 2), forLeastWidth);
  }
}
