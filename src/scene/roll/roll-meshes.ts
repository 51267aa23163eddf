import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { AtlasTextures } from '../../babylon/atlas-textures.ts';
import { QuadMesh } from '../../babylon/quad-mesh.ts';
import type { RollLettering } from '../../lettering/protocol.ts';
import { transform, type Pose } from '../../space/pose.ts';
import { DRAW_ORDER } from '../paper/paper-batch.ts';
import { putAt } from '../put-at.ts';
import { Sky } from './sky.ts';
import { NIGHT_MARGINS, type Staging } from './staging.ts';
import { momentAt } from './timeline.ts';

// Dark enough for yellow over a sunlit wall, and still a little of the room shows.
const NIGHT_OPACITY = 0.96;
// The sky of a screen, which has no edges, and that of a room.
const OPEN_SKY = { cornerRadius: 0, halo: 1e-6, topFade: 1e-6, cellsARadian: 30, glow: 0, opacity: 1 };
const ROOM_SKY = { topFade: 1e-6, cellsARadian: 44, glow: 1 };
// About a second. The two nights have different outlines, and look muddled for as long as both show.
const HAND_OVER_WIDTHS = 0.06;
const ACTS = ['intro', 'title', 'crawl'] as const;

/** Lays a mesh in a plane, some way `up` from the plane's origin. */
function put(mesh: Mesh, plane: Pose, up: number, scaleX: number, scaleY = scaleX): void {
  putAt(mesh, { ...plane, position: transform(plane, [0, up, 0]) });
  mesh.scaling.set(scaleX, scaleY, 1);
}

/** A roll's three texts and the night sky behind them. They are built once: playing only moves and fades them. */
export class RollMeshes {
  readonly #roll: RollLettering;
  readonly #texts: Readonly<Record<keyof RollLettering, QuadMesh>>;
  readonly #skies: Readonly<Record<'card' | 'crawl', Sky>>;

  /** Only a camera with a bit of `layerMask` sees them. */
  constructor(scene: Scene, roll: RollLettering, layerMask: number) {
    const textOf = (name: keyof RollLettering): QuadMesh => {
      const textures = new AtlasTextures(scene, roll[name].format);
      textures.apply(roll[name].patches);
      const mesh = new QuadMesh(name, scene, textures);
      mesh.setQuads(roll[name].quads);
      mesh.onDisposeObservable.addOnce(() => textures.dispose());
      return mesh;
    };
    this.#roll = roll;
    this.#skies = { card: new Sky(scene), crawl: new Sky(scene) };
    this.#texts = { crawl: textOf('crawl'), intro: textOf('intro'), title: textOf('title') };
    for (const [index, mesh] of this.#meshes.entries()) {
      mesh.layerMask = layerMask;
      mesh.alphaIndex = DRAW_ORDER.roll + index;
      // It passes through its surface, and the notes on that would cut holes in it.
      mesh.material!.depthFunction = Constants.ALWAYS;
      mesh.alwaysSelectAsActiveMesh = true;
      mesh.isVisible = false;
    }
  }

  /** In the order in which they are drawn. */
  get #meshes(): Mesh[] {
    return [...Object.values(this.#skies), ...Object.values(this.#texts)];
  }

  /** Shows the roll as it is some seconds after its start. Without a staging, it is hidden. */
  show(seconds: number, staging: Staging | undefined): void {
    for (const mesh of this.#meshes) mesh.isVisible = false;
    if (!staging) return;
    const { opacities, titleScale, travel } = momentAt(seconds, this.#roll);
    for (const act of ACTS) {
      this.#texts[act].isVisible = opacities[act] > 0;
      this.#texts[act].visibility = opacities[act];
    }
    this.#placeIntro(staging);
    this.#placeTitle(staging, titleScale);
    this.#placeCrawl(staging, travel);
    this.#showNight(staging, travel, opacities.crawl);
  }

  dispose(): void {
    for (const mesh of this.#meshes) mesh.dispose();
  }

  #placeIntro({ card }: Staging): void {
    const { height } = this.#roll.intro;
    const scale = Math.min(0.95 * card.width, 1.2 * card.height, card.height / height);
    put(this.#texts.intro, card.pose, (scale * height) / 2, scale);
  }

  #placeTitle({ card }: Staging, titleScale: number): void {
    const { width, height } = this.#roll.title;
    const scale = titleScale * Math.min(card.width / (width || 1), card.height / (height || 1));
    put(this.#texts.title, card.pose, (scale * height) / 2, scale);
  }

  #placeCrawl({ crawl }: Staging, travelWidths: number): void {
    const lengthWidths = crawl.length / crawl.width;
    put(this.#texts.crawl, crawl.pose, travelWidths * crawl.width, crawl.width);
    // Lines fade in quickly at the near edge, and out slowly towards the far one.
    this.#texts.crawl.setFade([
      travelWidths - lengthWidths,
      travelWidths - 0.55 * lengthWidths,
      travelWidths - 0.06,
      travelWidths,
    ]);
  }

  #showNight(staging: Staging, travelWidths: number, crawlOpacity: number): void {
    // The card's night gives way to the crawl's as the title goes.
    const handOver = staging.sky === 'everywhere' ? 0 : Math.min(1, travelWidths / HAND_OVER_WIDTHS);
    this.#showCardNight(staging, NIGHT_OPACITY * (1 - handOver ** 2));
    this.#showCrawlNight(staging, NIGHT_OPACITY * (1 - (1 - handOver) ** 2) * Math.sqrt(crawlOpacity));
  }

  #showCardNight({ card, sky }: Staging, opacity: number): void {
    const width = NIGHT_MARGINS.width * card.width;
    const height = NIGHT_MARGINS.height * card.height;
    const edge = { cornerRadius: 0.22 * Math.min(width, height), halo: 0.06 * card.width };
    const look = sky === 'everywhere' ? OPEN_SKY : { ...ROOM_SKY, ...edge, opacity };
    put(this.#skies.card, card.pose, 0, width, height);
    this.#skies.card.setLook({ ...look, width, height });
  }

  #showCrawlNight({ crawl }: Staging, opacity: number): void {
    const leadIn = NIGHT_MARGINS.leadIn * crawl.width;
    const width = NIGHT_MARGINS.width * crawl.width;
    const height = crawl.length + leadIn;
    const edge = { cornerRadius: 0.2 * crawl.width, halo: 0.06 * crawl.width, topFade: 0.33 };
    put(this.#skies.crawl, crawl.pose, height / 2 - leadIn, width, height);
    this.#skies.crawl.setLook({ ...ROOM_SKY, ...edge, width, height, opacity });
  }
}
