// All that a device and a relay say to each other over a WebSocket. docs/sharing.md tells what it is for.
import * as v from 'valibot';
import { MOST_ERASED_FILES, MOST_FLEETING_BYTES, MOST_PARTS, MOST_SEALED_BYTES } from './limits.ts';

export const PROTOCOL_VERSION = 1;
/** Under the relay's address. */
export const SOCKET_PATH = 'relay/socket';
export const HEALTH_PATH = 'relay/health';

export type Bytes = Uint8Array<ArrayBuffer>;

const anyBytes = v.custom<Bytes>((value) => value instanceof Uint8Array);
const exactly = (length: number): v.GenericSchema<Bytes> => v.pipe(anyBytes, v.length(length));
const atMost = (length: number): v.GenericSchema<Bytes> => v.pipe(anyBytes, v.maxLength(length));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** 128 bits in hex: the id of a share, an epoch, a file or a socket. */
const name = v.pipe(v.string(), v.regex(/^[0-9a-f]{32}$/));
const signature = exactly(64);

/** One entry of a share's log. Its number, from 1, is its place there. */
const record = v.object({
  /** Set in a snapshot: the number of the last record that it makes needless. */
  covers: v.optional(count),
  /** Set if its contents are too long for one message: the file that has them, which lasts as long as the record. */
  file: v.optional(name),
  sealed: atMost(MOST_SEALED_BYTES),
  signature,
});

const part = v.pipe(
  v.object({
    file: name,
    index: count,
    partCount: v.pipe(count, v.maxValue(MOST_PARTS)),
    sealed: atMost(MOST_SEALED_BYTES),
    signature,
  }),
  v.check(({ index, partCount }) => index < partCount),
);

/** The last record that a device has read. If the relay lacks it, it has been emptied or restored. */
export const cursorSchema = v.object({ epoch: name, number: count, signature });

/** `renewed` withdraws only the link that reads. Those who can write work out the successor by themselves. */
const ending = v.picklist(['stopped', 'withdrawn', 'renewed']);

const requests = {
  /** The first request, and only once. The share's id follows from the two keys. */
  hello: v.object({
    version: count,
    writerKey: exactly(32),
    pass: exactly(32),
    /** The challenge, signed. Without it the socket may only read. */
    proof: v.optional(signature),
    cursor: v.optional(cursorSchema),
    /** Asks for the share to be made if it is not there. Only a writer may. */
    create: v.optional(
      v.object({ token: v.optional(v.pipe(v.string(), v.maxLength(200))), permit: v.optional(exactly(32)) }),
    ),
  }),
  read: v.object({ after: count }),
  append: v.object({ record }),
  listFiles: v.object({}),
  /** A file's parts are put in order. One that is there already is acknowledged, and left as it is. */
  putPart: v.object({
    part,
    /** Set if the file has a record's contents, which may use the space that a room keeps free of pictures. */
    holds: v.optional(v.picklist(['record', 'snapshot'])),
  }),
  getPart: v.object({ file: name, index: count }),
  /** The file of a record is left alone. */
  eraseFiles: v.object({ files: v.pipe(v.array(name), v.maxLength(MOST_ERASED_FILES)) }),
  /** Erases the share, remembers why, and in the same transaction makes its successor, empty. */
  end: v.object({ why: ending, successor: v.optional(name) }),
  /** Passed to the share's other sockets, and never stored. Readers may send these too. */
  fleeting: v.object({ sealed: atMost(MOST_FLEETING_BYTES) }),
  /** A page cannot see a WebSocket's own pings. */
  ping: v.object({}),
};

/** The records that follow number `after`: as many as fit in one message, or none. `head` is the log's last. */
const page = v.object({ after: count, records: v.array(record), head: count });
const nothing = v.object({});

export const ANSWERS = {
  hello: v.object({
    /** New each time that the share is made. */
    epoch: name,
    head: count,
    /** What the latest snapshot covers, so that a newcomer reads what follows. 0 without one. */
    covered: count,
    /** The records up to this one are erased: those that the snapshot before the latest covered. */
    erased: count,
    isCursorKnown: v.boolean(),
    /** For writers. It lets them make this share again, without the host's token, on a relay that has lost it. */
    permit: v.optional(exactly(32)),
  }),
  read: page,
  /** Only once it is on disk. */
  append: v.object({ number: count }),
  listFiles: v.object({
    /** Its age is by the relay's clock, since its latest part. */
    files: v.array(v.object({ file: name, partCount: count, storedParts: count, ageMs: count })),
  }),
  putPart: nothing,
  getPart: v.object({ part }),
  eraseFiles: nothing,
  end: nothing,
  fleeting: nothing,
  ping: nothing,
} satisfies Record<keyof typeof requests, v.GenericSchema>;

/**
 * Why a request was refused.
 * - `malformed`, `version`: it is not this protocol, or another version of it.
 * - `unknown`: there is no such share. `token`: making one needs the host's token, and none or a wrong one was given.
 * - `stopped`, `withdrawn`, `renewed`: the share has been ended.
 * - `forbidden`: a reader tried to write, or a signature is wrong.
 * - `too-fast`, `busy`: over the limit on requests, or on sockets or shares. `room-full`: over a share's bytes or files.
 * - `disk-full`, `unavailable`: the database is full, or cannot be reached.
 * - `gone`: those records or that file are not there. `conflict`: a part or a snapshot is out of order.
 */
const refusal = v.picklist([
  ...ending.options,
  'malformed',
  'version',
  'unknown',
  'token',
  'forbidden',
  'too-fast',
  'busy',
  'room-full',
  'disk-full',
  'unavailable',
  'gone',
  'conflict',
]);

const request = <Type extends keyof typeof requests>(
  type: Type,
): v.ObjectSchema<
  { type: v.LiteralSchema<Type, undefined>; id: typeof count; body: (typeof requests)[Type] },
  undefined
> => v.object({ type: v.literal(type), id: count, body: requests[type] });

/** Each gets one `answer` or `refused` with its id. */
export const requestSchema = v.variant('type', [
  request('hello'),
  request('read'),
  request('append'),
  request('listFiles'),
  request('putPart'),
  request('getPart'),
  request('eraseFiles'),
  request('end'),
  request('fleeting'),
  request('ping'),
]);

export const relayMessageSchema = v.variant('type', [
  /** The first thing that a relay says. */
  v.object({ type: v.literal('challenge'), version: count, challenge: exactly(32) }),
  v.object({ type: v.literal('answer'), id: count, body: v.unknown() }),
  /** Without an id it is about the socket, which the relay then closes. */
  v.object({ type: v.literal('refused'), id: v.optional(count), why: refusal }),
  /** The log has grown. It goes to every socket, the writer's too. One that has missed some reads them. */
  v.object({ type: v.literal('records'), page }),
  /** A short record, passed on before it is stored so that peers need not wait for the disk. It promises nothing. */
  v.object({ type: v.literal('early'), record }),
  /** A file's last part has been stored. */
  v.object({ type: v.literal('file'), file: name }),
  v.object({ type: v.literal('fleeting'), from: name, sealed: atMost(MOST_FLEETING_BYTES) }),
  /** That socket has closed. */
  v.object({ type: v.literal('left'), from: name }),
]);

export type RequestType = keyof typeof requests;
export type Request = v.InferOutput<typeof requestSchema>;
export type Asked<Type extends RequestType> = v.InferOutput<(typeof requests)[Type]>;
export type Answer<Type extends RequestType> = v.InferOutput<(typeof ANSWERS)[Type]>;
export type RelayMessage = v.InferOutput<typeof relayMessageSchema>;
export type SealedRecord = v.InferOutput<typeof record>;
export type SealedPart = v.InferOutput<typeof part>;
export type Page = v.InferOutput<typeof page>;
export type Cursor = v.InferOutput<typeof cursorSchema>;
export type Ending = v.InferOutput<typeof ending>;
export type Refusal = v.InferOutput<typeof refusal>;
