import { wrapAngle } from '../../space/angles.ts';
import { Orbit, poseAt, type Viewpoint } from '../../space/orbit.ts';
import { rotate } from '../../space/pose.ts';
import { DEGREE, ORIGIN, add, clamp, distance, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { Stage } from '../stage.ts';
import { offsetOn, type Rig, type Sight } from './preview-camera.ts';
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

/** Circles a scenery, and stays within its limits. */
export class OrbitRig implements Rig {
  readonly #stage: Stage;
  /** It does not move until it has entered a scenery. */
  readonly #orbit: Orbit = new Orbit({ target: ORIGIN, yaw: 0, pitch: 0, distance: 1 }, (wanted) =>
    this.#scenery ? keepWithin(this.#scenery, wanted) : this.goal,
  );
  #scenery: Scenery | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get sight(): Sight {
    return { pose: poseAt(this.#orbit.current), halfHeight: this.#halfHeightAtOneMeter };
  }

  /** Where the camera is heading. */
  get goal(): Viewpoint {
    return this.#orbit.goal;
  }

  /** Goes at once to a scenery's home view, and keeps within its limits from then on. */
  enter(scenery: Scenery): void {
    this.#scenery = scenery;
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

  advance(seconds: number): boolean {
    return this.#orbit.advance(seconds);
  }

  orbit(rightPx: number, downPx: number): void {
    const radiansAPixel = RADIANS_A_SCREEN / this.#stage.canvas.clientHeight;
    this.#orbit.turn(-rightPx * radiansAPixel, downPx * radiansAPixel);
    this.#stage.wake();
  }

  pan(rightPx: number, downPx: number): void {
    this.#orbit.pan(this.#shiftInRoom(-rightPx, downPx));
    this.#stage.wake();
  }

  zoom(distanceFactor: number, x: number, y: number): void {
    const about = add(this.goal.target, this.#shiftInRoom(...this.offsetOf(x, y)));
    this.#orbit.zoom(distanceFactor, about);
    this.#stage.wake();
  }

  /** How long a metre looks on the screen from a metre away. */
  get pixelsAtOneMeter(): number {
    return this.#stage.canvas.clientHeight / 2 / this.#halfHeightAtOneMeter;
  }

  /** How far a screen point is from the middle of the screen. */
  offsetOf(x: number, y: number): [rightPx: number, upPx: number] {
    return offsetOn(this.#stage.canvas, x, y);
  }

  /** The shift, in metres at the target's depth, that looks like this shift on the screen. */
  #shiftInRoom(rightPx: number, upPx: number): Vec3 {
    return scale(rotate(this.sight.pose, [rightPx, upPx, 0]), this.goal.distance / this.pixelsAtOneMeter);
  }

  get #halfHeightAtOneMeter(): number {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    // A canvas with no size gives NaN here.
    const forLeastWidth = (Math.tan(LEAST_HORIZONTAL_VIEW_RADIANS / 2) * clientHeight) / clientWidth || 0;
    return Math.max(Math.tan(VERTICAL_VIEW_RADIANS / 2), forLeastWidth);
  }
}
