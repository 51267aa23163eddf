import type { RoomId } from './room.ts';

/** The address that opens the app at a room. The id is in the fragment, so no server sees it. */
export const linkToRoom = (appUrl: string, room: RoomId): string => new URL(`./#room=${room}`, appUrl).href;

export const roomInLink = (link: string): RoomId | undefined => /#room=([\w-]+)$/.exec(link)?.[1];

/** What the keys of a shared room follow, in its link. The marker's link has none. */
export const JOIN_FRAGMENT = '#join=';
