import { transform } from '../../space/pose.ts';
import type { Placed } from '../../space/snap.ts';
import { Spring, advanceAll } from '../../space/spring.ts';
import { clamp, distance, type Vec3 } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import type { Vantage } from '../../vision/photos/vantage.ts';
import { offsetOn, type Rig, type Sight } from '../preview/preview-camera.ts';
import type { Stage } from '../stage.ts';
import { PhotoLooks, type Look, type Screen } from './look.ts';

// A drag leafs to the next photo if it starts within this share of the screen from the photo's edge, and goes this far
// past it. One arrow key at the edge is enough.
const NEAR_EDGE_SHARE = 0.2;
const SWIPE_PX = 24;
// Zooming out by this much more than shows the whole photo pulls back to the overview. Two presses of a key do.
const PULL_BACK = 1.35;
// The photo can be dragged this far in from the screen's edges, to bring out what is under the controls.
const CONTROLS_PX = { top: 70, bottom: 160 };
const READABLE_WIDTH_PX = 130;
// The open note is brought no closer than this, or too little would be left round it to say where it is.
const MOST_CLOSE_UP = 2.2;
// It fills at most this share of the free area.
const MOST_SHARE = 0.7;

export interface PhotoExits {
  /** 1 for the photo on the right, and -1 for the one on the left. */
  onLeaf(direction: number): void;
  onPullBack(): void;
}

/** A drag that only looks about, or one that may leaf, and how far to the right of the photo's limit it has gone. */
type Drag = { readonly kind: 'none' | 'looking' } | { readonly kind: 'leafing'; readonly pastEdgePx: number };

/** Turns and zooms the camera within one photo. */
export class PhotoRig implements Rig {
  readonly #stage: Stage;
  readonly #exits: PhotoExits;
  readonly #springs: Readonly<Record<keyof Look, Spring>>;
  #looks: PhotoLooks;
  /** Where the person has put the view, within the photo. */
  #look: Look;
  /** Takes its place while a note is open, until the person moves the view. */
  #closeUp: Look | undefined;
  #drag: Drag = { kind: 'none' };
  /** Enter acts at the middle of the screen, so the keys must be able to bring the photo's edge there. */
  #isAiming = false;
  #pull = 1;
  #knownHome: number;

  /** It starts with a point of the room as near to the middle of the screen as the photo allows. */
  constructor(stage: Stage, vantage: Vantage, middle: Vec3, exits: PhotoExits) {
    this.#stage = stage;
    this.#looks = new PhotoLooks(vantage);
    this.#exits = exits;
    this.#knownHome = this.#looks.homeHalfHeight(this.#screen);
    this.#look = this.#looks.keepWithin(this.#looks.towards(middle, this.#knownHome), this.#screen);
    const { right, up, halfHeight } = this.#look;
    this.#springs = { right: new Spring(right), up: new Spring(up), halfHeight: new Spring(halfHeight) };
  }

  get sight(): Sight {
    const { right, up, halfHeight } = this.#springs;
    const look = { right: right.value, up: up.value, halfHeight: halfHeight.value };
    return { pose: this.#looks.poseOf(look), halfHeight: look.halfHeight };
  }

  advance(seconds: number): boolean {
    this.#followScreen();
    const goal = this.#closeUp ?? this.#look;
    const leafedPx = this.#drag.kind === 'leafing' ? this.#drag.pastEdgePx : 0;
    const { right, up, halfHeight } = this.#springs;
    right.goal = goal.right - this.#angleOf(leafedPx, goal);
    up.goal = goal.up;
    halfHeight.goal = goal.halfHeight;
    return advanceAll([right, up, halfHeight], seconds);
  }

  orbit(rightPx: number, downPx: number): void {
    this.#isAiming = false;
    if (this.#drag.kind === 'none') this.#drag = this.#dragStartedBy(rightPx, downPx);
    const drag = this.#drag;
    if (drag.kind !== 'leafing') return this.#turn(rightPx, downPx);
    const from = this.#closeUp ?? this.#look;
    const wantedPx = drag.pastEdgePx + rightPx;
    this.#turn(wantedPx, 0);
    this.#drag = { ...drag, pastEdgePx: wantedPx - this.#pixelsBetween(from, this.#look) };
  }

  pan(rightPx: number, downPx: number): void {
    this.#drag = { kind: 'looking' };
    this.#turn(rightPx, downPx);
  }

  aim(rightPx: number, downPx: number): void {
    this.#isAiming = true;
    this.pan(rightPx, downPx);
  }

  zoom(distanceFactor: number, x: number, y: number): void {
    const from = this.#closeUp ?? this.#look;
    const wanted = from.halfHeight * distanceFactor;
    const { halfHeight } = this.#looks.keepWithin({ ...from, halfHeight: wanted }, this.#screen);
    const [rightPx, upPx] = offsetOn(this.#stage.canvas, x, y);
    const to = { ...from, halfHeight };
    const right = from.right + this.#angleOf(rightPx, from) - this.#angleOf(rightPx, to);
    const up = from.up + this.#angleOf(upPx, from) - this.#angleOf(upPx, to);
    this.#moveTo({ right, up, halfHeight });
    this.#pull = Math.max(1, (this.#pull * wanted) / Math.max(halfHeight, from.halfHeight));
    if (this.#pull > PULL_BACK) this.#exits.onPullBack();
  }

  release(): void {
    const drag = this.#drag;
    this.#drag = { kind: 'none' };
    this.#stage.wake();
    if (drag.kind === 'leafing' && Math.abs(drag.pastEdgePx) > SWIPE_PX)
      this.#exits.onLeaf(-Math.sign(drag.pastEdgePx));
  }

  /** For when the same photo has been lined up anew. */
  follow(vantage: Vantage): void {
    this.#looks = new PhotoLooks(vantage);
    this.#stage.invalidate();
  }

  /** Shows a note readably in an area of the screen. */
  bringClose({ pose, extent }: Placed, area: Rect): void {
    const screen = this.#screen;
    const middle = transform(pose, [0, (extent.top + extent.bottom) / 2, 0]);
    const meters = distance(middle, this.sight.pose.position);
    const halfHeightFor = (spanMeters: number, pixels: number): number =>
      (spanMeters * screen.height) / (2 * meters * pixels);
    const toRead = halfHeightFor(extent.right - extent.left, READABLE_WIDTH_PX);
    const toFit = halfHeightFor(extent.top - extent.bottom, MOST_SHARE * Math.max(READABLE_WIDTH_PX, area.height));
    const { halfHeight: now } = this.#look;
    const closest = Math.min(now, this.#knownHome / MOST_CLOSE_UP);
    const centred = this.#looks.towards(middle, clamp(Math.max(toRead, toFit), closest, now));
    const [rightPx, upPx] = offsetOn(this.#stage.canvas, area.x + area.width / 2, area.y + area.height / 2);
    const right = centred.right - this.#angleOf(rightPx, centred);
    const up = centred.up - this.#angleOf(upPx, centred);
    this.#closeUp = this.#looks.keepWithin({ ...centred, right, up }, screen, area);
    this.#stage.wake();
  }

  goBack(): void {
    this.#closeUp = undefined;
    this.#stage.wake();
  }

  /** A canvas that has no size yet would give no numbers. */
  get #screen(): Screen {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    return { width: clientWidth || 1, height: clientHeight || 1 };
  }

  #dragStartedBy(rightPx: number, downPx: number): Drag {
    const from = this.#look;
    const atEdge = this.#keepWithin({ ...from, right: -Math.sign(rightPx) * Math.PI });
    const isNearEdge = Math.abs(this.#pixelsBetween(from, atEdge)) < NEAR_EDGE_SHARE * this.#screen.width;
    const isSideways = Math.abs(rightPx) > 1.5 * Math.abs(downPx);
    return isNearEdge && isSideways && !this.#closeUp ? { kind: 'leafing', pastEdgePx: 0 } : { kind: 'looking' };
  }

  /** How far to the right the photo slides between two looks. */
  #pixelsBetween(from: Look, to: Look): number {
    return (Math.tan(from.right - to.right) * this.#screen.height) / (2 * from.halfHeight);
  }

  #keepWithin(look: Look): Look {
    const { width, height } = this.#screen;
    if (this.#isAiming)
      return this.#looks.keepWithin(look, this.#screen, { x: width / 2, y: height / 2, width: 0, height: 0 });
    const top = Math.min(CONTROLS_PX.top, height / 6);
    const bottom = Math.min(CONTROLS_PX.bottom, height / 3);
    return this.#looks.keepWithin(look, this.#screen, { x: 0, y: top, width, height: height - top - bottom });
  }

  #angleOf(pixels: number, { halfHeight }: Look): number {
    return Math.atan((2 * halfHeight * pixels) / this.#screen.height);
  }

  /** Keeps the zoom, and the photo on the screen, when the window changes or the phone is turned. */
  #followScreen(): void {
    const home = this.#looks.homeHalfHeight(this.#screen);
    const halfHeight = this.#look.halfHeight * (home / this.#knownHome);
    this.#look = this.#keepWithin({ ...this.#look, halfHeight });
    this.#knownHome = home;
  }

  #turn(rightPx: number, downPx: number): void {
    const from = this.#closeUp ?? this.#look;
    this.#moveTo({
      ...from,
      right: from.right - this.#angleOf(rightPx, from),
      up: from.up + this.#angleOf(downPx, from),
    });
  }

  #moveTo(look: Look): void {
    this.#closeUp = undefined;
    this.#look = this.#keepWithin(look);
    this.#stage.wake();
  }
}
