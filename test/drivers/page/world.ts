import * as iwer from 'iwer';
import { cross, lookingAt, plus, positionOf, turn, unit } from '../geometry.ts';
import { castRay } from '../scanned-room.ts';

/** The real room and the device in it. The tests change this. */
export const world = {
  surfaces: [],
  /** Surfaces on which no plane is ever found, by index. */
  blank: [],
  posters: [],
  /** The rendered room, if the phone is in one, and its surfaces that are too small for a plane. */
  furnished: undefined,
  details: [],
  pose: lookingAt([0, 1.4, 0], [0, 1.4, -1]),
  isTracking: true,
  refusesAnchors: false,
  isCameraBlack: false,
  /** The first spherical harmonic of the room's light. */
  light: undefined,
  /** The names of calls that throw, how often they have, and what their message ends in. */
  broken: [],
  failedCalls: 0,
  errorDetail: '.',
  /** Whether reading the camera never returns, so that a test can kill the tab in that very call. */
  cameraHangs: false,
  /** How far the page is panned up the screen, as Chrome does to show a text box above the keyboard. */
  pannedPx: 0,
  frames: 0,
  /** The pose at which the camera was last read. */
  picturedPose: undefined,
};

const detectable = () => world.surfaces.filter((_, index) => !world.blank.includes(index));

/** Y is the normal, and the twist about it is of no use. */
function hitPose({ surface: { normal, right, up }, point }) {
  const x = unit(plus(right, up, 0.7));
  return [...x, 0, ...normal, 0, ...cross(x, normal), 0, ...point, 1];
}

export const hitsAlong = (matrix) =>
  castRay([...detectable(), ...world.details], positionOf(matrix), turn(matrix, [0, 0, -1])).map(hitPose);

/** The scanned room as IWER's environment module: planes only, as on ARCore, and without a second WebGL scene. */
export class ScannedEnvironment {
  version = '1';
  environmentCanvas = document.createElement('canvas');
  trackedMeshes = new Set();
  #planes = new Map();
  computeHitTestResults = hitsAlong;
  computeDepthBuffer = () => null;
  render = () => world.frames++;

  get trackedPlanes() {
    for (const surface of world.surfaces.filter((each) => !this.#planes.has(each))) {
      const { centre, normal, right, width, height } = surface;
      const matrix = [...right, 0, ...normal, 0, ...cross(right, normal), 0, ...centre, 1];
      const polygon = [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([x, z]) => new DOMPointReadOnly((x * width) / 2, 0, (z * height) / 2));
      this.#planes.set(surface, new iwer.NativePlane({ matrix } as never, polygon, undefined));
    }
    return new Set(detectable().map((surface) => this.#planes.get(surface)));
  }
}
