import { ByCamera } from '../../locating/ways/by-camera.ts';
import { ByLastingAnchor } from '../../locating/ways/by-lasting-anchor.ts';
import { ByMarker } from '../../locating/ways/by-marker.ts';
import { ByTaps } from '../../locating/ways/by-taps.ts';
import type { WayMaker } from '../../locating/ways/way.ts';
import type { Notebook } from '../../notes/notebook.ts';
import { markerFinderIn } from '../../platform/marker/marker-finder.ts';
import { recogniserIn } from '../../platform/recognition/recogniser-thread.ts';
import type { Settings } from '../../platform/storage/settings.ts';

export interface WayWorkers {
  readonly startMarkerWorker: () => Worker;
  readonly startRecogniserWorker: () => Worker;
}

/** Every way of finding the room, each with what it needs of the platform. A new one is added here. */
export function waysOfFinding(
  settings: Settings,
  { startMarkerWorker, startRecogniserWorker }: WayWorkers,
): WayMaker[] {
  return [
    (context) => new ByTaps(context),
    (context) => new ByCamera(context, settings, () => recogniserIn(startRecogniserWorker())),
    (context) => new ByMarker(context, markerFinderIn(startMarkerWorker)),
    (context) => new ByLastingAnchor(context, settings.anchors),
  ];
}

/** Whether any of the ways would look at the camera's picture. AR asks for the camera only if something has a use for it. */
export const waysWantCamera = (notebook: Notebook, settings: Settings): boolean =>
  settings.recognisesRooms.value || notebook.hasMarkers.value;
