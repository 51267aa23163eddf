// Whether a room needs a photo from where the camera is. It is somebody's home, so in doubt none is taken.
import type { LocatedNote, Visit } from '../../locating/visit.ts';
import { hasWords } from '../../notes/note.ts';
import { normalOf } from '../../space/pose.ts';
import { distance, dot, subtract, type Vec3 } from '../../space/vector.ts';
import type { Candidate, Subject } from '../../vision/photos/merit.ts';
import { showsBetter, showsMore, showsUnseen } from '../../vision/photos/worth-taking.ts';
import { placePhoto, subjectOf, type Album } from './album.ts';

// So that a wall of notes costs a frame no more than a few do.
const MOST_SUBJECTS = 40;
// Farther than this from where a note has just been stuck, the phone may have been carried into another room.
const STEPPING_BACK_METERS = 1.5;

export interface Circumstances {
  readonly visit: Visit;
  readonly album: Album;
  readonly located: Iterable<LocatedNote>;
  readonly isSteady: boolean;
}

/** Whether a note was stuck or moved during this visit. */
const isFresh = ({ frames }: Visit, { note: { place } }: LocatedNote): boolean =>
  place?.kind === 'real' && frames.isOwn(place.frame);

function subjectIn({ frames }: Visit, { note, pose }: LocatedNote): Subject {
  const place = note.place?.kind === 'real' ? note.place : undefined;
  const eye = place?.seenFrom && frames.inVisit(place.frame, { ...place.pose, position: place.seenFrom });
  return subjectOf(note, { pose, seenFrom: eye?.position });
}

/** Whether an eye is still near where a note was stuck from, and on the same side of its surface. */
function isStillBy({ pose, seenFrom }: Subject, eye: Vec3): boolean {
  const isInFront = dot(normalOf(pose), subtract(eye, pose.position)) > 0;
  return isInFront && seenFrom !== undefined && distance(seenFrom, eye) < STEPPING_BACK_METERS;
}

/**
 * Any visit needs a photo of a note that is in none. One in which a note has been written also takes better views of
 * the notes, and of the rest of the room. The photo is in the visit's frame.
 */
export function isNeeded(photo: Candidate, { visit, album, located, isSteady }: Circumstances): boolean {
  const sure = [...located].filter(({ isGuess }) => !isGuess);
  const inView = sure.filter(({ pose }) => photo.vantage.find(pose.position));
  const fresh = inView.filter((each) => isFresh(visit, each));
  const subjects = [...new Set([...fresh, ...inView.toReversed()])]
    .slice(0, MOST_SUBJECTS)
    .map((each) => subjectIn(visit, each));
  const kept = album.counted.peek().flatMap((other) => {
    const pose = visit.frames.inVisit(other.frame, other.pose);
    return pose ? placePhoto(other, pose) : [];
  });
  // A smeared photo of a new note is better than none, and is replaced as soon as the phone is still.
  if (!isSteady) return fresh.length > 0 && showsUnseen(photo, subjects, kept);

  const written = sure.filter((each) => isFresh(visit, each) && hasWords(each.note));
  if (written.length === 0) return showsUnseen(photo, subjects, kept);
  const isInRoom = written.some((each) => isStillBy(subjectIn(visit, each), photo.vantage.pose.position));
  return showsBetter(photo, subjects, kept) || (isInRoom && showsMore(photo, kept));
}
