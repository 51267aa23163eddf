import { headingOf } from '../../space/angles.ts';
import { poseFacing, type Pose } from '../../space/pose.ts';
import { UP, add, scale } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';

/** In the texture's pixels. */
export const PANEL = { width: 1024, height: 448, widthMeters: 0.42 };
export const BUTTON = { most: 8, columns: 4, top: 196, height: 108, gap: 16 };
// Below the line of sight, as a tray is carried, so that it covers no wall.
const [AHEAD_METERS, BELOW_METERS] = [0.6, 0.36];

export function buttonBox(index: number): Rect {
  const { columns, top, height, gap } = BUTTON;
  const width = (PANEL.width - gap) / columns - gap;
  return {
    x: gap + (index % columns) * (width + gap),
    y: top + Math.floor(index / columns) * (height + gap),
    width,
    height,
  };
}

export function panelPoseFor(viewer: Pose): Pose {
  const offset = add(scale(headingOf(viewer), AHEAD_METERS), [0, -BELOW_METERS, 0]);
  return poseFacing(add(viewer.position, offset), scale(offset, -1), UP);
}
