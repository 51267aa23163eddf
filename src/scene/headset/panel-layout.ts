import { IDENTITY, compose, type Pose } from '../../space/pose.ts';
import type { Rect } from '../../text/rect.ts';

/** Where a panel's words and buttons go, in the pixels of its texture. */
export interface PanelLayout {
  readonly width: number;
  readonly height: number;
  readonly words?: Rect;
  readonly buttons: readonly Rect[];
  readonly labelSize: number;
}

const WIDTH = 1024;
const GAP_PX = 12;
export const METERS_A_PIXEL = 0.42 / WIDTH;

/** Boxes that fill a row, each as wide as its share. */
function row(y: number, height: number, gap: number, shares: readonly number[]): Rect[] {
  const unit = (WIDTH - gap) / shares.reduce((sum, share) => sum + share);
  let x = gap;
  return shares.map((share) => {
    const box = { x, y, width: share * unit - gap, height };
    x += share * unit;
    return box;
  });
}

const equalShares = (count: number): number[] => Array<number>(count).fill(1);

/** Some words, above two rows of four buttons. */
export const MENU: PanelLayout = {
  width: WIDTH,
  height: 448,
  words: { x: 24, y: 8, width: WIDTH - 48, height: 180 },
  buttons: [196, 320].flatMap((y) => row(y, 108, 16, equalShares(4))),
  labelSize: 32,
};

/** Four rows of ten characters, and then Shift, the other set, Space, Erase and Enter. */
export const KEYS: PanelLayout = {
  width: WIDTH,
  height: 490,
  buttons: [
    ...[10, 106, 202, 298].flatMap((y) => row(y, 86, 10, equalShares(10))),
    ...row(394, 86, 10, [1.5, 1.5, 3, 2, 2]),
  ],
  labelSize: 40,
};

/** Start, a word and a character to the left, up, down, the same to the right, End and Erase. */
export const CARET_BAR: PanelLayout = {
  width: WIDTH,
  height: 106,
  buttons: row(10, 86, 10, [1.1, 1.5, 1, 1, 1, 1, 1.5, 1.1, 1.2]),
  labelSize: 30,
};

/** The caret's keys sit just above the menu, and so beside the words that it shows. */
export function caretBarPoseFor(menu: Pose): Pose {
  const aboveMeters = ((MENU.height + CARET_BAR.height) / 2 + GAP_PX) * METERS_A_PIXEL;
  return compose(menu, { ...IDENTITY, position: [0, aboveMeters, 0] });
}

/** The keys hang just below the menu. */
export function keysPoseFor(menu: Pose): Pose {
  const belowMeters = ((MENU.height + KEYS.height) / 2 + GAP_PX) * METERS_A_PIXEL;
  return compose(menu, { ...IDENTITY, position: [0, -belowMeters, 0] });
}
