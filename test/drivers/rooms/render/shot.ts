import type { Pose } from '../../../../src/space/pose.ts';
import { scale } from '../../../../src/space/vector.ts';
import type { Picture } from '../../../../src/vision/picture.ts';
import { Random } from '../random.ts';
import type { Room } from '../room.ts';
import { projectFaces, type Lens } from './project.ts';
import { rasterise } from './rasterise.ts';
import { expose, soften } from './sensor.ts';
import { shade } from './shade.ts';
import { smoothEdges } from './smooth-edges.ts';

const DEPTH_LONG_SIDE = 160;

export interface ShotOptions {
  /** Chooses the noise and the exposure. So does the pose, so that no two pictures of a walk share them. */
  readonly seed?: number;
  /** The noise's deviation in grey levels. The default is 2 by day and 6 in the evening. */
  readonly noise?: number;
  /** Passes of blur, of which n give a deviation of the root of n / 2 pixels. The default is 1. */
  readonly blur?: number;
}

/** Exact depths along the optical axis at the centres of the pixels, rows from the top, with 0 for the sky. */
export interface DepthMap {
  readonly width: number;
  readonly height: number;
  readonly millimetres: Uint16Array<ArrayBuffer>;
}

export interface Shot {
  readonly picture: Picture;
  readonly depth: DepthMap;
}

/** The picture of `renderShot` alone. */
export function renderPicture(room: Room, pose: Pose, lens: Lens, options: ShotOptions = {}): Picture {
  const { seed = 1, noise = room.light.noise, blur = 1 } = options;
  const { width, height } = lens;
  const coverage = rasterise(projectFaces(room.faces, pose, lens), width, height);
  const colours = shade(coverage, room.light);
  smoothEdges(coverage, colours);
  for (let pass = 0; pass < blur; pass++) soften(colours, width, height);
  const random = new Random(seed, [...pose.position, ...pose.orientation].map((part) => part.toFixed(4)).join());
  const gains = scale(room.light.tint, random.between(1.02, 1.12));
  return { width, height, data: expose(colours, gains, noise, random.whole(0, 2 ** 31)) };
}

/** Depth over the whole of a lens's view, at any size. */
export function renderDepth(
  room: Pick<Room, 'faces'>,
  pose: Pose,
  lens: Lens,
  width: number,
  height: number,
): DepthMap {
  const across = width / lens.width;
  const down = height / lens.height;
  const small = { width, height, fx: lens.fx * across, fy: lens.fy * down, cx: lens.cx * across, cy: lens.cy * down };
  const { nearness } = rasterise(projectFaces(room.faces, pose, small), width, height);
  const millimetres = new Uint16Array(width * height);
  for (let at = 0; at < millimetres.length; at++) millimetres[at] = nearness[at] > 0 ? 1000 / nearness[at] + 0.5 : 0;
  return { width, height, millimetres };
}

/** What a camera sees of a room. The pose is world from camera, looking along -z. */
export function renderShot(room: Room, pose: Pose, lens: Lens, options: ShotOptions = {}): Shot {
  const shrink = DEPTH_LONG_SIDE / Math.max(lens.width, lens.height);
  return {
    picture: renderPicture(room, pose, lens, options),
    depth: renderDepth(room, pose, lens, Math.round(lens.width * shrink), Math.round(lens.height * shrink)),
  };
}
