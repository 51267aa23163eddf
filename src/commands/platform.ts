import type { Photo } from '../notes/note.ts';
import type { RoomId } from '../notes/room.ts';
import type { ShareOutcome } from '../platform/files/share.ts';
import type { Speech } from '../platform/speech/speech.ts';
import type { StorageFault } from '../platform/storage/database.ts';
import type { Surroundings } from '../sharing/surroundings.ts';

/** All that the commands need of the browser. The page hands them the real thing, and tests a stand-in. */
export interface Platform {
  readonly speech: Speech;

  readPhoto(key: string): Promise<Photo | undefined>;
  savePhotos(photos: ReadonlyMap<string, Photo>): Promise<void>;
  countPhotos(): Promise<number>;
  photoKeys(): Promise<readonly string[]>;
  /** Without keys, all of them. */
  erasePhotos(keys?: readonly string[]): Promise<void>;
  /** Calls `listener` whenever photos have been stored or erased. */
  watchPhotos(listener: () => void): void;
  /** What the camera has learned of a room. */
  readLearned(room: RoomId): Promise<Uint8Array | undefined>;
  saveLearned(room: RoomId, memory: Uint8Array): Promise<void>;
  countLearned(): Promise<number>;
  eraseLearned(): Promise<void>;
  storageFaultOf(error: unknown): StorageFault;

  /** Resolves to nothing if the person chooses none, and rejects with words for them. */
  pickPhoto(): Promise<Uint8Array | undefined>;
  /** A picture as a JPEG of the size that notes keep. Rejects with words for the person. */
  shrinkPhoto(file: File): Promise<Uint8Array>;
  download(name: string, contents: Blob): void;
  shareFile(file: File): Promise<ShareOutcome>;
  /** Whether a download may save nothing here, so that files must go by the share sheet. */
  savesBySharing(): boolean;

  copyText(text: string): Promise<void>;
  openLink(address: string): void;
  /** Adds what is known of the browser, and the log, to some facts about the app. */
  writeReport(facts: Readonly<Record<string, string>>): string;

  /** The way to a relay. Only sharing asks for it. */
  loadSurroundings(): Promise<Surroundings>;
}
