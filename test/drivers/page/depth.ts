import * as iwer from 'iwer';
import { faceOf, lensFor, poseOf } from '../furnished-room.ts';
import { positionOf, throughPixel, turn } from '../geometry.ts';
import { renderDepth } from '../rooms/index.ts';
import { castRay } from '../scanned-room.ts';
import { world } from './world.ts';

// The buffer lies as the camera's sensor does: its rows run down an upright screen, and the first is at the right.
const COLUMNS = 160;
const ROWS = 90;

let last = { key: '', surfaces: [], millimetres: new Uint16Array() };

function millimetresFrom(pose) {
  const { surfaces } = world;
  const key = String([pose, innerWidth, innerHeight]);
  if (key === last.key && surfaces === last.surfaces) return last.millimetres;
  const room = world.furnished ?? { faces: surfaces.map(faceOf) };
  const upright = renderDepth(room, poseOf(pose), lensFor(innerWidth, innerHeight), ROWS, COLUMNS).millimetres;
  const millimetres = new Uint16Array(COLUMNS * ROWS);
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++)
      millimetres[row * COLUMNS + column] = upright[column * ROWS + (ROWS - 1 - row)];
  }
  last = { key, surfaces, millimetres };
  return millimetres;
}

const cellAt = (share: number, count: number) => Math.min(count - 1, Math.floor(share * count));

/** WebXR's `XRCPUDepthInformation`, in 16-bit millimetres. Nothing is worked out until it is read. */
export class DepthInformation {
  readonly width = COLUMNS;
  readonly height = ROWS;
  readonly rawValueToMeters = 0.001;
  readonly #pose = world.pose;
  readonly #frame;
  #millimetres: Uint16Array<ArrayBuffer>;

  constructor(frame) {
    this.#frame = frame;
  }

  /** Takes (x, y) to (y, 1 - x). */
  get normDepthBufferFromNormView() {
    return new iwer.XRRigidTransform({ x: 0, y: 1, z: 0 }, { x: 0, y: 0, z: -Math.SQRT1_2, w: Math.SQRT1_2 });
  }

  #checkFrame() {
    if (!this.#frame[iwer.P_FRAME].active)
      throw new DOMException('Depth can be read only during its frame.', 'InvalidStateError');
  }

  #read() {
    // A copy, since the app may hand its buffer over to a worker.
    this.#millimetres ??= millimetresFrom(this.#pose).slice();
    return this.#millimetres;
  }

  get data() {
    this.#checkFrame();
    return this.#read().buffer;
  }

  getDepthInMeters(x: number, y: number) {
    this.#checkFrame();
    if (!(x >= 0 && x <= 1 && y >= 0 && y <= 1)) throw new RangeError('The point is outside the view.');
    if (world.furnished)
      return this.#read()[cellAt(1 - x, ROWS) * COLUMNS + cellAt(y, COLUMNS)] * this.rawValueToMeters;
    // A scanned room has so few surfaces that one ray is quicker than the whole buffer.
    const direction = turn(this.#pose, throughPixel(x * innerWidth, y * innerHeight, innerWidth, innerHeight));
    return castRay(world.surfaces, positionOf(this.#pose), direction)[0]?.reach ?? 0;
  }
}
