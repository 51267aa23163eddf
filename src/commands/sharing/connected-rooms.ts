import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { Share, ShareEnding } from '../../notes/local-facts.ts';
import type { Room } from '../../notes/room.ts';
import { failureOf } from '../../platform/diagnostics/log.ts';
import type { Learning } from '../../sharing/files/lessons.ts';
import { LONGEST_NAME } from '../../sharing/presence.ts';
import type { Progress } from '../../sharing/progress.ts';
import { RoomSync } from '../../sharing/room-sync.ts';
import type { Surroundings } from '../../sharing/surroundings.ts';
import type { SharingParts } from './sharing-door.ts';

const ENDED = { stopped: 'is no longer shared', withdrawn: 'has had its link withdrawn' };

/** Keeps one `RoomSync` running for each room that is shared, whichever tab has shared, joined or left it. */
export class ConnectedRooms {
  readonly #parts: SharingParts;
  readonly #surroundings: Surroundings;
  readonly #syncs = signal<ReadonlyMap<Room, RoomSync>>(new Map());
  readonly #learning: ReadonlySignal<Learning>;
  /** By code: how far joining has read. */
  readonly #headStarts = new Map<string, Progress>();
  readonly #stopFollowing: () => void;

  constructor(parts: SharingParts, surroundings: Surroundings) {
    const { notebook, mode, settings } = parts;
    this.#parts = parts;
    this.#surroundings = surroundings;
    this.#learning = computed(() => {
      if (mode.ar.value) return 'in-use';
      return settings.recognisesRooms.value ? 'on' : 'off';
    });
    this.#stopFollowing = effect(() => {
      const shared = notebook.allRooms.value.filter((room) => room.role.value);
      const shares = new Map(shared.map((room) => [room, room.local.share.value!]));
      untracked(() => this.#follow(shares));
    });
  }

  of(room: Room): RoomSync | undefined {
    return this.#syncs.value.get(room);
  }

  /** Spares a share that is about to be joined from being read a second time. */
  giveHeadStart({ code }: Share, progress: Progress): void {
    this.#headStarts.set(code, progress);
  }

  /** The room stays, as this device's own. */
  end(room: Room, { code }: Share, why: ShareEnding): void {
    const { local } = room;
    batch(() => {
      local.endShare(code, why);
      // A deletion has had no effect while the room was shared, and must have none now.
      if (room.doc.getMap('details').get('deletedAt') !== undefined) room.setDetails({ deletedAt: undefined });
      local.clearNews(local.news.peek().keys());
    });
    this.#surroundings.store.saveProgress(room.id, undefined).catch(failureOf('Forgetting a share'));
  }

  /** Closes every connection, for good. */
  close(): void {
    this.#stopFollowing();
    this.#follow(new Map());
  }

  #follow(shares: ReadonlyMap<Room, Share>): void {
    const syncs = new Map(this.#syncs.value);
    for (const [room, sync] of syncs) {
      if (shares.get(room)?.code === sync.share.code) continue;
      sync.stop();
      syncs.delete(room);
    }
    for (const [room, share] of shares) if (!syncs.has(room)) syncs.set(room, this.#start(room, share));
    this.#syncs.value = syncs;
  }

  #start(room: Room, share: Share): RoomSync {
    const { notebook, settings } = this.#parts;
    const { network, store, isInView } = this.#surroundings;
    const progress = this.#headStarts.get(share.code);
    const isHere = computed(() => isInView.value && notebook.room.value === room);
    this.#headStarts.delete(share.code);
    return new RoomSync({
      room,
      share,
      network,
      store,
      progress,
      learning: this.#learning,
      self: computed(() => ({
        device: settings.deviceId.value,
        name: settings.ownName.value.slice(0, LONGEST_NAME),
        isHere: isHere.value,
      })),
      onEnded: (why) => this.#hearOfEnd(room, share, why),
      onSucceeded: (successor) => room.local.beginShare(successor),
      onError: failureOf('Sharing'),
    });
  }

  #hearOfEnd(room: Room, share: Share, why: keyof typeof ENDED): void {
    this.end(room, share, why);
    const words = `“${room.name.value}” ${ENDED[why]}. This device keeps its copy.`;
    const { notices } = this.#parts;
    const notice = { words, until: 'read' } as const;
    notices.show(notice);
    // Another tab may have made the new link itself, or the person may join with it.
    const stop = effect(() => {
      if (!room.role.value) return;
      untracked(() => notices.dismiss(notice));
      queueMicrotask(stop);
    });
  }
}
