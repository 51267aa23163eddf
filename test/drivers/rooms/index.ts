/**
 * Seeded, furnished rooms, and what a phone's camera sees of them. It runs in Node and in a page.
 *
 *     const room = furnishRoom(1, { variant: 'rearranged', light: 'evening' });
 *     const lens = { width: 640, height: 480, fx: 500, fy: 500, cx: 320, cy: 240 };
 *     const shots = walkRound(room, 7, 20).map(({ pose }) => renderShot(room, pose, lens));
 */
export { furnishRoom, type RoomOptions, type Variant } from './furnish.ts';
export { lookRoundFrom, walkRound, type TimedPose } from './paths.ts';
export type { Lens } from './render/project.ts';
export { renderDepth, renderPicture, renderShot, type DepthMap, type Shot, type ShotOptions } from './render/shot.ts';
export type { Room, RoomSpot, SpotName } from './room.ts';
