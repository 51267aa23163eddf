// AR without a browser: the app's commands, fed with what a perfect device would sense in a scanned room.
import { mat4 } from 'gl-matrix';
import { expect, onTestFinished, vi } from 'vitest';
import { ArCommands } from '../../src/commands/ar/ar-commands.ts';
import { lineUpState } from '../../src/commands/ar/lining-up-words.ts';
import { createCommands } from '../../src/commands/commands.ts';
import type { DrawnNotes } from '../../src/commands/gestures/drawn-notes.ts';
import type { ArSample, LastingAnchors } from '../../src/locating/ar-sample.ts';
import { ByCamera } from '../../src/locating/ways/by-camera.ts';
import { ByLastingAnchor } from '../../src/locating/ways/by-lasting-anchor.ts';
import { ByTaps } from '../../src/locating/ways/by-taps.ts';
import { Notebook } from '../../src/notes/notebook.ts';
import { PAPER_WIDTH_METERS, paperExtent } from '../../src/notes/paper-size.ts';
import type { Pose } from '../../src/space/pose.ts';
import { reachToRectangle } from '../../src/space/ray.ts';
import { AppInNode } from './app-in-node.ts';
import * as geometry from './geometry.ts';
import { apply, distance, inverse, lookingAt, minus, positionOf, times, turn, unit, type Point } from './geometry.ts';
import { readRoom } from './read-room.ts';
import { castRay, spotOn, standpointFor, widestWalls, type Spot, type Surface } from './scanned-room.ts';
import type { ScriptedRecogniser } from './scripted-recogniser.ts';

const FRAME_MS = 20;
// The device makes no errors, so a note that is further than this from its spot has been misplaced.
const SLACK_METERS = 0.001;

/** A note's words, and where in the real room it belongs. */
export interface Stuck {
  text: string;
  spot: Spot;
}

/** A finger goes from one spot to another. */
type Stroke = [from: Spot, to: Spot];

const poseOf = (matrix): Pose => ({ position: positionOf(matrix), orientation: geometry.orientationOf(matrix) });

/** Its clock moves only with its frames, and is put right when the test ends. */
export class ArInNode extends AppInNode {
  surfaces = readRoom('living_room');
  /** The surfaces on which nothing is sensed. */
  blank: Surface[] = [];
  isCameraBlack = false;
  /** A headset's lasting anchors by handle, each as a matrix in the room. A phone has none. */
  anchors: Map<string, number[]> | undefined;
  /** Without one, the camera recognises nothing. */
  recogniser: ScriptedRecogniser | undefined;
  /** As it is, no photo of the room is ever kept. */
  encodePhoto = async (_picture): Promise<ArrayBuffer | undefined> => undefined;
  #handleCount = 0;
  #roomFromEye = lookingAt([0, 1.4, 0], [0, 1.4, -1]);
  #roomFromSession: number[];
  #dragged: Parameters<DrawnNotes['drag']>[0];

  constructor() {
    super();
    vi.useFakeTimers({ toFake: ['Date', 'performance'] });
    onTestFinished(() => void vi.useRealTimers());
    this.#showPreview();
  }

  get ar() {
    return this.commands.mode.ar.value;
  }
  get finder() {
    return this.ar.visit.value.finder.value;
  }
  /** As it is given beside the room's name. */
  get state() {
    return lineUpState(this.ar.visit.value);
  }

  get sessionFromRoom() {
    return poseOf(inverse(this.#roomFromSession));
  }

  /** The tracker comes back with its origin somewhere else, and says nothing. */
  jumpTracker(yaw: number, shift: Point) {
    this.#roomFromSession = times(geometry.turnedAndMoved(yaw, shift), this.#roomFromSession);
  }

  /** A spot on one of the walls, the widest first, in metres from its middle. */
  wall = (index: number, right = 0, up = 0) => spotOn(widestWalls(this.surfaces)[index], right, up);

  on(label: 'TABLE' | 'FLOOR', right = 0, up = 0) {
    const surface = this.surfaces.find((each) => each.label === label);
    return spotOn(surface, right, up);
  }

  /** The session's origin is wherever the device is, levelled by gravity. */
  startAr() {
    const [x, , z] = turn(this.#roomFromEye, [0, 0, 1]);
    this.#roomFromSession = geometry.turnedAndMoved(Math.atan2(x, z), positionOf(this.#roomFromEye));
    const ar: ArCommands = new ArCommands(this.commands, {
      session: { hasOverlay: true, hasSystemKeyboard: false, end: () => ar.end() },
      drawn: this.#drawn,
      ways: [
        (context) => new ByTaps(context),
        ...(this.recogniser ? [(context) => new ByCamera(context, this.commands.settings, this.recogniser.start)] : []),
        (context) => new ByLastingAnchor(context, this.commands.settings.anchors),
      ],
      keepPhoto: async (key, _picture, [x, y]) => {
        if (!this.isCameraBlack) this.photos.set(key, { x, y });
        return !this.isCameraBlack;
      },
      encodePhoto: (picture) => this.encodePhoto(picture),
    });
    this.frame();
    return this;
  }

  /** Another day: the app is opened afresh from what it has stored, and the session begins somewhere else. */
  comeBack(from: Spot) {
    this.ar?.leave();
    this.notebook = new Notebook((update) => this.log.push(update));
    for (const update of this.log.slice()) this.notebook.receive(update);
    this.commands = createCommands({ ...this.commands, notebook: this.notebook });
    this.steps = this.commands.steps;
    this.#showPreview();
    this.#roomFromEye = lookingAt(standpointFor(from, 1.3, 0.5), from.point);
    this.startAr();
  }

  /** What the device senses now, with nothing touched. */
  sample(): ArSample {
    const viewer = poseOf(times(inverse(this.#roomFromSession), this.#roomFromEye));
    return {
      viewer,
      view: { pose: viewer, projection: geometry.projectionFor(360, 720) },
      aim: this.#aimAt(apply(this.#roomFromEye, [0, 0, -1])),
      taps: [],
      contacts: [],
      isInterrupted: false,
      light: undefined,
      planes: [],
      takePicture: async () => ({ width: 1, height: 1, data: new Uint8ClampedArray(4) }),
      lastingAnchors: this.anchors && this.#lastingAnchors,
    };
  }

  frame(input: Partial<ArSample> = {}) {
    vi.advanceTimersByTime(FRAME_MS);
    this.ar.onSample({ ...this.sample(), ...input });
  }

  /** Frames go by, and the photos and anchors that were asked for in each arrive before the next. */
  async pass(milliseconds = 3 * FRAME_MS) {
    for (let passed = 0; passed < milliseconds; passed += FRAME_MS) {
      await new Promise(setImmediate);
      this.frame();
    }
  }

  loseTracking(milliseconds: number) {
    vi.advanceTimersByTime(milliseconds);
    this.ar.onUntracked();
  }

  /** Moves the device. The next frame tells the app. */
  stand(eye: Point, target: Point) {
    this.#roomFromEye = lookingAt(eye, target);
  }
  lookAt = (spot: Spot, reach?: number) => this.stand(standpointFor(spot, reach), spot.point);

  /** Walks up to a spot and taps it. */
  tap(spot: Spot, reach?: number) {
    this.lookAt(spot, reach);
    this.frame({ taps: [this.#aimAt(spot.point)] });
  }

  stick(text: string, spot: Spot): Stuck {
    this.tap(spot);
    expect(this.editor.isUnwritten, 'a tap on a bare surface starts a note').toBe(true);
    this.editor.type(text);
    this.editor.finish();
    return { text, spot };
  }

  /** The fingers come down and move, from where the person stands, and stay down. */
  hold(...strokes: Stroke[]) {
    const contacts = strokes.map(([from, to]) => ({
      ...this.#aimAt(to.point),
      firstRay: this.#aimAt(from.point).ray,
      hasMoved: true,
    }));
    this.frame({ contacts });
  }

  gesture(...strokes: Stroke[]) {
    this.hold(...strokes.map(([from]): Stroke => [from, from]));
    this.hold(...strokes);
    this.frame();
  }

  /** Taps the true spot of each note that is asked for, and returns how many taps that took. */
  lineUp(notes: Stuck[]) {
    expect(this.finder).toBeDefined();
    let taps = 0;
    for (; this.finder; taps++) {
      expect(taps).toBeLessThan(4);
      this.tap(this.asked(notes).spot);
    }
    return taps;
  }

  asked = (notes: Stuck[]) => notes.find(({ text }) => text === this.finder.asked.value.note.text);
  note = (text: string) => this.room.notes.value.find((note) => note.text === text);

  /** Where a note is drawn in the real room, which way its top points and which way it faces. */
  shown(text: string) {
    const id = this.note(text)?.id;
    const pose = id && this.#dragged?.id === id ? this.#dragged.worldPose : this.#drawn.placed().get(id)?.pose;
    if (!pose) return undefined;
    const roomFromNote = times(
      this.#roomFromSession,
      mat4.fromRotationTranslation([], pose.orientation, pose.position),
    );
    return {
      point: positionOf(roomFromNote),
      up: turn(roomFromNote, [0, 1, 0]),
      normal: turn(roomFromNote, [0, 0, 1]),
      isGuess: this.ar.located.value.get(id).isGuess,
    };
  }

  expectInPlace(...notes: Stuck[]) {
    for (const { text, spot } of notes) {
      expect(this.shown(text), `“${text}” is drawn in full`).toMatchObject({ isGuess: false });
      expect(distance(this.shown(text).point, spot.point), `“${text}” from its spot`).toBeLessThan(SLACK_METERS);
    }
  }

  #showPreview() {
    this.commands.mode.showPreview({ placed: () => new Map(), staysOn: () => true } as never);
  }

  #aimAt(point: Point) {
    const sessionFromRoom = inverse(this.#roomFromSession);
    const eye = positionOf(this.#roomFromEye);
    const direction = unit(minus(point, eye));
    const ray = { origin: apply(sessionFromRoom, eye), direction: turn(sessionFromRoom, direction) };
    const [hit] = castRay(this.surfaces, eye, direction);
    if (!hit || this.blank.includes(hit.surface)) return { ray, surface: undefined };
    const normal = turn(sessionFromRoom, hit.surface.normal);
    return { ray, surface: { point: apply(sessionFromRoom, hit.point), normal, source: 'plane' as const } };
  }

  /** Every note is a square of paper, with no links or boxes on it. */
  #drawn: DrawnNotes = {
    placed: () =>
      new Map(
        Array.from(this.ar.located.value, ([id, { note, pose }]) => [
          id,
          { pose: this.ar.locator.drift.toSession(pose), extent: paperExtent(PAPER_WIDTH_METERS, note.size) },
        ]),
      ),
    pick: (ray) => {
      for (const [id, { pose, extent }] of this.#drawn.placed()) {
        const meters = reachToRectangle(ray, pose, extent);
        if (meters !== undefined) return { id, meters, point: [0, 0] };
      }
      return undefined;
    },
    offsetAt: async () => 0,
    drag: (dragged) => void (this.#dragged = dragged),
  };

  #lastingAnchors: LastingAnchors = {
    locate: (handle) => {
      const roomFromAnchor = this.anchors.get(handle);
      return roomFromAnchor && poseOf(times(inverse(this.#roomFromSession), roomFromAnchor));
    },
    create: async ({ orientation, position }) => {
      const handle = `anchor ${++this.#handleCount}`;
      this.anchors.set(handle, times(this.#roomFromSession, mat4.fromRotationTranslation([], orientation, position)));
      return handle;
    },
    free: async (handle) => void this.anchors.delete(handle),
  };
}

/** A spot some metres along its surface from another. */
export const moved = ({ point, surface }: Spot, right: number, up = 0): Spot => ({
  surface,
  point: geometry.plus(geometry.plus(point, surface.right, right), surface.up, up),
});
