// What a click means, where the room is shown by its photos.
import type { Panel } from '../../../scene/preview/shapes.ts';
import { surfaceUnder } from '../../../scene/preview/surface-under.ts';
import type { Pose } from '../../../space/pose.ts';
import { pointAlong, type Ray } from '../../../space/ray.ts';
import { poseOnSurface } from '../../../space/surface.ts';
import { distance } from '../../../space/vector.ts';
import type { PlacedPhoto } from '../../../vision/photos/placed-photo.ts';
import { surfaceAlong } from '../../../vision/photos/surface-in-photo.ts';
import type { Under } from '../backdrop.ts';

interface Sources {
  readonly photos: readonly PlacedPhoto[];
  /** Those that the notes were stuck on. They serve where the photos have no depth. */
  readonly surfaces: readonly Panel[];
  readonly viewer: Pose;
}

function underIn(photo: PlacedPhoto, ray: Ray): Under | undefined {
  const surface = surfaceAlong(photo, ray);
  if (!surface) return undefined;
  // A note that lies flat reads the right way up for whoever took the photo.
  return {
    pose: poseOnSurface(surface, photo.vantage.pose),
    meters: distance(ray.origin, surface.point),
    source: 'depth',
  };
}

function underOnSurfaces(ray: Ray, { surfaces, viewer }: Sources): Under | undefined {
  const under = surfaceUnder(ray, surfaces, viewer);
  return under && { ...under, source: 'plane' };
}

/** Give the photos from front to back. */
export function underInPanorama(ray: Ray, sources: Sources): Under | undefined {
  for (const photo of sources.photos) {
    const under = underIn(photo, ray);
    if (under) return under;
  }
  const under = underOnSurfaces(ray, sources);
  const isInPhoto = under && sources.photos.some(({ vantage }) => vantage.shows(pointAlong(ray, under.meters)));
  return isInPhoto ? under : undefined;
}

export function underInOverview(ray: Ray, sources: Sources): Under | undefined {
  const [nearest] = sources.photos.flatMap((photo) => underIn(photo, ray) ?? []).sort((a, b) => a.meters - b.meters);
  return nearest ?? underOnSurfaces(ray, sources);
}
