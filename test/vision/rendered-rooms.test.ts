import { expect, test } from 'vitest';
import { forwardOf, invert, poseFacing, rotate, transform, type Pose } from '../../src/space/pose.ts';
import { UP, add, distance, dot, scale, subtract, type Vec3 } from '../../src/space/vector.ts';
import { clearanceAt } from '../drivers/rooms/footprint.ts';
import { furnishRoom, lookRoundFrom, renderShot, walkRound, type Room } from '../drivers/rooms/index.ts';
import { solid } from '../drivers/rooms/paint/texture.ts';

// Off centre and with unequal focal lengths, so that a swap or a sign shows.
const LENS = { width: 320, height: 240, fx: 250, fy: 270, cx: 150, cy: 128 };
const room = furnishRoom(1);

const facing = ({ point, normal }, meters: number) => poseFacing(add(point, scale(normal, meters)), normal, UP);
const greensOf = ({ picture }) => [...picture.data].filter((_, at) => at % 4 === 1);

/** The slow way: one ray against every face. */
function depthAt({ faces }: Room, pose: Pose, u: number, v: number) {
  const ray = rotate(pose, [(u - LENS.cx) / LENS.fx, (LENS.cy - v) / LENS.fy, -1]);
  const depths = faces.map(({ corner, across, down, normal }) => {
    const depth = dot(subtract(corner, pose.position), normal) / dot(ray, normal);
    const offset = subtract(add(pose.position, scale(ray, depth)), corner);
    const isOn = [across, down].every((edge) => dot(offset, edge) >= 0 && dot(offset, edge) <= dot(edge, edge));
    return isOn && depth > 0 && dot(ray, normal) < 0 ? depth : Infinity;
  });
  return Math.min(...depths);
}

test('depth agrees with rays cast at the faces, to a millimetre', () => {
  for (const { pose } of walkRound(room, 1, 10).filter((_, frame) => frame % 8 === 0)) {
    const { width, millimetres } = renderShot(room, pose, LENS).depth;
    for (let at = 0; at < millimetres.length; at += 487) {
      const meters = depthAt(room, pose, 2 * (at % width) + 1, 2 * Math.floor(at / width) + 1);
      expect(Math.abs(millimetres[at] - (meters < Infinity ? 1000 * meters : 0))).toBeLessThan(1);
    }
  }
});

test('a patch at a spot is drawn within a tenth of a pixel of where the lens puts it', () => {
  const { point, normal } = room.spots.plainWall;
  const onWall = poseFacing(add(point, scale(normal, 0.001)), normal, UP);
  const patch = {
    corner: transform(onWall, [-0.02, 0.02, 0]),
    across: rotate(onWall, [0.04, 0, 0]),
    down: rotate(onWall, [0, -0.04, 0]),
    normal,
    texture: solid(0xffffff),
    glow: 1,
  };
  const dark = { ...room, faces: [...room.faces.map((face) => ({ ...face, glow: 0 })), patch] };
  const pose = poseFacing(transform(onWall, [0.3, 0.2, 0.9]), normal, [0.1, 1, 0.1]);
  const greens = greensOf(renderShot(dark, pose, LENS, { noise: 0 }));
  const total = (valueAt) => greens.reduce((sum, green, at) => sum + green * valueAt(at), 0);
  const u = total((at) => (at % LENS.width) + 0.5) / total(() => 1);
  const v = total((at) => Math.floor(at / LENS.width) + 0.5) / total(() => 1);
  const [x, y, z] = transform(invert(pose), onWall.position);
  expect(Math.hypot(LENS.cx + (LENS.fx * x) / -z - u, LENS.cy - (LENS.fy * y) / -z - v)).toBeLessThan(0.1);
});

test('every spot is on a surface that can be seen, in a room and in its mirror image', () => {
  for (const each of [room, furnishRoom(1, { variant: 'mirrored' })]) {
    for (const { point, normal } of Object.values(each.spots)) {
      const pose = poseFacing(add(point, scale(normal, 0.3)), normal, [1, 2, 3]);
      expect(depthAt(each, pose, LENS.cx, LENS.cy)).toBeCloseTo(0.3, 3);
    }
  }
});

test('the plain wall has no detail, and the poster has', () => {
  const sharpestStep = (spot) => {
    const greens = greensOf(renderShot(room, facing(spot, 0.9), LENS, { noise: 0 }));
    const steps = greens.map((green, at) => (at % LENS.width ? Math.abs(green - greens[at - 1]) : 0));
    return steps.reduce((most, step) => Math.max(most, step));
  };
  expect(sharpestStep(room.spots.plainWall)).toBeLessThan(4);
  expect(sharpestStep(room.spots.poster)).toBeGreaterThan(30);
});

test('a twin shares only what is built in, and moved furniture goes 20 to 50 cm', () => {
  const twin = furnishRoom(1, { variant: 'twin' });
  expect(twin.spots.tiles).toEqual(room.spots.tiles);
  expect(twin.spots.table).not.toEqual(room.spots.table);
  const { moved, obstacles } = furnishRoom(1, { variant: 'rearranged', movedShare: 0.6 });
  const shifts = obstacles.map(({ pose }, at) => distance(pose.position, room.obstacles[at].pose.position));
  expect(moved).toHaveLength(4);
  expect(shifts.filter((meters) => meters >= 0.2 && meters <= 0.5)).toHaveLength(moved.includes('rug') ? 3 : 4);
});

test.each(Object.entries({ walkRound, lookRoundFrom }))(
  '%s is at a person’s height and pace, on free floor',
  (_, path) => {
    const headings: Vec3[] = [];
    for (let seed = 1; seed <= 5; seed++) {
      const poses = path(room, seed, 20).map(({ pose }) => pose);
      const steps = poses.slice(1).map((pose, at) => distance(pose.position, poses[at].position));
      expect(poses).toHaveLength(100);
      expect(Math.max(...steps)).toBeLessThan(0.17);
      expect(poses.every(({ position }) => clearanceAt(room.size, room.obstacles, position) > 0.2)).toBe(true);
      expect(poses.every(({ position }) => position[1] >= 1.2 && position[1] <= 1.6)).toBe(true);
      headings.push(forwardOf(poses[0]));
    }
    expect(new Set(headings.map(String)).size).toBe(5);
  },
);
