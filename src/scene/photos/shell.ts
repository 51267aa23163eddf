// The floor and walls that the overview stands on, coloured as the photos show them.
import { poseFacing } from '../../space/pose.ts';
import { UP, add, scale, type Vec3 } from '../../space/vector.ts';
import { median } from '../../vision/median.ts';
import type { RoomBox, Side } from '../../vision/photos/room-box.ts';
import type { Panel } from '../preview/shapes.ts';
import type { Developed } from './panorama.ts';

export const WALL_HEIGHT_METERS = 2.4;
const UNSEEN_FLOOR = '#cbbfae';

/** The commonest colour of a side, which passes over what hangs or lies on it. Nothing if no photo shows it. */
function colourOf({ samples }: Side, developed: readonly Developed[]): string | undefined {
  const pixels = samples.flatMap(({ photo, x, y }) => {
    const picture = developed.find((each) => each.photo === photo)?.picture;
    if (!picture) return [];
    const at = 4 * (Math.floor(y * picture.height) * picture.width + Math.floor(x * picture.width));
    return [picture.data.subarray(at, at + 3)];
  });
  if (pixels.length === 0) return undefined;
  const channels = [0, 1, 2].map((channel) => median(pixels.map((pixel) => pixel[channel]!)));
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** The middle of a box's floor. */
export function middleOf({ floor, walls }: RoomBox): Vec3 {
  const halves = walls.map(({ outward, meters }) => scale(outward, meters / 2));
  return halves.reduce(add, scale(floor.outward, floor.meters));
}

/** The floor first, and then each wall that a photo shows. */
export function shellOf(box: RoomBox, developed: readonly Developed[]): Panel[] {
  const { floor, walls } = box;
  const middle = middleOf(box);
  const halfSpanTo = (index: number): number => (walls[index % 4]!.meters + walls[(index + 2) % 4]!.meters) / 2;
  const ground = {
    pose: poseFacing(middle, UP, walls[0].outward),
    extent: { left: -halfSpanTo(1), right: halfSpanTo(1), bottom: -halfSpanTo(0), top: halfSpanTo(0) },
    colour: colourOf(floor, developed) ?? UNSEEN_FLOOR,
  };
  const standing = walls.flatMap((wall, index) => {
    const colour = colourOf(wall, developed);
    const pose = poseFacing(add(middle, scale(wall.outward, halfSpanTo(index))), scale(wall.outward, -1), UP);
    const extent = { left: -halfSpanTo(index + 1), right: halfSpanTo(index + 1), bottom: 0, top: WALL_HEIGHT_METERS };
    return colour ? { pose, extent, colour } : [];
  });
  return [ground, ...standing];
}
