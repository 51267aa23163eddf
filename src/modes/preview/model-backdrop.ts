import type { NoteId } from '../../notes/note.ts';
import type { ShownNote } from '../../scene/paper/drawn-note.ts';
import { CloseUp } from '../../scene/preview/close-up.ts';
import { OrbitRig } from '../../scene/preview/orbit-rig.ts';
import type { PreviewSet } from '../../scene/preview/preview-sets.ts';
import { SceneryMesh } from '../../scene/preview/scenery-mesh.ts';
import type { Panel } from '../../scene/preview/shapes.ts';
import { surfaceUnder } from '../../scene/preview/surface-under.ts';
import type { Stage } from '../../scene/stage.ts';
import { transform, type Pose } from '../../space/pose.ts';
import { rayFrom, type Ray } from '../../space/ray.ts';
import type { Placed } from '../../space/snap.ts';
import type { Rect } from '../../text/rect.ts';
import type { Backdrop, Under } from './backdrop.ts';

// A note lies in its surface, and rounding must not put it behind.
const IN_FRONT_WITHIN_METERS = 0.01;

/** A set's own scenery, which the camera circles. */
export class ModelBackdrop implements Backdrop {
  readonly rig: OrbitRig;
  readonly #closeUp: CloseUp;
  readonly #mesh: SceneryMesh;
  #surfaces: readonly Panel[] = [];

  constructor(stage: Stage) {
    this.rig = new OrbitRig(stage);
    this.#closeUp = new CloseUp(this.rig);
    this.#mesh = new SceneryMesh(stage);
  }

  enter({ scenery }: PreviewSet): void {
    this.rig.enter(scenery);
    this.#closeUp.forget();
  }

  show({ scenery, notes }: PreviewSet): readonly ShownNote[] {
    this.#mesh.show(scenery);
    this.#surfaces = scenery.surfaces;
    return notes;
  }

  hide(): void {
    this.#mesh.show(undefined);
  }

  bringClose(id: NoteId, note: Placed, area: Rect): void {
    this.#closeUp.frame(id, note, area);
  }

  goBack(): void {
    this.#closeUp.goBack();
  }

  surfaceUnder(ray: Ray): Under | undefined {
    const under = surfaceUnder(ray, this.#surfaces, this.rig.sight.pose);
    return under && { ...under, source: 'plane' };
  }

  hides(ray: Ray, meters: number): boolean {
    return meters >= (this.surfaceUnder(ray)?.meters ?? Infinity) + IN_FRONT_WITHIN_METERS;
  }

  keepOn(pose: Pose): Pose | undefined {
    const under = this.surfaceUnder(rayFrom({ ...pose, position: transform(pose, [0, 0, IN_FRONT_WITHIN_METERS]) }));
    return under && under.meters < 2 * IN_FRONT_WITHIN_METERS ? { ...pose, position: under.pose.position } : undefined;
  }
}
