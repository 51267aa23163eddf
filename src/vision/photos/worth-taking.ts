import { forwardOf } from '../../space/pose.ts';
import { DEGREE, distance } from '../../space/vector.ts';
import { median } from '../median.ts';
import { meritFor, noveltyOf, samplesOf, type Candidate, type Subject } from './merit.ts';

// Each new photo is a file to store and to send, so it must show some note clearly better than the best so far.
const LEAST_GAIN = 1.25;
// Photos that show no note stop at this many in all, and leave the rest of a room's allowance to the notes.
const MOST_FOR_SCENERY = 12;
const LEAST_NOVELTY = 0.5;
// A photo of the floor, the ceiling or something within reach says little of what a room looks like.
const STEEPEST_SCENERY = Math.sin(35 * DEGREE);
const NEAREST_SCENERY_METERS = 1.2;
const LEAST_SCENERY_SHARPNESS = 0.4;

const bestMerit = (subject: Subject, photos: readonly Candidate[]): number =>
  photos.reduce((most, photo) => Math.max(most, meritFor(subject, photo)), 0);

/** Whether a photo shows a note that none of the kept ones does. */
export const showsUnseen = (photo: Candidate, subjects: readonly Subject[], kept: readonly Candidate[]): boolean =>
  subjects.some((subject) => meritFor(subject, photo) > 0 && bestMerit(subject, kept) === 0);

/** Whether a photo shows some note clearly better than the kept ones do. */
export const showsBetter = (photo: Candidate, subjects: readonly Subject[], kept: readonly Candidate[]): boolean =>
  subjects.some((subject) => meritFor(subject, photo) > LEAST_GAIN * bestMerit(subject, kept));

/** Whether a photo is a fair view of a part of the room that the kept ones lack. */
export function showsMore({ vantage, sharpness }: Candidate, kept: readonly Candidate[]): boolean {
  const isLevel = Math.abs(forwardOf(vantage.pose)[1]) < STEEPEST_SCENERY;
  if (kept.length >= MOST_FOR_SCENERY || !isLevel || sharpness < LEAST_SCENERY_SHARPNESS) return false;
  const meters = median(samplesOf(vantage).map((point) => distance(point, vantage.pose.position)));
  const others = kept.map((other) => other.vantage);
  return meters > NEAREST_SCENERY_METERS && noveltyOf(vantage, others) > LEAST_NOVELTY;
}
