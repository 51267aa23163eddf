import type { RealPlace } from '../../../notes/note.ts';
import { develop, type OnDamaged } from '../../../scene/photos/develop.ts';
import { DollHouse, SHELL_SET_BACK_METERS } from '../../../scene/photos/doll-house.ts';
import { overviewHome } from '../../../scene/photos/overview-home.ts';
import { shellOf } from '../../../scene/photos/shell.ts';
import type { PreviewSet } from '../../../scene/preview/preview-sets.ts';
import { realScenery } from '../../../scene/preview/real-scenery.ts';
import type { Scenery } from '../../../scene/preview/scenery.ts';
import type { Panel } from '../../../scene/preview/shapes.ts';
import type { Stage } from '../../../scene/stage.ts';
import { areEqual } from '../../../text/equal.ts';
import type { PlacedPhoto } from '../../../vision/photos/placed-photo.ts';
import { roomBoxOf, type RoomBox } from '../../../vision/photos/room-box.ts';
import { ModelBackdrop } from '../model-backdrop.ts';
import type { PhotographedSet } from './photographed-set.ts';

// The whole room is on the screen, so each photo is small there.
const LONGEST_SIDE_PX = 640;

/** What has been worked out from one list of photos. */
interface Building {
  readonly photos: readonly PlacedPhoto[];
  readonly box: RoomBox;
  /** Only a bare floor, and no house, until the photos have been decoded. */
  shell: readonly Panel[];
  house?: DollHouse;
}

/** A scenery is slow to bake, so it is kept for as long as what it was made of is the same. */
interface Made {
  readonly shell: readonly Panel[];
  readonly unphotographed: readonly RealPlace[];
  readonly scenery: Scenery;
}

/** The whole room from above, built from its photos. */
export class Overview {
  readonly model: ModelBackdrop;
  readonly #stage: Stage;
  readonly #onDamaged: OnDamaged;
  #building: Building | undefined;
  #made: Made | undefined;
  /** Missing while it is hidden. */
  #shown: { readonly set: PreviewSet; readonly photographed: PhotographedSet } | undefined;

  constructor(stage: Stage, onDamaged: OnDamaged) {
    this.#stage = stage;
    this.#onDamaged = onDamaged;
    this.model = new ModelBackdrop(stage);
  }

  get isBusy(): boolean {
    return this.#building !== undefined && !this.#building.house;
  }

  /** Builds it if need be, and draws it. */
  show(set: PreviewSet, photographed: PhotographedSet): void {
    const building = this.#buildingOf(photographed);
    this.#shown = { set, photographed };
    building.house?.setVisible(true);
    this.model.show({ ...set, scenery: this.#sceneryOf(building, set, photographed) });
  }

  /** Shows it, with the camera where it sees the whole room. */
  enter(set: PreviewSet, photographed: PhotographedSet): void {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    const { halfHeight } = this.model.rig.sight;
    const half = { width: halfHeight * (clientWidth / clientHeight || 1), height: halfHeight };
    const home = overviewHome(this.#buildingOf(photographed).box, photographed.poses, half);
    this.show(set, photographed);
    this.model.enter({ ...set, scenery: { ...set.scenery, home } });
  }

  hide(): void {
    if (!this.#shown) return;
    this.#shown = undefined;
    this.#building?.house?.setVisible(false);
    this.model.hide();
  }

  /** Hides it, and frees its textures. */
  clear(): void {
    this.hide();
    this.#building?.house?.dispose();
    this.#building = undefined;
  }

  #buildingOf(photographed: PhotographedSet): Building {
    const { photos } = photographed;
    if (this.#building?.photos === photos) return this.#building;
    this.clear();
    const box = roomBoxOf(photos, photographed.poses);
    this.#building = { photos, box, shell: shellOf(box, []) };
    void this.#finish(this.#building);
    return this.#building;
  }

  async #finish(building: Building): Promise<void> {
    const isWanted = (): boolean => building === this.#building;
    const developed = await develop(building.photos, { sidePx: LONGEST_SIDE_PX, onDamaged: this.#onDamaged, isWanted });
    if (!isWanted()) return;
    building.shell = shellOf(building.box, developed);
    building.house = new DollHouse(this.#stage, building.box, developed);
    if (this.#shown) this.show(this.#shown.set, this.#shown.photographed);
    else building.house.setVisible(false);
    this.#stage.invalidate();
  }

  /** The shell, and a plain surface under each note that no photo shows. */
  #sceneryOf({ shell }: Building, set: PreviewSet, { unphotographedPlaces: unphotographed }: PhotographedSet): Scenery {
    const made = this.#made;
    if (made?.shell === shell && areEqual(made.unphotographed, unphotographed)) return made.scenery;
    const surfaces = unphotographed.length > 0 ? realScenery(unphotographed).scenery.surfaces : [];
    const scenery = {
      ...set.scenery,
      panels: [...shell, ...surfaces],
      surfaces,
      isDotted: false,
      setBackMeters: SHELL_SET_BACK_METERS,
    };
    this.#made = { shell, unphotographed, scenery };
    return scenery;
  }
}
