// What the app says of sharing. Only a room whose every change is on the relay is called "Shared".
import { counted } from '../../notes/counted.ts';
import type { Person } from '../../sharing/presence.ts';
import type { ShareState } from '../../sharing/session.ts';
import type { Trouble } from '../../sharing/trouble.ts';

const OUT_OF_REACH = 'The server cannot be reached.';
const OTHER_VERSION = 'The server and this app do not understand each other. Reload, or ask its host to update it.';
const WITHDRAWN = 'That link has been withdrawn. Ask for a new one.';

export const TROUBLE_WORDS: Readonly<Record<Trouble, string>> = {
  unreachable: OUT_OF_REACH,
  gone: OUT_OF_REACH,
  silent: 'The server is not answering, or the connection is very slow.',
  unavailable: 'The server cannot reach its database.',
  busy: 'The server has as many rooms or devices as it allows.',
  'too-fast': 'The server asks this device to wait.',
  'disk-full': 'The server’s disk is full. Tell its host.',
  'room-full':
    'This room is as large as the server allows. Delete notes with photos and empty the bin, or ask its host for more space.',
  'too-large': 'This room is too large to send.',
  conflict: 'The server refused a file.',
  malformed: OTHER_VERSION,
  version: OTHER_VERSION,
  forbidden: 'The server refused this link’s key.',
  token: 'The server has lost this room. With the host’s token, this device sends it again.',
  unknown: 'The server does not have this room now. It comes back when a device that can edit it opens Herenote.',
  unreadable:
    'Something that was sent has been altered, or is not allowed in a room, and was left out. If this stays, withdraw the links.',
  incomplete: 'The server lacks some earlier changes. They come when a device that has them connects.',
  device: 'Something failed on this device. Its storage may be full.',
  stopped: 'This room is no longer shared. Its copy on the server has been erased.',
  withdrawn: WITHDRAWN,
  renewed: WITHDRAWN,
};

export const OBSTACLE_WORDS = {
  insecure: 'Sharing needs an HTTPS address, because a browser encrypts only there.',
  'no-relay':
    'This address serves only the app, and has no relay to share through. Your notes stay on this device. ' +
    'To share, run Herenote’s own server with “npx herenote”, and import your notes there.',
  unreachable: `${OUT_OF_REACH} Check the connection, and try again.`,
  'not-a-link': 'That is not a link to a shared room. One has “#join=” in it.',
  'cut-short': 'That link is cut short or mistyped. Ask for it again, and copy all of it.',
  'other-server': 'That link is for another server. Open it at its own address.',
};

/** A word or two, for beside the room's name. */
export function stateLabel(state: ShareState, unsentCount: number): string {
  if (state.kind === 'stalled') {
    if (unsentCount > 0) return `${counted(unsentCount, 'note')} not sent`;
    return ['unreachable', 'silent'].includes(state.trouble) ? 'Offline' : 'Sharing is held up';
  }
  if (state.kind === 'files' && state.left > 1) return `${counted(state.left, 'file')} to go…`;
  return { connecting: 'Connecting…', sending: 'Sending…', files: 'Sending…', shared: 'Shared' }[state.kind];
}

/** What is waiting, and why. */
export function stateWords(state: ShareState, unsentCount: number): string {
  if (state.kind === 'stalled') {
    const waiting = unsentCount > 0 ? `Changes to ${counted(unsentCount, 'note')} wait on this device. ` : '';
    return `${waiting}${TROUBLE_WORDS[state.trouble]} Herenote keeps trying.`;
  }
  return {
    connecting: 'Connecting to the server…',
    sending: 'Sending your changes…',
    files: 'The words are on the server. Photos and what the camera has learned are on their way.',
    shared: 'The server has everything, encrypted.',
  }[state.kind];
}

export function whoIsHere(people: readonly Person[]): string {
  const names = people.map(({ name }) => name.trim()).filter((name) => name !== '');
  const nameless = people.length - names.length;
  const rest = nameless === 1 && names.length === 0 ? 'Someone else' : counted(nameless, 'other');
  const all = new Intl.ListFormat('en-GB').format(nameless > 0 ? [...names, rest] : names);
  return `${all} ${people.length === 1 ? 'is' : 'are'} here`;
}
