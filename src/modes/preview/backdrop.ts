import type { NoteId } from '../../notes/note.ts';
import type { ShownNote } from '../../scene/paper/drawn-note.ts';
import type { Rig } from '../../scene/preview/preview-camera.ts';
import type { PreviewSet } from '../../scene/preview/preview-sets.ts';
import type { Pose } from '../../space/pose.ts';
import type { Ray } from '../../space/ray.ts';
import type { Placed } from '../../space/snap.ts';
import type { Rect } from '../../text/rect.ts';

/** A surface under a ray. */
export interface Under {
  /** How a note would lie there. */
  readonly pose: Pose;
  readonly meters: number;
  /** `depth` is rough. */
  readonly source: 'plane' | 'depth';
}

/** What the preview shows a set of notes on: a model of their surfaces, or photos of the room. */
export interface Backdrop {
  readonly rig: Rig;
  /** Puts the camera where it starts. `show` follows. */
  enter(set: PreviewSet): void;
  /** Draws it, and gives the notes to draw on it. Call it in an effect. */
  show(set: PreviewSet): readonly ShownNote[];
  hide(): void;
  /** Turns to a note that has been opened from elsewhere, as from the list. `show` follows. */
  seek?(id: NoteId, set: PreviewSet): void;
  /** Fits the open note into the area that the editor leaves free. */
  bringClose(id: NoteId, note: Placed, area: Rect): void;
  /** Undoes `bringClose`. */
  goBack(): void;
  surfaceUnder(ray: Ray): Under | undefined;
  /** Whether a note that is so far along a ray is behind something. */
  hides(ray: Ray, meters: number): boolean;
  /** The nearest pose at which a note would be on the surface under one. Nothing if none is under it. */
  keepOn(pose: Pose): Pose | undefined;
  /** For a tap that met neither a note nor a surface. */
  onMiss?(): void;
}
