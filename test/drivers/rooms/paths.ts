import { compose, yawPose, type Pose } from '../../../src/space/pose.ts';
import { twisted } from '../../../src/space/angles.ts';
import { DEGREE, add, distance, scale, subtract, type Vec3 } from '../../../src/space/vector.ts';
import { clearanceAt } from './footprint.ts';
import { Random } from './random.ts';
import type { Room } from './room.ts';

export interface TimedPose {
  /** Seconds from the start. */
  readonly time: number;
  readonly pose: Pose;
}

const FRAMES_A_SECOND = 5;
const ARM_METERS = 0.3;
// Any nearer to a wall or a cupboard, and the picture would be of nothing else.
const CLEARANCE_METERS = 0.3;
const TRIES = 40;

const framesIn = (seconds: number) => Math.round(seconds * FRAMES_A_SECOND);
const partWay = (from: Vec3, to: Vec3, share: number) => add(from, scale(subtract(to, from), share));

/** A smooth wobble from -1 to 1, which repeats roughly every so many seconds. */
function sway(random: Random, seconds: number): (time: number) => number {
  const slow = (2 * Math.PI) / (seconds * random.between(0.8, 1.25));
  const quick = slow * random.between(2.2, 3.1);
  const start = random.between(0, 1000);
  return (time) => 0.7 * Math.sin(slow * (start + time)) + 0.3 * Math.sin(quick * (start + time));
}

function standingPlace(room: Room, random: Random, clearance: number): Vec3 {
  for (let wanted = clearance; ; wanted -= 0.0002) {
    const place: Vec3 = [random.between(-0.5, 0.5) * room.size[0], 0, random.between(-0.5, 0.5) * room.size[2]];
    if (clearanceAt(room.size, room.obstacles, place) > wanted) return place;
  }
}

function nextStop(room: Room, random: Random, from: Vec3): Vec3 {
  const isClear = (point: Vec3) => clearanceAt(room.size, room.obstacles, point) > CLEARANCE_METERS;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const to = standingPlace(room, random, 0.5);
    const steps = Math.ceil(distance(from, to) / 0.1);
    // A long way is preferred, or the walk would stay in one corner.
    if (distance(from, to) < 1.5 * (1 - attempt / TRIES)) continue;
    if (Array.from({ length: steps }, (_, step) => partWay(from, to, step / steps)).every(isClear)) return to;
  }
  return from;
}

function footsteps(room: Room, random: Random, count: number): Vec3[] {
  const places = [standingPlace(room, random, 0.6)];
  while (places.length < count) {
    const from = places.at(-1);
    const to = nextStop(room, random, from);
    const frames = framesIn(1 + distance(from, to) / random.between(0.3, 0.5));
    for (let frame = 1; frame <= frames; frame++)
      places.push(partWay(from, to, (1 - Math.cos((Math.PI * frame) / frames)) / 2));
  }
  return places.slice(0, count);
}

/** Sweeps of 30 to 50 degrees a second. After each, the person turns back with the given chance. */
function headings(random: Random, count: number, turnBackChance: number): number[] {
  const yaws = [random.between(0, 2 * Math.PI)];
  let direction = random.pick([-1, 1]);
  let rate = direction * 40 * DEGREE;
  while (yaws.length < count) {
    const goal = direction * random.between(30, 50) * DEGREE;
    for (let frame = framesIn(random.between(3, 7)); frame > 0; frame--) {
      rate += 0.5 * (goal - rate);
      yaws.push(yaws.at(-1) + rate / FRAMES_A_SECOND);
    }
    if (random.chance(turnBackChance)) direction = -direction;
  }
  return yaws.slice(0, count);
}

/** Gives poses over the floor a height, and the pitch and roll of a hand. People look a little down. */
function handheld(random: Random, onFloor: Pose[]): TimedPose[] {
  const height = random.between(1.28, 1.52);
  const lift = sway(random, 6);
  const nod = sway(random, 7);
  const lean = sway(random, 4);
  return onFloor.map((floorPose, frame) => {
    const time = frame / FRAMES_A_SECOND;
    const pitch = (-10 + 16 * nod(time)) * DEGREE;
    const raised: Pose = {
      position: [0, height + 0.08 * lift(time), 0],
      orientation: [Math.sin(pitch / 2), 0, 0, Math.cos(pitch / 2)],
    };
    return { time, pose: twisted(compose(floorPose, raised), 6 * DEGREE * lean(time)) };
  });
}

/** The poses of a phone, five a second, held by someone who walks about and looks round. */
export function walkRound(room: Room, seed: number, seconds: number): TimedPose[] {
  const count = framesIn(seconds);
  const yaws = headings(new Random(seed, 'walking gaze'), count, 0.3);
  const places = footsteps(room, new Random(seed, 'footsteps'), count);
  const onFloor = places.map((place, frame) => yawPose(yaws[frame], place));
  return handheld(new Random(seed, 'walking hand'), onFloor);
}

/** As `walkRound`, for someone who stands still and turns one way, with the phone 30 cm from their axis. */
export function lookRoundFrom(room: Room, seed: number, seconds: number): TimedPose[] {
  const axis = standingPlace(room, new Random(seed, 'standpoint'), ARM_METERS + CLEARANCE_METERS);
  const arm = yawPose(0, [0, 0, -ARM_METERS]);
  const yaws = headings(new Random(seed, 'standing gaze'), framesIn(seconds), 0);
  const onFloor = yaws.map((yaw) => compose(yawPose(yaw, axis), arm));
  return handheld(new Random(seed, 'standing hand'), onFloor);
}
