import type { NoteId } from '../../notes/note.ts';
import { poseAt, type Viewpoint } from '../../space/orbit.ts';
import { normalOf, rotate, transform } from '../../space/pose.ts';
import type { Placed } from '../../space/snap.ts';
import { DEGREE, dot, scale, subtract } from '../../space/vector.ts';
import { areEqual } from '../../text/equal.ts';
import type { Rect } from '../../text/rect.ts';
import type { OrbitRig } from './orbit-rig.ts';
import { anglesFacing } from './real-scenery.ts';

const READABLE_WIDTH_PX = 150;
// A note that is seen at more of a slant than this is hard to read, so the camera turns to face it.
const LEAST_FACING_COSINE = Math.cos(50 * DEGREE);
// The note fills at most this share of the free area, which leaves room for the ring round it.
const MOST_SHARE = 0.78;
// With the keyboard and the tools open almost nothing is free, and fitting that would shrink the note to a speck.
const LEAST_AREA_PX = 72;

/** A viewpoint that shows a note readably in the area that the editor leaves free. It turns only if it must. */
function closeUpOn({ pose, extent }: Placed, area: Rect, from: Viewpoint, camera: OrbitRig): Viewpoint {
  const { pixelsAtOneMeter } = camera;
  const widthMeters = extent.right - extent.left;
  const heightMeters = extent.top - extent.bottom;
  const distanceToFit = (meters: number, pixels: number): number =>
    (meters * pixelsAtOneMeter) / (MOST_SHARE * Math.max(LEAST_AREA_PX, pixels));
  const distanceToRead = Math.min(from.distance, (widthMeters * pixelsAtOneMeter) / READABLE_WIDTH_PX);
  const distance = Math.max(
    distanceToRead,
    distanceToFit(widthMeters, area.width),
    distanceToFit(heightMeters, area.height),
  );

  const isFacing = dot(normalOf(pose), normalOf(poseAt(from))) > LEAST_FACING_COSINE;
  const middle = transform(pose, [0, (extent.top + extent.bottom) / 2, 0]);
  const centred = { ...(isFacing ? from : anglesFacing(pose)), target: middle, distance };
  const areaOffsetPx = camera.offsetOf(area.x + area.width / 2, area.y + area.height / 2);
  const aside = rotate(poseAt(centred), scale([...areaOffsetPx, 0], distance / pixelsAtOneMeter));
  return { ...centred, target: subtract(middle, aside) };
}

/** Brings the open note close, keeps it clear of the editor, and goes back afterwards. */
export class CloseUp {
  readonly #camera: OrbitRig;
  /** `before` is where to go back to, and `goal` is the one that this last gave the camera. */
  #open: { readonly id: NoteId; readonly before: Viewpoint; readonly goal: Viewpoint } | undefined;

  constructor(camera: OrbitRig) {
    this.#camera = camera;
  }

  /** Fits a note into the free area. Called again for the same note, it does nothing if the person has moved the view. */
  frame(id: NoteId, note: Placed, area: Rect): void {
    const camera = this.#camera;
    const open = this.#open;
    if (open?.id === id && !areEqual(open.goal, camera.goal)) return;
    const before = open?.before ?? camera.goal;
    camera.moveTo(closeUpOn(note, area, { ...camera.goal, distance: before.distance }, camera));
    this.#open = { id, before, goal: camera.goal };
  }

  /** Returns the camera to where it was before the close-up. */
  goBack(): void {
    if (this.#open) this.#camera.moveTo(this.#open.before);
    this.forget();
  }

  /** For when the scenery changes, and there is nowhere to go back to. */
  forget(): void {
    this.#open = undefined;
  }
}
