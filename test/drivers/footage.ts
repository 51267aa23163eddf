// Frames of footage, recorded or rendered, and the ways in which a phone's can be worse.
import { compose, type Pose } from '../../src/space/pose.ts';
import { DEGREE, scale } from '../../src/space/vector.ts';
import type { Picture } from '../../src/vision/picture.ts';
import type { Shot } from '../../src/vision/shot.ts';
import { seeded } from './geometry.ts';
import { renderShot, type DepthMap, type Lens, type Room, type TimedPose } from './rooms/index.ts';

export interface Frame extends TimedPose {
  readonly lens: Lens;
  readonly picture: Picture;
  readonly depth?: DepthMap;
}

export const WIDE: Lens = { width: 640, height: 480, fx: 500, fy: 500, cx: 320, cy: 240 };
/** What a phone shows when it is held upright: 35° by 66°. */
export const UPRIGHT: Lens = { width: 328, height: 676, fx: 520, fy: 520, cx: 164, cy: 338 };
const UNCHANGED = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const film = (room: Room, path: readonly TimedPose[], lens = UPRIGHT): Frame[] =>
  path.map((step) => ({ ...step, lens, ...renderShot(room, step.pose, lens) }));

export function shotOf({ pose, lens, picture, depth }: Frame): Shot {
  const projection = Array(16).fill(0);
  projection[0] = (2 * lens.fx) / lens.width;
  projection[5] = (2 * lens.fy) / lens.height;
  projection[8] = 1 - (2 * lens.cx) / lens.width;
  projection[9] = (2 * lens.cy) / lens.height - 1;
  const values = depth?.millimetres;
  return {
    pose,
    projection,
    picture,
    depth: depth && {
      width: depth.width,
      height: depth.height,
      values,
      metersPerValue: 0.001,
      mapFromPicture: UNCHANGED,
    },
  };
}

/** Makes a new image, `width` wide, whose columns are taken from `sourceColumn` of an old one. */
function withColumns<Values extends Uint32Array | Uint16Array>(values: Values, oldWidth, width, sourceColumn): Values {
  const height = values.length / oldWidth;
  const next = values.slice(0, width * height) as Values;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++)
      next[row * width + column] = values[row * oldWidth + sourceColumn(column)];
  }
  return next;
}

/** `sourceOf` takes 0 to 1 across the new frame to the same across the old. */
function recut(frame: Frame, lens: Lens, sourceOf: (x: number) => number): Frame {
  const { picture, depth } = frame;
  const columnIn = (oldWidth, width) => (column) => Math.floor(oldWidth * sourceOf((column + 0.5) / width));
  const pixels = withColumns(
    new Uint32Array(picture.data.slice().buffer),
    picture.width,
    lens.width,
    columnIn(picture.width, lens.width),
  );
  const width = depth && Math.round((depth.width * lens.width) / picture.width);
  return {
    ...frame,
    lens,
    picture: { width: lens.width, height: lens.height, data: new Uint8ClampedArray(pixels.buffer) },
    depth: depth && {
      width,
      height: depth.height,
      millimetres: withColumns(depth.millimetres, depth.width, width, columnIn(depth.width, width)),
    },
  };
}

/** Cropped to the 35° that an upright phone sees across. */
export function narrow(frame: Frame): Frame {
  const { lens } = frame;
  const left = Math.max(0, Math.round(lens.width / 2 - lens.fx * Math.tan(17.5 * DEGREE)));
  const width = lens.width - 2 * left;
  return recut(frame, { ...lens, width, cx: lens.cx - left }, (x) => (left + x * width) / lens.width);
}

/** The same frame in the flat next door, where everything is the other way round. */
export function mirrored(frame: Frame): Frame {
  const [x, y, z] = frame.pose.position;
  const [i, j, k, w] = frame.pose.orientation;
  const flipped = recut(frame, { ...frame.lens, cx: frame.lens.width - frame.lens.cx }, (across) => 1 - across);
  return { ...flipped, pose: { position: [-x, y, z], orientation: [i, -j, -k, w] } };
}

export const withoutDepth = (frame: Frame): Frame => ({ ...frame, depth: undefined });

/** Half as bright on one side and a fifth on the other, with more contrast, and noise of 4 grey levels. */
export function dim(frame: Frame): Frame {
  const { width, height, data } = frame.picture;
  const random = seeded(Math.round(1000 * frame.time));
  const curve = Array.from({ length: 256 }, (_, grey) => 255 * (grey / 255) ** 1.5);
  const dimmed = data.map(
    (value, at) => curve[value] * (0.5 - (0.3 * ((at >> 2) % width)) / width) + 14 * (random.next() - 0.5),
  );
  return { ...frame, picture: { width, height, data: dimmed } };
}

/** As through a smeared lens: blurred over some 5 pixels, and veiled so that it has half of its contrast. */
export function hazy(frame: Frame): Frame {
  const { width, height, data } = frame.picture;
  const blurred = (values: Uint8ClampedArray, step: number) =>
    values.map((value, at) => ((values[at - step] ?? value) + value + (values[at + step] ?? value)) / 3);
  const soft = [4, 4, 4 * width, 4 * width].reduce(blurred, data);
  return { ...frame, picture: { width, height, data: soft.map((value) => 50 + value / 2) } };
}

/** Each frame's depth is out by its own smooth error, of 5% on average, half of which all its pixels share. */
export function roughDepth(frame: Frame): Frame {
  if (!frame.depth) return frame;
  const { width, height, millimetres } = frame.depth;
  const random = seeded(Math.round(1000 * frame.time));
  const shared = 0.035 * random.gaussian();
  const phaseAcross = random.between(0, 2 * Math.PI);
  const phaseDown = random.between(0, 2 * Math.PI);
  const errorAt = (at) =>
    shared +
    0.07 * Math.sin(phaseAcross + (9 * (at % width)) / width) * Math.sin(phaseDown + (7 * at) / width / height);
  return { ...frame, depth: { width, height, millimetres: millimetres.map((value, at) => value * (1 + errorAt(at))) } };
}

/** All of a frame's depth is 5% too far. */
export const biasedDepth = (frame: Frame): Frame => ({
  ...frame,
  depth: frame.depth && { ...frame.depth, millimetres: frame.depth.millimetres.map((value) => 1.05 * value) },
});

/** As a tracker would give it that has its own origin, and measures everything `size` times too large. */
export function tracked(frame: Frame, sessionFromRoom: Pose, size = 1): Frame {
  const pose = compose(sessionFromRoom, { ...frame.pose, position: scale(frame.pose.position, size) });
  const depth =
    frame.depth && size !== 1
      ? { ...frame.depth, millimetres: frame.depth.millimetres.map((value) => size * value) }
      : frame.depth;
  return { ...frame, pose, depth };
}
