import { subjectOf } from '../../../commands/photos/album.ts';
import { groupNotes, type Links } from '../../../notes/frames.ts';
import type { NoteId, RealPlace } from '../../../notes/note.ts';
import type { ShownNote } from '../../../scene/paper/drawn-note.ts';
import type { PreviewSet } from '../../../scene/preview/preview-sets.ts';
import type { Pose } from '../../../space/pose.ts';
import { mean, type Vec3 } from '../../../space/vector.ts';
import { mostTelling } from '../../../vision/photos/arrangement.ts';
import { bestFor, meritFor, type Subject } from '../../../vision/photos/merit.ts';
import type { PlacedPhoto } from '../../../vision/photos/placed-photo.ts';

interface Spot {
  /** In the set's frame, and just as it is stored. The set's own poses have been laid flat on its model. */
  readonly place: RealPlace;
  readonly subject: Subject;
  readonly best: PlacedPhoto | undefined;
}

/** Which of a set's photos show which of its notes. It holds until a note moves, comes or goes, or a photo does. */
export class PhotographedSet {
  readonly photos: readonly PlacedPhoto[];
  readonly #set: PreviewSet;
  readonly #spots = new Map<NoteId, Spot>();
  readonly #shownBy = new Map<PlacedPhoto, ReadonlySet<NoteId>>();

  constructor(set: PreviewSet, photos: readonly PlacedPhoto[], links: Links) {
    this.#set = set;
    this.photos = photos;
    const notes = set.notes.map(({ note }) => note);
    for (const { note, place } of groupNotes(notes, links).get(set.key) ?? []) {
      const subject = subjectOf(note, place);
      this.#spots.set(note.id, { place, subject, best: bestFor(subject, photos) });
    }
  }

  get poses(): Pose[] {
    return Array.from(this.#spots.values(), ({ place }) => place.pose);
  }

  get unphotographedPlaces(): RealPlace[] {
    return [...this.#spots.values()].filter(({ best }) => !best).map(({ place }) => place);
  }

  get opening(): PlacedPhoto {
    const subjects = Array.from(this.#spots.values(), ({ subject }) => subject);
    return mostTelling(this.photos, subjects);
  }

  holdsFor(set: PreviewSet, photos: readonly PlacedPhoto[]): boolean {
    return set.scenery === this.#set.scenery && photos === this.photos;
  }

  spotOf(id: NoteId): Spot | undefined {
    return this.#spots.get(id);
  }

  /** The middle of the notes that a photo shows, or else of the photo. */
  middleOf(photo: PlacedPhoto): Vec3 {
    const spots = Array.from(this.#idsIn(photo), (id) => this.#spots.get(id)!.place.pose.position);
    return spots.length > 0 ? mean(spots) : photo.vantage.pointAt({ x: 0.5, y: 0.5, meters: 1 });
  }

  /** The set's notes at their true poses. With `photos`, only the open one and those that can be seen in the first. */
  notesOf({ notes }: PreviewSet, photos?: readonly PlacedPhoto[], openId?: NoteId): ShownNote[] {
    return notes.flatMap(({ note }) => {
      const pose = this.#spots.get(note.id)?.place.pose;
      if (!pose) return [];
      // A note that is hidden in the main photo is not brought out by a neighbour that saw round the corner.
      const top = photos?.find(({ vantage }) => vantage.find(pose.position));
      const isShown = !photos || note.id === openId || (top && this.#idsIn(top).has(note.id));
      return isShown ? { note, pose } : [];
    });
  }

  #idsIn(photo: PlacedPhoto): ReadonlySet<NoteId> {
    const known = this.#shownBy.get(photo);
    if (known) return known;
    const shown = [...this.#spots].filter(
      ([, { subject }]) => photo.vantage.shows(subject.pose.position) || meritFor(subject, photo) > 0,
    );
    this.#shownBy.set(photo, new Set(shown.map(([id]) => id)));
    return this.#idsIn(photo);
  }
}
