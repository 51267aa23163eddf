import type { DetectedPlane } from '../../space/choose-surface.ts';
import { surfaceFromDepth } from '../../space/depth-surface.ts';
import { compose, poseFacing, transform, upOf } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import type { SurfacePoint } from '../../space/surface.ts';
import { ORIGIN, UP, cross, length, subtract } from '../../space/vector.ts';
import type { DepthMap } from '../../vision/shot.ts';
import { poseOf } from './xr-pose.ts';

// WebXR gives a plane's normal as its y axis.
const Z_AS_NORMAL = poseFacing(ORIGIN, UP, [0, 0, -1]);
const MOST_OFF_AXIS_METERS = 0.05;

/** One animation frame in which the device knows where it is. Valid only during that frame's callback. */
export interface TrackedXrFrame {
  readonly frame: XRFrame;
  readonly space: XRReferenceSpace;
  readonly view: XRView;
}

/** Whether the session has an optional feature, such as `anchors`. */
export const isGranted = (session: XRSession, feature: string): boolean =>
  session.enabledFeatures?.includes(feature) ?? false;

const hasDepth = (session: XRSession): boolean =>
  isGranted(session, 'depth-sensing') && session.depthUsage === 'cpu-optimized';

/** Gives the point and normal of each hit. WebXR has the normal as the y axis of the hit's pose. */
export function readHits(results: readonly XRHitTestResult[], space: XRReferenceSpace): SurfacePoint[] {
  return results.flatMap((result) => {
    const found = result.getPose(space);
    const pose = found && poseOf(found.transform);
    return pose ? [{ point: pose.position, normal: upOf(pose) }] : [];
  });
}

/** Gives the planes that the device has found, in session coordinates. None if it was not granted them. */
export function readPlanes({ frame, space }: TrackedXrFrame): DetectedPlane[] {
  if (!isGranted(frame.session, 'plane-detection')) return [];
  return [...(frame.detectedPlanes ?? [])].flatMap(({ planeSpace, polygon }) => {
    const found = frame.getPose(planeSpace, space);
    if (!found || polygon.length < 3) return [];
    const pose = poseOf(found.transform);
    return [{ pose: compose(pose, Z_AS_NORMAL), outline: polygon.map(({ x, y, z }) => transform(pose, [x, y, z])) }];
  });
}

/** Finds where a ray meets the depth image. Nothing if there is no depth, or the ray does not start at the camera. */
export function readDepth({ frame, view }: TrackedXrFrame, ray: Ray): SurfacePoint | undefined {
  if (!hasDepth(frame.session)) return undefined;
  // The patch is read along a line from the camera, which a controller's ray is not.
  const eye = poseOf(view.transform);
  const offAxis = length(cross(subtract(ray.origin, eye.position), ray.direction));
  const isFromCamera = offAxis < MOST_OFF_AXIS_METERS;
  const depth = isFromCamera ? frame.getDepthInformation(view) : undefined;
  if (!depth) return undefined;
  const metersAt = (x: number, y: number): number => depth.getDepthInMeters(x, y);
  return surfaceFromDepth({ worldFromView: eye, projection: view.projectionMatrix, metersAt }, ray);
}

/** Reads single points of the depth image, or 0 if there is none. The image is fetched once, and only if it is read. */
export function depthReader({ frame, view }: TrackedXrFrame): (x: number, y: number) => number {
  let depth: XRCPUDepthInformation | null | undefined;
  return (x, y) => {
    if (depth === undefined) depth = (hasDepth(frame.session) && frame.getDepthInformation(view)) || null;
    return depth?.getDepthInMeters(x, y) ?? 0;
  };
}

/** Copies the depth image, which lasts only for its frame. */
export function copyDepth({ frame, view }: TrackedXrFrame): DepthMap | undefined {
  const depth = hasDepth(frame.session) ? frame.getDepthInformation(view) : undefined;
  if (!depth) return undefined;
  const bytes = depth.data.slice(0);
  return {
    width: depth.width,
    height: depth.height,
    values: frame.session.depthDataFormat === 'float32' ? new Float32Array(bytes) : new Uint16Array(bytes),
    metersPerValue: depth.rawValueToMeters,
    mapFromPicture: Array.from(depth.normDepthBufferFromNormView.matrix),
  };
}
