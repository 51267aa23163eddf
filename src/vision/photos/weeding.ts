import { meritFor, samplesOf, type Candidate, type Subject } from './merit.ts';

// More than any gain in looks, so that the only photo of a note is the last to go.
const ONLY_PHOTO_WORTH = 10;
// What a photo is worth that shows no note, but nothing that another shows either.
const SCENERY_WORTH = 0.4;
// A photo that adds less than this to the rest is only one more to leaf through.
const LEAST_WORTH = 0.12;

/** Photos and notes that are in one frame. */
export interface Group<Photo extends Candidate> {
  readonly photos: readonly Photo[];
  readonly subjects: readonly Subject[];
}

/** What the photos of a group show. It is worked out once, however many of them go. */
interface Survey<Photo> {
  /** For each note, the photos that show it, the best first. */
  readonly rankings: readonly (readonly { readonly photo: Photo; readonly merit: number }[])[];
  /** For each photo and each sample of it, the other photos that show that too. */
  readonly overlaps: ReadonlyMap<Photo, readonly (readonly Photo[])[]>;
}

function surveyOf<Photo extends Candidate>({ photos, subjects }: Group<Photo>): Survey<Photo> {
  const rankings = subjects.map((subject) => {
    const merits = photos.map((photo) => ({ photo, merit: meritFor(subject, photo) }));
    return merits.filter(({ merit }) => merit > 0).sort((a, b) => b.merit - a.merit);
  });
  const overlapsOf = (photo: Photo): Photo[][] =>
    samplesOf(photo.vantage).map((point) => photos.filter((other) => other !== photo && other.vantage.shows(point)));
  return { rankings, overlaps: new Map(photos.map((photo) => [photo, overlapsOf(photo)])) };
}

/** What would be lost with each of the photos that are left, if all the others stayed. */
function worthsIn<Photo>({ rankings, overlaps }: Survey<Photo>, gone: ReadonlySet<Photo>): Map<Photo, number> {
  const worths = new Map<Photo, number>();
  for (const [photo, samples] of overlaps) {
    const unique = samples.filter((others) => others.every((other) => gone.has(other)));
    if (!gone.has(photo)) worths.set(photo, (SCENERY_WORTH * unique.length) / samples.length);
  }
  for (const ranking of rankings) {
    const [best, next] = ranking.filter(({ photo }) => !gone.has(photo));
    if (best) worths.set(best.photo, worths.get(best.photo)! + (next ? 1 - next.merit / best.merit : ONLY_PHOTO_WORTH));
  }
  return worths;
}

/** The photos to give up: those that add next to nothing and `mayGiveWay`, and the least useful until `most` are left. */
export function weed<Photo extends Candidate>(
  groups: readonly Group<Photo>[],
  most: number,
  mayGiveWay: (photo: Photo) => boolean = () => true,
): Photo[] {
  const surveys = groups.map(surveyOf);
  const gone = new Set<Photo>();
  for (;;) {
    const worths = surveys.flatMap((survey) => [...worthsIn(survey, gone)]).sort((a, b) => a[1] - b[1]);
    const needless = worths.find(([photo, worth]) => worth < LEAST_WORTH && mayGiveWay(photo));
    const next = needless ?? (worths.length > most ? worths[0] : undefined);
    if (!next) return [...gone];
    gone.add(next[0]);
  }
}
