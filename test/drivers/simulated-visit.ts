// Visits to a scanned room without a browser: the app's own document and solver, fed with noisy taps.
import { Visit } from '../../src/locating/visit.ts';
import { placeOf } from '../../src/notes/real-place.ts';
import {
  apply,
  cross,
  distance,
  inverse,
  lookingAt,
  orientationOf,
  plus,
  positionOf,
  times,
  turn,
  turnedAndMoved,
  unit,
} from './geometry.ts';
import { spotOn, standpointFor, type Spot, type Surface } from './scanned-room.ts';

/** Standard deviations: of a tap along each axis, and of a normal about each axis. */
export const NOISE = { meters: 0.01, radians: (2 * Math.PI) / 180 };
export const EXACT = { meters: 0, radians: 0 };
/** After this many, the person gives up on lining up. */
const MOST_TAPS = 6;

export const poseOf = (matrix) => ({ position: positionOf(matrix), orientation: orientationOf(matrix) });

/** Spots on walls and tables, within 3 m of the first, which is on a wall. */
export function scatterSpots(surfaces: Surface[], random, count: number): Spot[] {
  const usable = surfaces.filter(({ label, width }) => label !== 'FLOOR' && width > 0.6);
  const spots = [];
  while (spots.length < count) {
    const surface = random.pick(usable);
    const reachUp = Math.min(0.5, surface.height / 2 - 0.1);
    const spot = spotOn(surface, random.between(-1, 1) * (surface.width / 2 - 0.15), random.between(-reachUp, reachUp));
    if (spots.length === 0 ? surface.label === 'WALL_FACE' : distance(spot.point, spots[0].point) <= 3)
      spots.push(spot);
  }
  return spots;
}

export class SimulatedVisit {
  visit: Visit;
  sessionFromRoom: number[];
  random;
  noise;

  constructor(room, random, noise = NOISE) {
    Object.assign(this, { random, noise, visit: new Visit(room) });
    this.sessionFromRoom = inverse(
      turnedAndMoved(random.between(-Math.PI, Math.PI), [random.between(-2, 2), 1.4, random.between(-2, 2)]),
    );
  }

  sense({ point, surface }: Spot, errorMeters = this.noise.meters) {
    return {
      point: apply(this.sessionFromRoom, plus(point, this.random.jitter(errorMeters))),
      normal: turn(this.sessionFromRoom, unit(plus(surface.normal, this.random.jitter(this.noise.radians)))),
    };
  }

  placeAt(spot: Spot, errorMeters = this.noise.meters) {
    const viewer = poseOf(times(this.sessionFromRoom, lookingAt(standpointFor(spot), spot.point)));
    return placeOf(
      { surface: { ...this.sense(spot, errorMeters), source: 'plane' }, viewer },
      this.visit.frames.first,
      poseOf(turnedAndMoved(0, [0, 0, 0])),
    );
  }

  /** Each as far off as a tap: shifted by the one error and turned by the other. */
  planesOf(surfaces: Surface[]) {
    return surfaces.map((surface) => {
      const { point, normal } = this.sense(spotOn(surface));
      const up = unit(cross(normal, turn(this.sessionFromRoom, surface.right)));
      const pose = [...cross(up, normal), 0, ...up, 0, ...normal, 0, ...point, 1];
      const outline = [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([x, y]) => apply(pose, [(x * surface.width) / 2, (y * surface.height) / 2, 0]));
      return { pose: poseOf(pose), outline };
    });
  }

  /** Records each new note's true spot in `truth`. */
  stick(spots: Spot[], truth: Map<string, Spot>) {
    for (const spot of spots) {
      const id = this.visit.room.startNote(this.placeAt(spot), 'yellow');
      this.visit.room.setText(id, `note ${truth.size}`);
      truth.set(id, spot);
    }
  }

  /** Answers the finder honestly until it closes, and returns how many taps that took. */
  lineUp(truth: Map<string, Spot>, planes = []) {
    this.visit.findMissing();
    let taps = 0;
    for (; this.visit.finder.value && taps < MOST_TAPS; taps++)
      this.visit.answer(this.placeAt(truth.get(this.visit.finder.value.asked.value.note.id)), planes);
    return taps;
  }

  /**
   * Answers the finder with taps that are off by `errorMeters` along each axis, and returns how many were refused.
   * Someone who misremembers a spot would tap the same wrong place again, so after a refusal they ask for another note.
   */
  lineUpFromMemory(truth: Map<string, Spot>, errorMeters: number, planes = []) {
    const { visit } = this;
    const remembered = new Map([...truth].map(([id, spot]) => [id, this.placeAt(spot, errorMeters)]));
    let refusals = 0;
    visit.findMissing();
    for (let taps = 0; visit.finder.value && taps < MOST_TAPS; taps++) {
      visit.answer(remembered.get(visit.finder.value.asked.value.note.id), planes);
      if (!visit.finder.value?.complaint.value) continue;
      refusals++;
      visit.finder.value.askAnother();
    }
    return refusals;
  }

  /** How far each located note is drawn from its true spot, in metres. */
  errors(truth: Map<string, Spot>) {
    const located = this.visit.locate(this.visit.room.notes.value).filter(({ isGuess }) => !isGuess);
    return located.map(({ note, pose }) =>
      distance(pose.position, apply(this.sessionFromRoom, truth.get(note.id).point)),
    );
  }
}

/** One error for every note in `truth`. That of a note which the visit has not located is infinite. */
export function errorsOfAll(person: SimulatedVisit, truth: Map<string, Spot>): number[] {
  const errors = person.errors(truth);
  return [...errors, ...Array(truth.size - errors.length).fill(Infinity)];
}

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
