// A rendered room with notes and photos, as an export that is written from docs/formats.md and none of the app's code.
import { zipSync } from 'fflate';
import jpeg from 'jpeg-js';
import { poseFacing, type Pose } from '../../src/space/pose.ts';
import { apply, inverse, lookingAt, orientationOf, plus, positionOf, type Point } from './geometry.ts';
import { matrixOf } from './furnished-room.ts';
import { furnishRoom, renderDepth, renderPicture, type Lens, type Room, type RoomSpot } from './rooms/index.ts';

const VISITED_AT = Date.UTC(2026, 10, 14, 10, 5);

/** An upright phone's, with its centre a little off the middle as real ones have it. */
export const lensOfHeight = (height: number): Lens => ({
  width: height / 2,
  height,
  fx: 0.77 * height,
  fy: 0.77 * height,
  cx: 0.26 * height,
  cy: 0.49 * height,
});

export function poseLookingAt(eye: Point, target: Point): Pose {
  const matrix = lookingAt(eye, target);
  return { position: positionOf(matrix), orientation: orientationOf(matrix) };
}

/** From so far in front of a spot and to its right, at the height of a phone. */
export function poseBefore({ point, normal }: RoomSpot, meters: number, right = 0): Pose {
  const [x, , z] = plus(plus(point, normal, meters), [normal[2], 0, -normal[0]], right);
  return poseLookingAt([x, 1.45, z], point as Point);
}

export function pixelIn(pose: Pose, lens: Lens, point: Point) {
  const [x, y, z] = apply(inverse(matrixOf(pose)), point);
  return z < 0 ? [lens.cx + (lens.fx * x) / -z, lens.cy - (lens.fy * y) / -z] : [NaN, NaN];
}

/** Nothing else in a room or in the app has this colour. */
export const isDot = (red, green, blue) => red > 215 && green < 70 && blue > 215;

function paintDot({ width, height, data }, [x, y]: number[]) {
  for (let at = 0; at < width * height; at++) {
    const isInside = Math.hypot((at % width) + 0.5 - x, Math.floor(at / width) + 0.5 - y) < height / 90;
    if (isInside) data.set([255, 0, 255], 4 * at);
  }
}

interface Contents {
  notes: (RoomSpot & { text: string; paper?: string })[];
  views: Pose[];
  /** A real spot that is painted into every photo. */
  dot?: Point;
  lens?: Lens;
  hasDepth?: boolean;
}

export function exportWithPhotos(
  room: Room,
  { notes, views, dot, lens = lensOfHeight(640), hasDepth = true }: Contents,
) {
  const files = {};
  const roomPhotos = views.map((pose, index) => {
    const id = `view-${index}`;
    const picture = renderPicture(room, pose, lens);
    if (dot) paintDot(picture, pixelIn(pose, lens, dot));
    const { width, height, millimetres } = renderDepth(room, pose, lens, 64, 128);
    files[`photos/${id}.jpg`] = jpeg.encode(picture, 85).data;
    if (hasDepth) files[`photos/${id}.depth`] = new Uint8Array(Uint16Array.of(width, height, ...millimetres).buffer);
    const span = {
      left: -lens.cx / lens.fx,
      right: (lens.width - lens.cx) / lens.fx,
      bottom: (lens.cy - lens.height) / lens.fy,
      top: lens.cy / lens.fy,
    };
    return { id, frame: 'visit', pose, lens: span, sharpness: 1, takenAt: VISITED_AT + index };
  });
  const stuck = notes.map(({ text, point, normal, paper }, index) => {
    const pose = poseFacing(point, normal, normal[1] > 0.9 ? [0, 0, -1] : [0, 1, 0]);
    const stuckAt = VISITED_AT + 60_000 * index;
    const place = { kind: 'real', frame: 'visit', pose, source: 'plane' };
    return { id: `note-${index}`, text, paper, createdAt: stuckAt, editedAt: stuckAt, place };
  });
  const contents = {
    format: 'herenote',
    version: 1,
    rooms: [{ id: 'kitchen', name: 'Kitchen', notes: stuck, roomPhotos }],
    photos: roomPhotos.map(({ id, takenAt }) => ({ id, x: 0.5, y: 0.5, takenAt })),
  };
  return zipSync({ ...files, 'herenote.json': Buffer.from(JSON.stringify(contents)) }, { level: 0 });
}

/** A kitchen with a note on its calendar, its shelves and its table, and a photo of each. The calendar's has the dot. */
export function photographedKitchen({ hasDepth = true } = {}) {
  const room = furnishRoom(1);
  const { calendar, shelves, table } = room.spots;
  const dot = plus(calendar.point, [0, 1, 0], -0.45);
  const notes = [
    { ...shelves, text: 'lent to Sam', paper: 'blue' },
    { ...table, text: 'wobbles', paper: 'green' },
    { ...calendar, text: 'bins' },
  ];
  const overTable = poseLookingAt(plus(table.point, [0.9, 0.8, 0.3]), table.point as Point);
  const views = [poseBefore(shelves, 3), overTable, poseBefore(calendar, 1.9, 0.3)];
  return { room, dot, views, zip: exportWithPhotos(room, { notes, views, dot, hasDepth }) };
}
