import { dot, type Vec3 } from '../../space/vector.ts';
import { Camera } from '../camera.ts';
import type { Kernels } from '../kernels.ts';
import { depthAt, type Shot } from '../shot.ts';
import { findCorners, type Corner } from './corners.ts';
import { DepthGrid } from './depth-grid.ts';
import { DESCRIPTOR_BYTES } from './descriptors.ts';
import { describe, looksOf } from './looks.ts';
import { buildPyramid } from './pyramid.ts';

const MOST_FEATURES = 1000;
const LEAST_BRIGHTNESS = 4;
// Depth is read this far round a corner, as a share of the focal length, to see whether it is on an edge.
const DEPTH_REACH = 0.008;
const DEPTH_EDGE = 0.06;
// The brightness round a corner is read this far from it.
const GREY_REACH_PX = 3;
// Noise would make every speck in a black corner bold, so this share of the picture's brightness is added to each.
const DARK_SHARE = 0.5;
const FARTHEST_DEPTH_METERS = 8;

/** A corner in one picture. */
export interface Feature {
  readonly x: number;
  readonly y: number;
  /** The angle of one pixel of the level in which it was found. */
  readonly grainRadians: number;
  /** How boldly it stands out, as a share of the brightness round it. That is the same in any light. */
  readonly contrast: number;
  /** The sensor's reading, along the optical axis, or 0. */
  readonly depthMeters: number;
  /** From the eye, with a length of 1. `Calibration` revises this and the next. */
  ray: Vec3;
  /** How far along the ray the sensor puts it, or 0. */
  sensedMeters: number;
}

/** What is kept of a shot, once its pixels have gone. */
export interface View {
  readonly camera: Camera;
  readonly features: readonly Feature[];
  /** One for each feature, as it looks from here. Only these are learned. */
  readonly descriptors: Uint8Array;
  /** The same descriptors, followed by those of the slanted looks. */
  readonly looks: Uint8Array;
  /** Which feature each of the looks is of. */
  readonly featureOfLook: readonly Feature[];
  readonly depth: DepthGrid | undefined;
  /** Whether the camera was still starting, or covered. */
  readonly isBlack: boolean;
}

function contrastOf(kernels: Kernels, { level, x, y, score }: Corner, meanGrey: number): number {
  const grey = new Float32Array(kernels.buffer, level.plane, level.width * level.height);
  const middle = Math.floor(y) * level.width + Math.floor(x);
  const down = GREY_REACH_PX * level.width;
  const sum =
    grey[middle - down - GREY_REACH_PX]! +
    grey[middle - down + GREY_REACH_PX]! +
    grey[middle + down - GREY_REACH_PX]! +
    grey[middle + down + GREY_REACH_PX]!;
  return Math.sqrt(score) / (sum / 4 + DARK_SHARE * meanGrey);
}

/** Along the optical axis. A corner on the outline of a thing belongs to the thing, and not to what is behind it. */
function senseDepth({ depth }: Shot, camera: Camera, x: number, y: number): number {
  if (!depth) return 0;
  const reachPx = DEPTH_REACH * camera.focalPx;
  const at = (right: number, down: number): number =>
    depthAt(depth, (x + right * reachPx) / camera.width, (y + down * reachPx) / camera.height) || Infinity;
  const middle = at(0, 0);
  const nearest = Math.min(at(-1, -1), at(1, -1), at(-1, 1), at(1, 1));
  const meters = nearest < middle * (1 - DEPTH_EDGE) ? nearest : middle;
  return meters < FARTHEST_DEPTH_METERS ? meters : 0;
}

function featureOf(kernels: Kernels, shot: Shot, camera: Camera, corner: Corner, meanGrey: number): Feature {
  const x = corner.x * corner.level.scale;
  const y = corner.y * corner.level.scale;
  const ray = camera.rayThrough(x, y);
  const contrast = contrastOf(kernels, corner, meanGrey);
  const depthMeters = senseDepth(shot, camera, x, y);
  const sensedMeters = depthMeters / dot(ray, camera.forward);
  return { x, y, grainRadians: corner.level.scale / camera.focalPx, contrast, depthMeters, ray, sensedMeters };
}

/** Finds and describes the corners of a shot. */
export function viewOf(kernels: Kernels, shot: Shot): View {
  const camera = new Camera(shot);
  kernels.beginJob();
  const pyramid = buildPyramid(kernels, shot.picture);
  const corners = findCorners(kernels, pyramid, MOST_FEATURES);
  const features = corners.map((corner) => featureOf(kernels, shot, camera, corner, pyramid.brightness));
  const looks = looksOf(corners, features, shot.pose);
  const described = describe(kernels, camera, looks);
  return {
    camera,
    features,
    descriptors: described.slice(0, DESCRIPTOR_BYTES * features.length),
    looks: described,
    featureOfLook: looks.map(({ feature }) => feature),
    depth: shot.depth && new DepthGrid(shot.depth, camera.width, camera.height),
    isBlack: pyramid.brightness < LEAST_BRIGHTNESS,
  };
}
