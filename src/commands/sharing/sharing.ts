import { signal, type ReadonlySignal } from '@preact/signals';
import { counted } from '../../notes/counted.ts';
import type { Share } from '../../notes/local-facts.ts';
import { newId } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { beginSharing, createShare } from '../../sharing/beginning.ts';
import { generationOf, newShare, writeLink } from '../../sharing/link.ts';
import type { Ending } from '../../sharing/protocol/messages.ts';
import type { Network, Surroundings } from '../../sharing/surroundings.ts';
import { troubleOf } from '../../sharing/trouble.ts';
import { ConnectedRooms } from './connected-rooms.ts';
import { Joining } from './joining.ts';
import { clearNewsWhenSeen } from './news.ts';
import { obstacleTo, wordsOfFailure } from './obstacles.ts';
import { watchOpenNote } from './open-note-watch.ts';
import type { SharingParts } from './sharing-door.ts';

/** How the latest try to share a room stands. */
export type Attempt =
  | { readonly kind: 'none' | 'working' | 'checking-token' | 'needs-token' | 'wrong-token' }
  | { readonly kind: 'failed'; readonly words: string };

const DONE: Readonly<Record<Ending, string>> = {
  stopped: 'The room is no longer shared, and the server’s copy is erased.',
  withdrawn: 'The old links no longer work. Send the new one to all who should stay.',
  renewed: 'The old link to read no longer works. The link to edit looks new, but the old one still does.',
};

const UNANSWERED =
  'The connection was lost before the server answered. Once it is back, look here to see whether the link has changed.';

/** All that a person can do to share rooms. */
export class Sharing {
  readonly rooms: ConnectedRooms;
  readonly joining: Joining;
  readonly #parts: SharingParts;
  readonly #network: Network;
  readonly #attempt = signal<Attempt>({ kind: 'none' });

  readonly attempt: ReadonlySignal<Attempt> = this.#attempt;

  constructor(parts: SharingParts, surroundings: Surroundings) {
    this.#parts = parts;
    this.#network = surroundings.network;
    parts.settings.deviceId.value ||= newId();
    this.rooms = new ConnectedRooms(parts, surroundings);
    this.joining = new Joining(parts, surroundings.network, this.rooms);
    clearNewsWhenSeen(parts);
    watchOpenNote(parts);
  }

  /** Whether a link leads anywhere from another device. */
  get isOnlyOnThisComputer(): boolean {
    return /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(this.#network.appUrl).hostname);
  }

  /** The room changes only once the relay has made the share. `token` is the host's, for a relay that asks for it. */
  async share(room: Room, token?: string): Promise<void> {
    if (room.role.value || ['working', 'checking-token'].includes(this.#attempt.value.kind)) return;
    this.#attempt.value = { kind: token === undefined ? 'working' : 'checking-token' };
    this.#attempt.value = await this.#tryToShare(room, token?.trim());
  }

  /** Nothing until the keys are ready, nor for a role that this device does not have. */
  linkTo(room: Room, role: Share['role']): string | undefined {
    const sync = this.rooms.of(room);
    const share = sync?.share.role === role ? sync.share : sync?.forReaders.value;
    return share?.role === role ? writeLink(share, this.#network.appUrl, this.#network.relayUrl) : undefined;
  }

  async copyLink(link: string): Promise<void> {
    const { platform, notices } = this.#parts;
    try {
      await platform.copyText(link);
      notices.announce('Link copied.');
    } catch {
      notices.warn('The link could not be copied. Select it, and copy it by hand.');
    }
  }

  /** The others keep the room, and this device keeps a copy. */
  leave(room: Room): void {
    const share = this.rooms.of(room)?.share;
    if (!share) return;
    this.rooms.end(room, share, 'left');
    this.#parts.navigation.closeSheet();
    this.#parts.notices.announce(`You have left “${room.name.value}”. This copy is your own.`);
  }

  /** Has the relay erase its copy. Unless it is `stopped`, this device then sends the room again under new keys. */
  async end(room: Room, why: Ending, mayLoseFiles = false): Promise<void> {
    const { notices, navigation } = this.#parts;
    const sync = this.rooms.of(room);
    if (!sync) return;
    const successor = { stopped: undefined, withdrawn: newShare(), renewed: generationOf(sync.share, 1) }[why];
    try {
      const count = mayLoseFiles ? 0 : await sync.countFilesOnlyOnRelay();
      if (count > 0) return this.#askAboutFiles(count, () => void this.end(room, why, true));
      if ((await sync.end(why, successor)) === 'unanswered') return notices.warn(UNANSWERED, 'sharing');
    } catch (error) {
      const why =
        troubleOf(error) === 'unreachable' ? 'The server could not be reached just then.' : wordsOfFailure(error);
      return notices.warn(`Nothing was stopped or withdrawn, and the links still work. ${why}`, 'sharing');
    }
    if (successor) room.local.beginShare(successor);
    else this.rooms.end(room, sync.share, 'stopped');
    if (!successor && navigation.sheet.value === 'share') navigation.closeSheet();
    notices.announce(DONE[why]);
  }

  #askAboutFiles(count: number, goOn: () => void): void {
    const files = `${counted(count, 'file')} of photos or of what the camera has learned`;
    this.#parts.notices.show({
      topic: 'sharing',
      words: `Nothing has changed yet. The server has ${files} that this device lacks. If no other device has them, they would be lost.`,
      actions: [{ label: 'Go on without them', run: goOn }],
    });
  }

  async #tryToShare(room: Room, token: string | undefined): Promise<Attempt> {
    const obstacle = await obstacleTo(this.#network);
    if (obstacle) return { kind: 'failed', words: obstacle };
    try {
      const share = await createShare(this.#network, token);
      // Another tab may have shared it meanwhile, or deleted it.
      if (!room.role.value && this.#parts.notebook.rooms.value.includes(room)) beginSharing(room, share);
      return { kind: 'none' };
    } catch (error) {
      if (troubleOf(error) === 'token') return { kind: token ? 'wrong-token' : 'needs-token' };
      return { kind: 'failed', words: wordsOfFailure(error) };
    }
  }
}
