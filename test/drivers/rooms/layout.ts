import { IDENTITY, compose, transform, yawPose, type Pose } from '../../../src/space/pose.ts';
import type { Vec3 } from '../../../src/space/vector.ts';
import { fits, type Footprint } from './footprint.ts';
import { SCREEN_WIDTH, calendar, pictures, poster, smallPoster } from './furniture/hangings.ts';
import { kitchen } from './furniture/kitchen.ts';
import { armchair, diningChair, rug, shelves, sideboard, table } from './furniture/movables.ts';
import { facingFront, obstaclesOf, type Piece, type PlacedPiece } from './furniture/piece.ts';
import {
  WINDOW_WIDTH,
  against,
  door,
  floorAndCeiling,
  wallSurface,
  wallsOf,
  windowOnStreet,
} from './furniture/shell.ts';
import type { Wall } from './furniture/shell.ts';
import { plaster } from './paint/materials.ts';
import { Random } from './random.ts';

export interface Plan {
  /** Chooses the walls, the door, the window and the kitchen's units. */
  readonly shellSeed: number;
  /** Chooses all else. */
  readonly contentsSeed: number;
  /** How bright it is outside, up to 1. */
  readonly daylight: number;
  /** These take the place of the room's own. */
  readonly poster?: Piece;
  readonly armchair?: Piece;
}

export interface Layout {
  readonly size: Vec3;
  readonly pieces: readonly PlacedPiece[];
  readonly window: Vec3;
}

export const posterOf = (seed: number): Piece => poster(new Random(seed, 'poster'));
export const armchairOf = (seed: number): Piece => armchair(new Random(seed, 'armchair'));

const isLong = (wall: Wall) => wall.length > 4.5;

/** The middles of things in a row, in any order and with uneven gaps, between two places on a wall. */
function spread(random: Random, widths: number[], from: number, to: number): number[] {
  const spare = Math.abs(to - from) - widths.reduce((sum, width) => sum + width);
  const middles: number[] = [];
  let x = Math.min(from, to);
  for (const index of random.shuffled([...widths.keys()])) {
    x += (spare / widths.length) * random.between(0.4, 1);
    middles[index] = x + widths[index] / 2;
    x += widths[index];
  }
  return middles;
}

function kitchenWall(wall: Wall, shell: Random, contents: Random): PlacedPiece[] {
  const units = kitchen(shell, contents, isLong(wall) ? 5 : 4);
  const side = shell.pick([-1, 1]);
  const x = side * ((wall.length - units.width) / 2 - shell.between(0.45, 0.6));
  const calendarX = x - side * (units.width / 2 + contents.between(0.25, 0.45));
  return [against(wall, x, units), against(wall, calendarX, calendar(contents))];
}

function doorWall(wall: Wall, shell: Random, contents: Random): PlacedPiece[] {
  const side = shell.pick([-1, 1]);
  const doorX = side * (wall.length / 2 - shell.between(0.65, 0.9));
  const things = [shelves(contents), pictures(contents, contents.between(0.45, 0.65))];
  if (isLong(wall)) things.push(smallPoster(contents));
  const widths = things.map(({ width }) => width);
  const middles = spread(contents, widths, doorX - side * 0.5, -side * (wall.length / 2 - 0.45));
  return [against(wall, doorX, door(shell)), ...things.map((thing, index) => against(wall, middles[index], thing))];
}

function windowWall(wall: Wall, windowX: number, plan: Plan, contents: Random): PlacedPiece[] {
  const side = Math.sign(windowX);
  const gallery = pictures(contents, contents.between(0.35, 0.55));
  const from = windowX - side * (WINDOW_WIDTH / 2 + 0.08);
  const to = -side * (wall.length / 2 - 0.2);
  const extras = isLong(wall) ? [smallPoster(contents)] : [];
  const widths = [SCREEN_WIDTH + 0.04, gallery.width, ...extras.map(({ width }) => width)];
  const [posterX, galleryX, extraX] = spread(contents, widths, from, to);
  return [
    against(wall, windowX, windowOnStreet(contents, plan.daylight)),
    against(wall, posterX, plan.poster ?? posterOf(plan.contentsSeed)),
    against(wall, galleryX, gallery),
    ...extras.map((extra) => against(wall, extraX, extra)),
    against(wall, posterX + side * 0.3, sideboard(contents)),
  ];
}

/** Free floor for a footprint, with a way round it if there is space for one. */
function findFloor(random: Random, size: Vec3, taken: Footprint[], width: number, depth: number, gap: number): Pose {
  for (let wanted = gap; wanted > -0.01; wanted -= 0.001) {
    const position: Vec3 = [random.between(-0.4, 0.4) * size[0], 0, random.between(-0.4, 0.4) * size[2]];
    const yaw = (random.whole(0, 3) * Math.PI) / 2 + random.between(-0.25, 0.25);
    const pose = yawPose(yaw, position);
    if (fits(size, taken, { pose, width, depth }, Math.max(0.01, wanted))) return pose;
  }
  throw new Error('The furniture does not fit in this room. Try another seed.');
}

function freeFurniture(size: Vec3, taken: Footprint[], plan: Plan): PlacedPiece[] {
  const random = new Random(plan.contentsSeed, 'floor');
  const dining = table(random);
  const setting = { width: dining.width, depth: dining.depth + 1 };
  const tablePose = findFloor(random, size, taken, setting.width, setting.depth, 0.9);
  const chair = diningChair(random);
  const chairs = [0, 1].map((side) => {
    const seat = yawPose(random.between(-0.15, 0.15), [random.between(-0.25, 0.25), 0, -dining.depth / 2 - 0.26]);
    const pose = compose(compose(tablePose, yawPose(side * Math.PI)), seat);
    return { ...chair, name: `${chair.name} ${side + 1}`, pose };
  });
  const easy = plan.armchair ?? armchairOf(plan.contentsSeed);
  // Wide enough for the chair to be turned to face the middle of the room.
  const { position } = findFloor(random, size, [...taken, { ...setting, pose: tablePose }], 0.95, 0.95, 0.5);
  const easyPose = yawPose(Math.atan2(-position[0], -position[2]), position);
  const mat = rug(random);
  const matPose = findFloor(random, size, taken, mat.width, mat.depth, 0.5);
  return [{ ...dining, pose: tablePose }, ...chairs, { ...easy, pose: easyPose }, { ...mat, pose: matPose }];
}

/** Decides what is in a room, and where. One wall has the kitchen, one the door, one the window, and one nothing. */
export function layOut(plan: Plan): Layout {
  const shell = new Random(plan.shellSeed, 'shell');
  const contents = new Random(plan.contentsSeed, 'contents');
  const size: Vec3 = [shell.between(3.9, 4.3), shell.between(2.4, 2.6), shell.between(4.8, 5.3)];
  const [withKitchen, withDoor, withWindow, plain] = shell.shuffled(wallsOf(size));
  const paint = plaster(shell);
  const windowX = shell.pick([-1, 1]) * (withWindow.length / 2 - shell.between(0.85, 1.05));
  const plainSpots = { plainWall: facingFront([0, 1.4, 0]) };
  const fixed = [
    ...kitchenWall(withKitchen, shell, contents),
    ...doorWall(withDoor, shell, contents),
    ...windowWall(withWindow, windowX, plan, contents),
    against(withKitchen, 0, wallSurface(withKitchen, paint)),
    against(withDoor, 0, wallSurface(withDoor, paint)),
    against(withWindow, 0, wallSurface(withWindow, paint, windowX)),
    against(plain, 0, { ...wallSurface(plain, paint), spots: plainSpots }),
    { ...floorAndCeiling(contents, size), pose: IDENTITY },
  ];
  // Furniture in front of the plain wall would give it landmarks.
  const keptClear = { pose: plain.pose, width: 2, depth: 1.2 };
  const free = freeFurniture(size, [...obstaclesOf(fixed), keptClear], plan);
  return { size, pieces: [...free, ...fixed], window: transform(withWindow.pose, [windowX, 1.6, 0]) };
}
