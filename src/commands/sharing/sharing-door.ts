import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { Uses } from '../commands.ts';
import type { Sharing } from './sharing.ts';

export type SharingParts = Uses<
  'notebook' | 'settings' | 'platform' | 'steps' | 'notices' | 'mode' | 'editor' | 'navigation'
>;

const NOT_LOADED =
  'Sharing could not be loaded, so nothing is being sent. Connect, and reload. Your notes are unchanged.';

/** The one door to the code for sharing, which is fetched only once a room is shared or about to be. */
export class SharingDoor {
  readonly #parts: SharingParts;
  readonly #loaded = signal<Sharing | undefined>(undefined);
  #loading: Promise<Sharing | undefined> | undefined;

  readonly loaded: ReadonlySignal<Sharing | undefined> = this.#loaded;

  constructor(parts: SharingParts) {
    this.#parts = parts;
    const isAnyShared = computed(() => parts.notebook.allRooms.value.some((room) => room.role.value));
    effect(() => {
      if (isAnyShared.value) untracked(() => void this.load());
    });
  }

  /** Opens the sheet with the open room's link, and first shares the room if it is not shared. */
  async shareRoom(): Promise<void> {
    const { notebook, navigation } = this.#parts;
    const room = notebook.room.value;
    navigation.closePanels();
    navigation.toggleSheet('share');
    await (await this.load())?.share(room);
  }

  /** Opens the sheet that offers to join a link's room. Without a link, it asks for one. */
  async openInvitation(link = ''): Promise<void> {
    const { navigation } = this.#parts;
    navigation.closeRoll();
    navigation.closePanels();
    navigation.toggleSheet('join');
    await (await this.load())?.joining.read(link);
  }

  /** Resolves to nothing if it could not be fetched. The person has then been told. */
  load(): Promise<Sharing | undefined> {
    this.#loading ??= this.#fetch().catch((error: unknown) => this.fail(error));
    return this.#loading;
  }

  /** For any part of sharing's code that could not be fetched. */
  fail(error: unknown): undefined {
    const { notices, navigation } = this.#parts;
    if (!this.#loaded.peek()) this.#loading = undefined;
    if (['share', 'join'].includes(navigation.sheet.peek() ?? '')) navigation.closeSheet();
    notices.fail('Loading sharing', error, NOT_LOADED);
  }

  async #fetch(): Promise<Sharing> {
    const [code, surroundings] = await Promise.all([import('./sharing.ts'), this.#parts.platform.loadSurroundings()]);
    this.#loaded.value = new code.Sharing(this.#parts, surroundings);
    return this.#loaded.value;
  }
}
