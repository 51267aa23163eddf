// What the page and the recogniser tell each other. All of it is plain data, so that it can pass between threads.
// Rooms and frames are known here only by their ids. Poses and points are in the visit's frame unless they say otherwise.
import type { Pose } from '../../space/pose.ts';
import type { Vec3 } from '../../space/vector.ts';
import type { Warp } from '../../space/warp.ts';
import type { Shot } from '../shot.ts';

/** Two answers that put every note within this of each other are the same answer, more or less exact. */
export const SAME_ROOM_METERS = 0.3;

/** A room as the session finds it. */
export interface RoomPlan {
  readonly id: string;
  /** For each frame that is linked to another. */
  readonly links: ReadonlyMap<string, { readonly root: string; readonly rootFromFrame: Pose }>;
  /** Where some of the notes are, by root and in that frame. A root without notes is not looked for. */
  readonly spots: ReadonlyMap<string, readonly Vec3[]>;
}

export interface Situation {
  readonly openRoom: string;
  /** Whether the tracker has been lost since the last shot. */
  readonly wasLost: boolean;
}

/** One group of a room's notes, recognised. */
export interface Fix {
  readonly room: string;
  readonly root: string;
  readonly warp: Warp;
  /** Whether the latest shot showed it. */
  readonly isInView: boolean;
}

/** How soon the next shot is of use: a room is being looked for, something new is in view, or neither. */
export type Pace = 'seeking' | 'learning' | 'resting';

export interface Report {
  /** All that hold now. One that is no longer listed has been taken back. */
  readonly fixes: readonly Fix[];
  /** True from a loss of tracking until it is known whether the tracker has jumped. */
  readonly isTrackerDoubted?: boolean;
  /** Set once, when the tracker is found to have jumped. It takes where things seem to be to where they were. */
  readonly trueFromSeen?: Pose;
  readonly pace: Pace;
}

/** How this visit is joined to one of a room's root frames: it is the visit's own, or someone lined it up. */
export interface Tie {
  readonly root: string;
  readonly warp: Warp;
  readonly by: 'own' | 'camera' | 'person';
}

/** What a visit can teach one room. */
export interface Lesson {
  readonly room: string;
  /** What is new is kept in the first one's frame. */
  readonly ties: readonly Tie[];
  /** Where some of its notes are. Only what was seen near them is kept. */
  readonly spots: readonly Vec3[];
}

/** `unseen` is until a picture that is not black has shown the spot. */
export type Surroundings = 'findable' | 'plain' | 'unseen';

/** Where what is learned is kept between visits. */
export interface MemoryStore {
  read(room: string): Promise<Uint8Array | undefined>;
  write(room: string, memory: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** One session's recogniser. Make one call at a time. */
export interface Recognition {
  /** Reads what is known of a room, and gives the roots that it can look for. It rejects if the bytes are of no use, and
   * the room is then learned anew; or if the store fails, and the room is then left as it is. */
  addRoom(plan: RoomPlan): Promise<string[]>;
  /** The shot's arrays are given away. */
  see(shot: Shot, situation: Situation): Promise<Report>;
  /** The person says that a fix is wrong. It is not given again, and what led to it counts for less in future. */
  refuse(room: string, root: string): Promise<void>;
  /** The person takes back the latest refusal. */
  reinstate(room: string, root: string): Promise<void>;
  judge(spot: Vec3): Promise<Surroundings>;
  /** Stores what the session has learned so far. Each call replaces the last, so a lesson left out is taken back. */
  teach(lessons: readonly Lesson[]): Promise<void>;
}
