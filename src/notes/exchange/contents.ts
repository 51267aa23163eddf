// herenote.json, version 1. Files of this version must open for ever, so its schema is its own: the document's may
// change.
import * as v from 'valibot';
import { LATEST_TIME, SIZES } from '../note.ts';
import { PAPER_NAMES } from '../papers.ts';
import { rollSchema } from '../roll.ts';
import { ImportError, LIMITS, limitCount } from './limits.ts';

/** The fields by which a JSON file is known to be an export. */
export const FORMAT = { format: 'herenote', version: 1 } as const;

const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));

/** Ids go into file names and links. */
const id = v.pipe(v.string(), v.regex(/^[\w-]{1,200}$/));
const words = v.pipe(
  v.string(),
  v.transform((text) => text.toWellFormed()),
);
const time = between(0, LATEST_TIME);
const meters = between(-1e6, 1e6);
const vec3 = v.pipe(v.strictTuple([meters, meters, meters]), v.readonly());
const quaternion = v.pipe(
  v.strictTuple([v.number(), v.number(), v.number(), v.number()]),
  v.check((parts) => Math.abs(Math.hypot(...parts) - 1) < 0.1),
  v.readonly(),
);
const pose = v.object({ position: vec3, orientation: quaternion });

const place = v.variant('kind', [
  v.object({ kind: v.literal('stand-in'), pose }),
  v.object({
    kind: v.literal('real'),
    frame: id,
    pose,
    source: v.picklist(['plane', 'depth', 'distance', 'preview']),
    seenFrom: v.optional(vec3),
    photo: v.optional(id),
    surface: v.optional(v.object({ left: meters, right: meters, bottom: meters, top: meters })),
  }),
]);

const note = v.object({
  id,
  text: words,
  paper: v.optional(v.picklist(PAPER_NAMES), 'yellow'),
  size: v.optional(between(SIZES.least, SIZES.most), 1),
  createdAt: time,
  editedAt: time,
  arrangedAt: v.optional(time),
  stackedAt: v.optional(time),
  deletedAt: v.optional(time),
  place: v.optional(place),
});

const roomPhoto = v.object({
  id,
  frame: id,
  pose,
  lens: v.object({
    left: between(-10, -0.01),
    right: between(0.01, 10),
    bottom: between(-10, -0.01),
    top: between(0.01, 10),
  }),
  sharpness: between(0, 1),
  takenAt: time,
});

const room = v.object({
  id,
  name: v.optional(v.pipe(words, v.maxLength(1000))),
  createdAt: v.optional(time),
  editedAt: v.optional(time),
  rollEditedAt: v.optional(time),
  deletedAt: v.optional(time),
  hasMarker: v.optional(v.boolean()),
  marker: v.optional(v.object({ frame: id, pose, size: between(0.001, 1000) })),
  roll: v.optional(rollSchema),
  links: v.optional(v.array(v.object({ frame: id, parent: id, parentFromFrame: pose })), []),
  pictures: v.optional(v.array(id), []),
  roomPhotos: v.optional(v.array(roomPhoto)),
  notes: v.array(note),
});

const contents = v.object({
  format: v.literal(FORMAT.format),
  version: v.literal(FORMAT.version),
  exportedAt: v.optional(time),
  openRoom: v.optional(id),
  rooms: v.array(room),
  photos: v.optional(v.array(v.object({ id, x: between(-1, 2), y: between(-1, 2), takenAt: time })), []),
});

export type Contents = v.InferOutput<typeof contents>;
export type ExportedRoom = v.InferOutput<typeof room>;

/** Refuses JSON that is nested too deeply, before the parser sees it. */
function limitNesting(json: string): void {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      isInString = !isInString;
    } else if (isInString) {
      // Steps over an escaped character, which may be a quotation mark.
      if (character === '\\') at++;
    } else if (character === '[' || character === '{') {
      depth++;
      limitCount('Its nesting', depth, LIMITS.nesting, 'level');
    } else if (character === ']' || character === '}') {
      depth--;
    }
  }
}

function parseJson(json: string): unknown {
  limitNesting(json);
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new ImportError('Its JSON is damaged or cut short. Export it again.', { cause });
  }
}

function refuseDoubles(things: readonly { readonly id: string }[], noun: string): void {
  const seen = new Set<string>();
  for (const thing of things) {
    if (seen.has(thing.id)) throw new ImportError(`It has two ${noun} with the id “${thing.id}”.`);
    seen.add(thing.id);
  }
}

/** Checks what the schema cannot: the limits on counts and lengths, and that no id is used twice. */
function checkRooms(rooms: readonly ExportedRoom[]): void {
  limitCount('It', rooms.length, LIMITS.rooms, 'room');
  limitCount('It', rooms.flatMap(({ notes }) => notes).length, LIMITS.notes, 'note');
  refuseDoubles(rooms, 'rooms');
  for (const { notes, links } of rooms) {
    refuseDoubles(notes, 'notes');
    limitCount('A room', links.length, LIMITS.linksInRoom, 'link');
    for (const { text } of notes) {
      limitCount(`The note “${text.slice(0, 20)}…”`, text.length, LIMITS.exportedNoteLength, 'character');
    }
  }
}

/** Reads herenote.json. Throws an `ImportError` if it is damaged, over a limit, or from a newer version of the app. */
export function readContents(json: string): Contents {
  const data = parseJson(json);
  if (!v.is(v.object({ format: v.literal(FORMAT.format), version: v.number() }), data))
    throw new ImportError('It is JSON, but not a Herenote export.');
  if (data.version > FORMAT.version)
    throw new ImportError(`It is from a newer Herenote (format ${data.version}). Update the app, and try again.`);
  const parsed = v.safeParse(contents, data, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new ImportError(
      `It is damaged: ${v.getDotPath(issue)} is ${issue.input === undefined ? 'missing' : 'not valid'}.`,
    );
  }
  checkRooms(parsed.output.rooms);
  return parsed.output;
}
