// How well photos show a room and its notes. The same measure decides which to take, which to keep and which to show.
import { normalOf, upOf, rightOf, type Pose } from '../../space/pose.ts';
import { distance, dot, normalize, subtract, type Vec3 } from '../../space/vector.ts';
import { marginOf, type Vantage } from './vantage.ts';

// From nearer, a photo shows too little round a note to say where it is. From farther, the spot is too small.
const BEST_METERS = { least: 1.8, most: 2.6 };
const FARTHEST_METERS = 6;
// A note at more of a slant than the first of these is a sliver. Past the second it looks no better.
const FACING_COSINE = { least: 0.1, full: 0.7 };
// A note that is this far inside the photo's edge has surroundings on every side.
const FULL_MARGIN = 0.2;
// Where a note was stuck from, it was in view, however wrong its distance may be.
const SAME_STANDPOINT_METERS = 0.4;
// Where a photo has no depth, what it shows is taken to be this far away.
const ASSUMED_METERS = 2;
const SAMPLES = [0.08, 0.25, 0.42, 0.58, 0.75, 0.92];

/** A photo, or one that could be taken. */
export interface Candidate {
  readonly vantage: Vantage;
  /** From 0 to 1. */
  readonly sharpness: number;
  readonly takenAt: number;
}

/** A note's spot, in the same frame as the photos. */
export interface Subject {
  readonly pose: Pose;
  readonly seenFrom?: Vec3 | undefined;
  /** Photos from before this time may not show what the note is about. */
  readonly since?: number | undefined;
}

/** From `least` for a share of 0 to 1 for a share of 1 or more. */
const rising = (least: number, share: number): number => least + (1 - least) * Math.min(1, share);

/** 1 for a camera that is held upright, on its side or looking down, and less for one that is held askew. */
function straightnessOf(pose: Pose): number {
  const lesserRise = Math.min(Math.abs(rightOf(pose)[1]), Math.abs(upOf(pose)[1]));
  return 1 - lesserRise / 2;
}

/** From 0, if the photo does not show the note, to 1. */
export function meritFor({ pose, seenFrom, since = 0 }: Subject, { vantage, sharpness, takenAt }: Candidate): number {
  const found = vantage.find(pose.position);
  if (!found || found.meters > FARTHEST_METERS) return 0;
  const eye = vantage.pose.position;
  const facing = dot(normalOf(pose), normalize(subtract(eye, pose.position)));
  const isStandpoint = seenFrom !== undefined && distance(seenFrom, eye) < SAME_STANDPOINT_METERS;
  if (facing < FACING_COSINE.least || (!isStandpoint && vantage.hides(found))) return 0;

  const factors = [
    rising(0.3, found.meters / BEST_METERS.least),
    Math.min(1, BEST_METERS.most / found.meters) ** 1.5,
    rising(0.3, facing / FACING_COSINE.full),
    rising(0.3, marginOf(found) / FULL_MARGIN),
    rising(0.4, sharpness),
    straightnessOf(vantage.pose),
    takenAt < since ? 0.5 : 1,
  ];
  return factors.reduce((product, factor) => product * factor);
}

/** The photo that shows a note best. Nothing if none shows it. */
export function bestFor<Photo extends Candidate>(subject: Subject, photos: readonly Photo[]): Photo | undefined {
  const merits = photos.map((photo) => meritFor(subject, photo));
  const most = Math.max(...merits);
  return most > 0 ? photos[merits.indexOf(most)] : undefined;
}

/** Points of the room that are spread evenly over a photo. */
export const samplesOf = (vantage: Vantage): Vec3[] =>
  SAMPLES.flatMap((y) =>
    SAMPLES.map((x) => vantage.pointAt({ x, y, meters: vantage.metersAt(x, y) || ASSUMED_METERS })),
  );

/** The share of a photo that none of the others shows. */
export function noveltyOf(vantage: Vantage, others: readonly Vantage[]): number {
  const samples = samplesOf(vantage);
  return samples.filter((point) => !others.some((other) => other.shows(point))).length / samples.length;
}
