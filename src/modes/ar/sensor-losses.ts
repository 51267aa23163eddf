import type { Sensor } from '../../platform/xr/sensors.ts';

const LOSSES: Readonly<Record<Sensor, string>> = {
  depth: 'The depth sensor has failed, so plain walls may be harder to find',
  planes: 'Outlining surfaces has failed, so a tap past the edge of one may miss',
  light: 'The light meter has failed, so paper keeps its brightness',
  camera: 'Reading the camera has failed, so there are no photos, no markers and no recognising of rooms',
  anchors: 'Anchoring has failed, so notes may drift',
  'persistent anchors': 'Lasting anchors have failed, so rooms are lined up by pointing',
};

/** What the person does without, now that a sensor is switched off. */
export const lossOf = (sensor: Sensor): string => `${LOSSES[sensor]} until AR is started again. All else goes on.`;
