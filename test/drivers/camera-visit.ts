// Plays footage to the recogniser, without the app round it.
import { compileKernels } from '../../build/kernels.ts';
import { IDENTITY, compose, transform, yawPose, type Pose } from '../../src/space/pose.ts';
import { DEGREE, distance, scale, type Vec3 } from '../../src/space/vector.ts';
import { warpPoint } from '../../src/space/warp.ts';
import { Kernels } from '../../src/vision/kernels.ts';
import type { Report, Tie } from '../../src/vision/recognition/protocol.ts';
import { Recogniser } from '../../src/vision/recognition/recogniser.ts';
import { shotOf, tracked, type Frame } from './footage.ts';
import { seeded } from './geometry.ts';

export const kernels = new Kernels(await compileKernels());

/** What a device keeps of one room: what it has learned, and where its notes truly are. Its one frame is the room's own. */
export interface Kept {
  readonly id: string;
  readonly spots: readonly Vec3[];
  memory?: Uint8Array;
}

interface Tracker {
  /** Chooses the origin. Without it, that is the room's own. */
  readonly seed?: number;
  readonly size?: number;
  readonly tiltDegrees?: number;
}

function originOf({ seed, tiltDegrees = 0 }: Tracker): Pose {
  if (seed === undefined) return IDENTITY;
  const random = seeded(seed);
  const half = (tiltDegrees * DEGREE) / 2;
  const axis = random.between(0, 2 * Math.PI);
  const tilt: Pose = {
    position: [0, 0, 0],
    orientation: [Math.sin(half) * Math.cos(axis), 0, Math.sin(half) * Math.sin(axis), Math.cos(half)],
  };
  return compose(yawPose(random.between(-Math.PI, Math.PI), random.jitter(2)), tilt);
}

/** One AR session. The first of its rooms is the open one. */
export class CameraVisit {
  readonly recogniser: Recogniser;
  sessionFromRoom: Pose;
  report: Report = { fixes: [], pace: 'seeking' };
  readonly #rooms: readonly Kept[];
  readonly #size: number;

  private constructor(rooms: readonly Kept[], tracker: Tracker) {
    const roomOf = (id: string) => rooms.find((room) => room.id === id);
    this.#rooms = rooms;
    this.#size = tracker.size ?? 1;
    this.sessionFromRoom = originOf(tracker);
    this.recogniser = new Recogniser(kernels, {
      read: async (id) => roomOf(id).memory,
      write: async (id, memory) => void (roomOf(id).memory = memory),
    });
  }

  static async begin(rooms: readonly Kept[], tracker: Tracker = {}) {
    const visit = new CameraVisit(rooms, tracker);
    for (const { id, spots } of rooms)
      await visit.recogniser.addRoom({ id, links: new Map(), spots: new Map([['first', spots]]) });
    return visit;
  }

  fixOf(room = this.#rooms[0]) {
    return this.report.fixes.find((fix) => fix.room === room.id);
  }

  async see(frame: Frame, wasLost = false) {
    const shot = shotOf(tracked(frame, this.sessionFromRoom, this.#size));
    this.report = await this.recogniser.see(shot, { openRoom: this.#rooms[0].id, wasLost });
    return this.report;
  }

  async play(frames: Iterable<Frame>) {
    for (const frame of frames) await this.see(frame);
  }

  /** Stops at the frame by which any room is found, and gives its index, or nothing. */
  async lookRound(frames: readonly Frame[]) {
    for (const [index, frame] of frames.entries()) {
      const { fixes } = await this.see(frame);
      if (fixes.length > 0) return index;
    }
    return undefined;
  }

  inSession(point: Vec3) {
    return transform(this.sessionFromRoom, scale(point, this.#size));
  }

  /** How far each note is shown from its true spot, in metres. */
  errors(room = this.#rooms[0], warp = this.fixOf(room)?.warp) {
    return room.spots.map((spot) => (warp ? distance(warpPoint(warp, spot), this.inSession(spot)) : Infinity));
  }

  /** Stores what was learned, by the camera's own answer unless there is another tie. */
  async teach(tie: Omit<Tie, 'root'> = { by: 'camera', warp: this.fixOf().warp }) {
    const { id, spots } = this.#rooms[0];
    await this.recogniser.teach([
      { room: id, ties: [{ ...tie, root: 'first' }], spots: spots.map((spot) => this.inSession(spot)) },
    ]);
  }
}

/** A first visit, in which notes are stuck at `spots`. */
export async function learn(frames: Iterable<Frame>, spots: readonly Vec3[], id = 'room'): Promise<Kept> {
  const room = { id, spots };
  const visit = await CameraVisit.begin([room]);
  await visit.play(frames);
  await visit.teach({ by: 'own', warp: { visitFromRoot: IDENTITY } });
  return room;
}
