import { batch, signal, type ReadonlySignal } from '@preact/signals';
import type { Room } from '../../notes/room.ts';
import { join, readInvitation, relativesOf, type Invitation } from '../../sharing/joining.ts';
import { readLink } from '../../sharing/link.ts';
import type { Network } from '../../sharing/surroundings.ts';
import { troubleOf } from '../../sharing/trouble.ts';
import type { ConnectedRooms } from './connected-rooms.ts';
import { obstacleTo, wordsOfFailure } from './obstacles.ts';
import type { SharingParts } from './sharing-door.ts';
import { OBSTACLE_WORDS } from './sharing-words.ts';

export interface Offer {
  readonly kind: 'offer';
  readonly invitation: Invitation;
  /** A room here that can be merged with it: a copy that was kept, or the same share under a link to read. */
  readonly relative: Room | undefined;
}

export type JoinState =
  { readonly kind: 'asking' | 'reading' } | { readonly kind: 'failed'; readonly words: string } | Offer;

/** From a link to a room on this device. */
export class Joining {
  readonly #parts: SharingParts;
  readonly #network: Network;
  readonly #rooms: ConnectedRooms;
  readonly #state = signal<JoinState>({ kind: 'asking' });
  #revision = 0;

  readonly state: ReadonlySignal<JoinState> = this.#state;
  /** What the person has pasted, or the link that they opened. */
  readonly link = signal('');

  constructor(parts: SharingParts, network: Network, rooms: ConnectedRooms) {
    this.#parts = parts;
    this.#network = network;
    this.#rooms = rooms;
  }

  /** Fetches a link's room, and stores nothing. */
  async read(link: string): Promise<void> {
    const revision = ++this.#revision;
    this.link.value = link;
    this.#state.value = { kind: link.trim() === '' ? 'asking' : 'reading' };
    if (link.trim() === '') return;
    const found = await this.#fetch(link);
    if (revision !== this.#revision) return;
    if (typeof found === 'string') this.#state.value = { kind: 'failed', words: found };
    else this.#offer(found);
  }

  /** With `merges`, the offer's relative becomes the shared room, and all that it holds is sent. */
  accept({ invitation, relative }: Offer, merges: boolean): void {
    const { notebook, navigation, notices } = this.#parts;
    this.#rooms.giveHeadStart(invitation.share, invitation.progress);
    batch(() => {
      const room = join(notebook, invitation, merges ? relative : undefined);
      navigation.openRoom(room);
      this.#state.value = { kind: 'asking' };
      notices.announce(`You have joined “${room.name.value}”. Keep its link: it brings the room to a new phone.`);
    });
  }

  /** Resolves to words for the person if it fails. */
  async #fetch(text: string): Promise<Invitation | string> {
    const link = readLink(text, this.#network.relayUrl);
    if (link.kind !== 'share') return OBSTACLE_WORDS[link.kind];
    const obstacle = await obstacleTo(this.#network);
    // One relay can have several addresses, so a link that names another is still tried.
    if (obstacle === OBSTACLE_WORDS['no-relay'] && !link.isForThisRelay) return OBSTACLE_WORDS['other-server'];
    if (obstacle) return obstacle;
    return readInvitation(this.#network, link.share).catch((error: unknown) =>
      troubleOf(error) === 'unknown' && !link.isForThisRelay ? OBSTACLE_WORDS['other-server'] : wordsOfFailure(error),
    );
  }

  #offer(invitation: Invitation): void {
    const { notebook, navigation, notices } = this.#parts;
    const relatives = relativesOf(notebook, invitation);
    const same = relatives.find((room) => this.#rooms.of(room)?.shareId.value === invitation.progress.share);
    const isNoMore = same && (same.role.value === 'edit' || invitation.share.role === 'read');
    if (!isNoMore) {
      // Anyone who once had a link can claim to be related, so a room that is in another share is never offered.
      const relative = same ?? relatives.findLast((room) => !room.role.value);
      this.#state.value = { kind: 'offer', invitation, relative };
      return;
    }
    this.#state.value = { kind: 'asking' };
    if (navigation.sheet.value !== 'join') return;
    navigation.openRoom(same);
    notices.announce(`“${same.name.value}” is on this device already.`);
  }
}
