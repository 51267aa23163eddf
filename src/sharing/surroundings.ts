// All that sharing needs of a browser. Tests hand it the same in Node.
import type { ReadonlySignal } from '@preact/signals';
import type { Photo } from '../notes/note.ts';
import type { RoomId } from '../notes/room.ts';

export type Socket = Pick<WebSocket, 'binaryType' | 'send' | 'close' | 'onmessage' | 'onclose' | 'onerror'>;

export interface Network {
  /** Where links lead. */
  readonly appUrl: string;
  /** It ends in a slash. */
  readonly relayUrl: string;
  openSocket(): Socket;
  /** What is at the relay's address. A static host answers, but not as a relay. */
  probe(): Promise<'relay' | 'no-relay' | 'unreachable'>;
  /** Calls `listener` whenever it is worth trying again at once, such as when the device comes online. */
  onChance(listener: () => void, signal: AbortSignal): void;
}

export interface FileStore {
  readProgress(room: RoomId): Promise<unknown>;
  /** With `undefined`, erases it. */
  saveProgress(room: RoomId, progress: unknown): Promise<void>;
  photoKeys(): Promise<readonly string[]>;
  readPhoto(key: string): Promise<Photo | undefined>;
  savePhotos(photos: ReadonlyMap<string, Photo>): Promise<void>;
  readLearned(room: RoomId): Promise<Uint8Array | undefined>;
  saveLearned(room: RoomId, memory: Uint8Array): Promise<void>;
  /** Calls `listener` when a photo, or what the camera has learned, has been stored. */
  onStored(listener: () => void, signal: AbortSignal): void;
}

export interface Surroundings {
  readonly network: Network;
  readonly store: FileStore;
  /** Whether the page is on the screen. */
  readonly isInView: ReadonlySignal<boolean>;
}
