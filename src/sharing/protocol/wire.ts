// Messages as bytes, in MessagePack. Each side takes the other's bytes for hostile.
import { Decoder, Encoder } from '@msgpack/msgpack';
import * as v from 'valibot';
import { hasWhatItDeclares } from './declared-lengths.ts';
import { MOST_ERASED_FILES, MOST_MESSAGE_BYTES } from './limits.ts';
import { relayMessageSchema, requestSchema, type Bytes, type RelayMessage, type Request } from './messages.ts';

const MOST_FIELDS = 32;
// The longest list that a relay sends is that of a share's files.
const MOST_LISTED = 100_000;

const encoder = new Encoder({ ignoreUndefined: true });

function read<Message>(
  bytes: Uint8Array,
  schema: v.GenericSchema<unknown, Message>,
  longest: number,
): Message | undefined {
  if (!hasWhatItDeclares(bytes)) return undefined;
  // A decoder that has failed keeps what it had read, so each message gets its own.
  const decoder = new Decoder({ maxArrayLength: longest, maxMapLength: MOST_FIELDS, maxExtLength: 0 });
  try {
    const parsed = v.safeParse(schema, decoder.decode(bytes), { abortEarly: true });
    return parsed.success ? parsed.output : undefined;
  } catch {
    return undefined;
  }
}

export const writeMessage = (message: Request | RelayMessage): Bytes => encoder.encode(message);

/** Nothing if the bytes are no request. It never throws. */
export function readRequest(bytes: Uint8Array): Request | undefined {
  return bytes.length > MOST_MESSAGE_BYTES ? undefined : read(bytes, requestSchema, MOST_ERASED_FILES);
}

/** Nothing if the bytes are not a relay's message. It never throws. */
export const readRelayMessage = (bytes: Uint8Array): RelayMessage | undefined =>
  read(bytes, relayMessageSchema, MOST_LISTED);
