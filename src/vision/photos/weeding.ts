import { meritFor, noveltyOf, type Candidate, type Subject } from './merit.ts';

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

/** What would be lost with each of a group's photos, if all the others stayed. */
function worthsIn<Photo extends Candidate>({ photos, subjects }: Group<Photo>): [Photo, number][] {
  const worths = photos.map(({ vantage }) => {
    const others = photos.map((other) => other.vantage).filter((other) => other !== vantage);
    return SCENERY_WORTH * noveltyOf(vantage, others);
  });
  for (const subject of subjects) {
    const merits = photos.map((photo) => meritFor(subject, photo));
    const [best = 0, next = 0] = merits.toSorted((a, b) => b - a);
    if (best > 0) worths[merits.indexOf(best)]! += next > 0 ? 1 - next / best : ONLY_PHOTO_WORTH;
  }
  return photos.map((photo, index) => [photo, worths[index]!]);
}

/** The photos to give up: those that add next to nothing, and then the least useful until `most` are left. */
export function weed<Photo extends Candidate>(groups: readonly Group<Photo>[], most: number): Photo[] {
  const weeded: Photo[] = [];
  for (;;) {
    const worths = groups.flatMap(({ photos, subjects }) =>
      worthsIn({ subjects, photos: photos.filter((photo) => !weeded.includes(photo)) }),
    );
    const [least] = worths.toSorted((a, b) => a[1] - b[1]);
    if (!least || (worths.length <= most && least[1] >= LEAST_WORTH)) return weeded;
    weeded.push(least[0]);
  }
}
