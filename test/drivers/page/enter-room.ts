import { surfacesIn, type RoomChoice } from '../furnished-room.ts';
import { furnishRoom } from '../rooms/index.ts';
import { world } from './world.ts';

/** Swaps the room that the phone is in for a rendered one. Any marker stays behind. */
export function enterRoom(choice: RoomChoice) {
  const furnished = furnishRoom(choice.seed, choice);
  Object.assign(world, { furnished, ...surfacesIn(furnished), blank: [], posters: [] });
}
