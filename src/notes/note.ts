import * as v from 'valibot';
import { clamp } from '../space/vector.ts';
import { PAPER_NAMES } from './papers.ts';

export type NoteId = string;
/** A gravity-aligned coordinate frame that belongs to a room. */
export type FrameId = string;

export const SIZES = { least: 0.5, most: 4 };
/** In UTF-16 units. */
export const LONGEST_NOTE = 100_000;
export const BIN_DAYS = 30;
/** The last that a date can hold. */
export const LATEST_TIME = 8.64e15;
export const DAY_MS = 86_400_000;

// Another device may have written anything. Only what an export can hold is read, so that every export opens again.
export const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));

/** Ids go into file names and links. */
export const isId = (text: string): boolean => /^[\w-]{1,200}$/.test(text);
export const idSchema = v.pipe(v.string(), v.check(isId));

/** A time out of range costs a note only its date. */
export const timeSchema = v.pipe(
  v.number(),
  v.finite(),
  v.transform((time) => clamp(time, 0, LATEST_TIME)),
);
const meters = between(-1e6, 1e6);
const vec3 = v.pipe(v.tuple([meters, meters, meters]), v.readonly());
const quaternion = v.pipe(
  v.tuple([v.number(), v.number(), v.number(), v.number()]),
  v.check((parts) => Math.abs(Math.hypot(...parts) - 1) < 0.1),
  v.readonly(),
);
export const poseSchema = v.object({ position: vec3, orientation: quaternion });

/** On the preview's stand-in furniture, which is nowhere in the real room. */
const standInPlace = v.object({ kind: v.literal('stand-in'), pose: poseSchema });

const realPlace = v.object({
  kind: v.literal('real'),
  frame: idSchema,
  pose: poseSchema,
  /** How the spot was found, from the most exact to the least. `preview` is a click on a stored surface. */
  source: v.picklist(['plane', 'depth', 'distance', 'preview']),
  /** Where the phone was, in the same frame. */
  seenFrom: v.optional(vec3),
  /** The key of the spot's photo. The photo itself may have been erased, or never taken. */
  photo: v.optional(idSchema),
  /** The detected surface round the note, in the note's own axes. */
  surface: v.optional(v.object({ left: meters, right: meters, bottom: meters, top: meters })),
});

export const noteSchema = v.object({
  id: idSchema,
  text: v.string(),
  paper: v.fallback(v.picklist(PAPER_NAMES), 'yellow'),
  /** Multiplies the paper's width and all that is on it. */
  size: v.fallback(between(SIZES.least, SIZES.most), 1),
  /** When it was last put on top of its pile, if not when it was made. */
  stackedAt: v.fallback(v.optional(timeSchema), undefined),
  /** Set while it is in the bin. */
  deletedAt: v.fallback(v.optional(timeSchema), undefined),
  createdAt: timeSchema,
  /** When its words last changed. */
  editedAt: timeSchema,
  /** When its paper, size, place or room last changed, if ever. */
  arrangedAt: v.fallback(v.optional(timeSchema), undefined),
  /** Missing or unreadable, the note keeps its words and waits to be stuck. */
  place: v.fallback(v.optional(v.variant('kind', [standInPlace, realPlace])), undefined),
});

export type Note = Readonly<v.InferOutput<typeof noteSchema>>;
export type Place = NonNullable<Note['place']>;
export type RealPlace = Extract<Place, { kind: 'real' }>;

/** A JPEG of a note's spot or of a room, and where in it the spot is, from 0 to 1. */
export interface Photo {
  readonly jpeg: ArrayBuffer;
  readonly x: number;
  readonly y: number;
  readonly takenAt: number;
  /** A photo of a room has this, as `packDepth` gives it. */
  readonly depth?: Uint8Array;
}

/** The keys under which the photos of some notes' spots, and some photos of their room, are stored. */
export const photoKeysOf = (notes: readonly Note[], roomPhotos: readonly { readonly id: string }[]): Set<string> =>
  new Set([
    ...roomPhotos.map(({ id }) => id),
    ...notes.flatMap(({ place }) => (place?.kind === 'real' && place.photo) || []),
  ]);

/** The time for a change: now, or else just after one that a fast clock stamped, so that the later change always wins. */
export const timeAfter = (last = 0): number => Math.max(Date.now(), Math.min(last + 1, LATEST_TIME));

/** The fields whose time of change is `arrangedAt`. */
export const ARRANGEMENT = ['paper', 'size', 'place', 'stackedAt'] as const;

export const hasWords = (note: Note): boolean => note.text.trim() !== '';

/** `crypto.randomUUID` is missing on plain HTTP, where everything but AR should still work. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36).padStart(7, '0')).join('');
