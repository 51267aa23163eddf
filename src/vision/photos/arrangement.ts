// How a room's photos stand to one another.
import { forwardOf } from '../../space/pose.ts';
import { DEGREE, distance, dot, mean, subtract } from '../../space/vector.ts';
import { median } from '../median.ts';
import { meritFor, samplesOf, type Candidate, type Subject } from './merit.ts';

const MOST_NEIGHBOURS = 4;
// A photo from further aside than this share of the distance to what it shows is too torn to join on to another.
const MOST_PARALLAX = 0.45;
const WIDEST_TURN_COSINE = Math.cos(75 * DEGREE);

/** From left to right as seen from where they were taken, beginning after the widest gap. */
export function leftToRight<Photo extends Candidate>(photos: readonly Photo[]): Photo[] {
  const middle = mean(photos.map(({ vantage }) => vantage.pose.position));
  const turns = photos.map((photo) => {
    const [x, , z] = subtract(mean(samplesOf(photo.vantage)), middle);
    return { photo, radians: Math.atan2(x, -z) };
  });
  turns.sort((a, b) => a.radians - b.radians);
  const gaps = turns.map(
    ({ radians }, index) => radians - turns.at(index - 1)!.radians + (index === 0 ? 2 * Math.PI : 0),
  );
  const first = gaps.indexOf(Math.max(...gaps));
  return [...turns.slice(first), ...turns.slice(0, first)].map(({ photo }) => photo);
}

/** The one to open on, which shows the most of the notes the best. */
export function mostTelling<Photo extends Candidate>(photos: readonly Photo[], subjects: readonly Subject[]): Photo {
  const totals = photos.map((photo) => subjects.reduce((sum, subject) => sum + meritFor(subject, photo), 0));
  return photos[totals.lastIndexOf(Math.max(...totals))]!;
}

/** The photos that carry one on past its edges, those that join on best first. */
export function neighboursOf<Photo extends Candidate>(photo: Photo, photos: readonly Photo[]): Photo[] {
  const { pose } = photo.vantage;
  const near = photos.flatMap((other) => {
    const { vantage } = other;
    const meters = median(samplesOf(vantage).map((point) => distance(point, vantage.pose.position)));
    const parallax = distance(pose.position, vantage.pose.position) / meters;
    const isBeside = dot(forwardOf(pose), forwardOf(vantage.pose)) > WIDEST_TURN_COSINE;
    return other !== photo && isBeside && parallax < MOST_PARALLAX ? { other, parallax } : [];
  });
  near.sort((a, b) => a.parallax - b.parallax);
  return near.slice(0, MOST_NEIGHBOURS).map(({ other }) => other);
}
