// A descriptor holds only while a surface is seen from about the same side. So the boldest corners are also described as
// they would look from farther round, on the guess that they are on a wall, or on a floor if they are well below the eye.
import { headingOf } from '../../space/angles.ts';
import type { Pose } from '../../space/pose.ts';
import { DEGREE, UP, add, clamp, cross, normalize, scale, type Vec3 } from '../../space/vector.ts';
import type { Camera } from '../camera.ts';
import type { Kernels } from '../kernels.ts';
import type { Corner } from './corners.ts';
import { DESCRIPTOR_BYTES } from './descriptors.ts';
import type { Feature } from './features.ts';

// Between two samples of a patch, in its level's pixels. A patch is 16 of these wide.
const SAMPLE_STEP_PX = 1.75;
// The sines of the angles from level between which a patch's top turns from "up" to "the way that the person faces".
const STEEP = 0.75;
const SHEER = 0.95;
const SLANTED_FEATURES = 350;
// Seen from the side, a wall is narrower. A descriptor still matches when its patch is 1.5 times as wide, but not at this.
const WALL_SLANT = 2.2;
// A step round a table turns all that lies on it. A descriptor still matches when turned by about half of this.
const FLOOR_TURN = 35 * DEGREE;
const FLOOR_SINE = 0.5;

/** One way of describing a corner: the steps between the samples of its patch, square to its ray. */
export interface Look {
  readonly corner: Corner;
  readonly feature: Feature;
  readonly right: Vec3;
  readonly down: Vec3;
}

/** Gravity says which way is up in a patch, except straight below or above the camera. There, the heading does. */
function topOfPatch(ray: Vec3, heading: Vec3): Vec3 {
  const steepness = clamp((Math.abs(ray[1]) - STEEP) / (SHEER - STEEP), 0, 1);
  return add(UP, scale(heading, -Math.sign(ray[1]) * 2 * steepness));
}

/** As a camera would see it that looked straight at it and was held upright. */
function straightLook(corner: Corner, feature: Feature, heading: Vec3): Look {
  const { ray } = feature;
  const right = normalize(cross(ray, topOfPatch(ray, heading)));
  return { corner, feature, right, down: cross(ray, right) };
}

/** `side` is 1 or -1. */
function slantedLook({ corner, feature, right, down }: Look, side: number): Look {
  // A floor is foreshortened by the sine of the angle at which it is looked down on.
  const foreshortening = -feature.ray[1];
  if (foreshortening < FLOOR_SINE) return { corner, feature, right: scale(right, WALL_SLANT ** side), down };
  const cosine = Math.cos(FLOOR_TURN);
  const sine = side * Math.sin(FLOOR_TURN);
  return {
    corner,
    feature,
    right: add(scale(right, cosine), scale(down, sine * foreshortening)),
    down: add(scale(down, cosine), scale(right, -sine / foreshortening)),
  };
}

/** One look for each corner, in their order, and then the slanted ones. */
export function looksOf(corners: readonly Corner[], features: readonly Feature[], pose: Pose): Look[] {
  const heading = headingOf(pose);
  const straight = corners.map((corner, index) => straightLook(corner, features[index]!, heading));
  const boldest = straight.toSorted((a, b) => b.feature.contrast - a.feature.contrast).slice(0, SLANTED_FEATURES);
  return [...straight, ...boldest.flatMap((look) => [slantedLook(look, 1), slantedLook(look, -1)])];
}

/** Gives a descriptor for each look. The corners' pyramid must still be in the kernels' memory. */
export function describe(kernels: Kernels, camera: Camera, looks: readonly Look[]): Uint8Array {
  const descriptors = kernels.reserve(DESCRIPTOR_BYTES * looks.length);
  for (const [index, { corner, feature, right, down }] of looks.entries()) {
    const { level, x, y } = corner;
    const stepRadians = SAMPLE_STEP_PX * feature.grainRadians;
    camera.project(...add(feature.ray, scale(right, stepRadians)));
    const rightX = camera.x / level.scale - x;
    const rightY = camera.y / level.scale - y;
    camera.project(...add(feature.ray, scale(down, stepRadians)));
    const downX = camera.x / level.scale - x;
    const downY = camera.y / level.scale - y;
    const descriptor = descriptors + DESCRIPTOR_BYTES * index;
    kernels.run.describePatch(level.plane, level.width, level.height, x, y, rightX, rightY, downX, downY, descriptor);
  }
  return new Uint8Array(kernels.buffer, descriptors, DESCRIPTOR_BYTES * looks.length).slice();
}
