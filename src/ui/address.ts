// What the page's address can ask for. Each request is taken out of it, or a reload would repeat it.
import type { Uses } from '../commands/commands.ts';
import { startFromShared } from '../commands/editor/shared-text.ts';
import { openLinkedRoom } from '../commands/rooms.ts';
import { JOIN_FRAGMENT, roomInLink } from '../notes/room-link.ts';

type Parts = Uses<'notebook' | 'notices' | 'editor' | 'navigation' | 'sharing'>;

/** As the manifest's share target names them. */
const SHARED = ['title', 'text', 'url'];
/** The installed app's shortcut. */
const NEW_NOTE = 'new';

/** A marker's link opens its room, a shared room's offers to join it, and a roll's link plays it. */
function followFragment(commands: Parts): void {
  const fragment = location.hash;
  const room = roomInLink(fragment);
  const isRoll = fragment.startsWith('#roll');
  // Even one that is cut short, so that the person is told.
  const isInvitation = fragment.startsWith('#j');
  if (!room && !isRoll && !isInvitation) return;
  history.replaceState(null, '', location.pathname + location.search);
  if (room) openLinkedRoom(commands, room);
  else if (isRoll) commands.navigation.openRoll(fragment);
  else void commands.sharing.openInvitation(fragment.includes('=') ? fragment : JOIN_FRAGMENT);
}

function takeSharedText(commands: Parts): void {
  const address = new URL(location.href);
  const names = [...SHARED, NEW_NOTE];
  if (!names.some((name) => address.searchParams.has(name))) return;
  const parts = SHARED.map((name) => address.searchParams.get(name) ?? '');
  // As a note, a room's link would go to everyone who reads the open room.
  const invitation = parts.find((part) => part.includes(JOIN_FRAGMENT));
  if (invitation) void commands.sharing.openInvitation(invitation);
  else startFromShared(commands, parts);
  for (const name of names) address.searchParams.delete(name);
  history.replaceState(null, '', address);
}

/** Does what the address asks for, now and whenever its fragment changes. */
export function followAddress(commands: Parts): void {
  addEventListener('hashchange', () => followFragment(commands));
  followFragment(commands);
  takeSharedText(commands);
}
