import { DollHouse, SHELL_SET_BACK_METERS } from '../../../scene/photos/doll-house.ts';
import { overviewHome } from '../../../scene/photos/overview-home.ts';
import type { Developed } from '../../../scene/photos/panorama.ts';
import { develop, type OnDamaged } from '../../../scene/photos/panoramas.ts';
import { shellOf } from '../../../scene/photos/shell.ts';
import type { PreviewSet } from '../../../scene/preview/preview-sets.ts';
import { realScenery } from '../../../scene/preview/real-scenery.ts';
import type { HomeView, Scenery } from '../../../scene/preview/scenery.ts';
import type { Stage } from '../../../scene/stage.ts';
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
  /** Missing until the photos have been decoded. */
  built?: { readonly developed: readonly Developed[]; readonly house: DollHouse };
}

/** The whole room from above, built from its photos. */
export class Overview {
  readonly model: ModelBackdrop;
  readonly #stage: Stage;
  readonly #onDamaged: OnDamaged;
  #building: Building | undefined;
  #shown: { readonly set: PreviewSet; readonly photographed: PhotographedSet; scenery?: Scenery } | undefined;
  #isVisible = false;

  constructor(stage: Stage, onDamaged: OnDamaged) {
    this.#stage = stage;
    this.#onDamaged = onDamaged;
    this.model = new ModelBackdrop(stage);
  }

  get isBusy(): boolean {
    return this.#building !== undefined && !this.#building.built;
  }

  /** Builds it if need be, and draws it. */
  show(set: PreviewSet, photographed: PhotographedSet): void {
    if (this.#building?.photos !== photographed.photos) void this.#build(photographed);
    if (this.#shown?.photographed !== photographed) this.#shown = { set, photographed };
    this.#isVisible = true;
    this.#draw();
  }

  /** Puts the camera where it sees the whole room. Call `show` first. */
  enter(): void {
    this.model.enter({ ...this.#shown!.set, scenery: this.#scenery() });
  }

  hide(): void {
    if (!this.#isVisible) return;
    this.#isVisible = false;
    this.#building?.built?.house.setVisible(false);
    this.model.hide();
  }

  /** Hides it, and frees its textures. */
  clear(): void {
    this.hide();
    this.#building?.built?.house.dispose();
    this.#building = undefined;
    this.#shown = undefined;
  }

  async #build({ photos, places }: PhotographedSet): Promise<void> {
    this.clear();
    const building: Building = {
      photos,
      box: roomBoxOf(
        photos,
        places.map(({ pose }) => pose),
      ),
    };
    this.#building = building;
    const developed = await develop(photos, LONGEST_SIDE_PX, this.#onDamaged);
    if (building !== this.#building) return;
    building.built = { developed, house: new DollHouse(this.#stage, building.box, developed) };
    building.built.house.setVisible(false);
    this.#shown &&= { ...this.#shown, scenery: undefined };
    if (this.#isVisible) this.#draw();
  }

  #draw(): void {
    this.#building!.built?.house.setVisible(true);
    this.model.show({ ...this.#shown!.set, scenery: this.#scenery() });
  }

  #scenery(): Scenery {
    const shown = this.#shown!;
    const { box, built } = this.#building!;
    if (shown.scenery) return shown.scenery;
    const unphotographed = shown.photographed.unphotographedPlaces;
    const bare = unphotographed.length > 0 ? realScenery(unphotographed).scenery.surfaces : [];
    const panels = [...shellOf(box, built?.developed ?? []), ...bare];
    shown.scenery = {
      ...shown.set.scenery,
      panels,
      isDotted: false,
      setBackMeters: SHELL_SET_BACK_METERS,
      home: this.#homeView(),
    };
    return shown.scenery;
  }

  #homeView(): HomeView {
    const notes = this.#shown!.photographed.places.map(({ pose }) => pose);
    const { clientWidth, clientHeight } = this.#stage.canvas;
    const { halfHeight } = this.model.rig.sight;
    return overviewHome(this.#building!.box, notes, {
      width: halfHeight * (clientWidth / clientHeight || 1),
      height: halfHeight,
    });
  }
}
