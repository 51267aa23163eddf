import type { Room } from '../room.ts';
import { isMergeable, tidyingOfShared } from './shared.ts';
import { isRoomSpent, type Tidying } from './spent.ts';
import { tidyingOfUnshared } from './unshared.ts';

const ERASING: Tidying = { isDue: true, photos: new Set(), rewritten: () => [] };

/** What is to become of a room when storage is tidied at the time `now`. */
export function tidyingOf(room: Room, now: number): Tidying {
  if (isRoomSpent(room, now)) return ERASING;
  return isMergeable(room, now) ? tidyingOfShared(room, now) : tidyingOfUnshared(room, now);
}
