// All that only a headset needs, as one file that a phone does without.
export { HeadsetMarks } from '../../scene/reading/headset-marks.ts';
export { Headset } from './headset/headset.ts';
