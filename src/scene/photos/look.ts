// Looking about in a photo. The camera stays where the photo was taken, so that all it draws is in true perspective.
import { IDENTITY, compose, invert, rotate, yawPose, type Pose } from '../../space/pose.ts';
import { extentOf, type Extent } from '../../space/ray.ts';
import { clamp, subtract, type Vec3 } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import { throughLens, uprightQuartersOf, type Vantage } from '../../vision/photos/vantage.ts';

/** How far in from its edges a photo fades, in metres at a distance of one. */
export const FEATHER = 0.025;
// A photo is cropped by up to this share to fill the screen. One that is much narrower is shown from top to bottom.
const MOST_CROP = 0.25;
const MOST_ZOOM = 6;

/** How the camera is turned from the photo's own direction, in radians, and how much it sees. */
export interface Look {
  readonly right: number;
  readonly up: number;
  /** As a `Sight` has it. */
  readonly halfHeight: number;
}

/** In CSS pixels. */
export type Screen = Pick<Rect, 'width' | 'height'>;

const rollPose = (radians: number): Pose => ({
  ...IDENTITY,
  orientation: [0, 0, Math.sin(radians / 2), Math.cos(radians / 2)],
});
const pitchPose = (radians: number): Pose => ({
  ...IDENTITY,
  orientation: [Math.sin(radians / 2), 0, 0, Math.cos(radians / 2)],
});

/** The middle of a span that is too short to hold anything. */
const within = (value: number, least: number, most: number): number =>
  least > most ? (least + most) / 2 : clamp(value, least, most);

/** The looks that one photo allows. */
export class PhotoLooks {
  /** The photo's pose, turned by quarters so that a phone that was held on its side shows the room upright. */
  readonly #base: Pose;
  /** The photo without its faded edge, one metre in front of that. */
  readonly #extent: Extent;

  constructor({ pose, lens }: Vantage) {
    const turn = rollPose((uprightQuartersOf(pose) * Math.PI) / 2);
    const corners = [throughLens(lens, 0, 0), throughLens(lens, 1, 1)].map((corner) => rotate(invert(turn), corner));
    const { left, right, bottom, top } = extentOf(corners);
    this.#base = compose(pose, turn);
    this.#extent = { left: left + FEATHER, right: right - FEATHER, bottom: bottom + FEATHER, top: top - FEATHER };
  }

  poseOf({ right, up }: Look): Pose {
    return compose(compose(this.#base, yawPose(-right)), pitchPose(up));
  }

  /** How much is seen when a photo is first shown. */
  homeHalfHeight({ width, height }: Screen): number {
    const { left, right, bottom, top } = this.#extent;
    const toFillDown = (top - bottom) / 2;
    const toFillAcross = ((right - left) / 2) * (height / width);
    return toFillAcross > (1 - MOST_CROP) * toFillDown ? Math.min(toFillDown, toFillAcross) : toFillDown;
  }

  /** How much is seen with the whole photo on the screen. */
  widestHalfHeight({ width, height }: Screen): number {
    const { left, right, bottom, top } = this.#extent;
    return Math.max((top - bottom) / 2, ((right - left) / 2) * (height / width));
  }

  /** The look that has a point of the room in the middle of the screen. */
  towards(point: Vec3, halfHeight: number): Look {
    const [x, y, z] = rotate(invert(this.#base), subtract(point, this.#base.position));
    return { right: Math.atan2(x, -z), up: Math.atan2(y, Math.hypot(x, z)), halfHeight };
  }

  /** The nearest look with which the photo fills an area of the screen, as far as it can. */
  keepWithin(look: Look, screen: Screen, area: Rect = { x: 0, y: 0, ...screen }): Look {
    const halfHeight = clamp(look.halfHeight, this.homeHalfHeight(screen) / MOST_ZOOM, this.widestHalfHeight(screen));
    const angleOf = (pixels: number): number => Math.atan((2 * halfHeight * pixels) / screen.height);
    const { left, right, bottom, top } = this.#extent;
    const leftmost = Math.atan(left) - angleOf(area.x - screen.width / 2);
    const rightmost = Math.atan(right) - angleOf(area.x + area.width - screen.width / 2);
    const lowest = Math.atan(bottom) + angleOf(area.y + area.height - screen.height / 2);
    const highest = Math.atan(top) + angleOf(area.y - screen.height / 2);
    return { right: within(look.right, leftmost, rightmost), up: within(look.up, lowest, highest), halfHeight };
  }
}
