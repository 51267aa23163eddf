import fc from 'fast-check';
import type { Request } from '../../src/sharing/protocol/messages.ts';
import { writeMessage } from '../../src/sharing/protocol/wire.ts';

const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const count = fc.oneof(fc.nat(5), fc.maxSafeNat());
const name = fc.constantFrom('0', 'a', 'f').map((digit) => digit.repeat(32));
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const sealed = fc.uint8Array();
const signature = bytes(64);

const BODIES = {
  hello: {
    version: count,
    writerKey: bytes(32),
    pass: bytes(32),
    proof: maybe(signature),
    cursor: maybe(fc.record({ epoch: name, number: count, signature })),
    create: maybe(fc.record({ token: maybe(fc.string()), permit: maybe(bytes(32)) })),
  },
  read: { after: count },
  append: { record: fc.record({ covers: maybe(count), file: maybe(name), sealed, signature }) },
  listFiles: {},
  putPart: {
    part: fc.record({ file: name, index: fc.nat(1), partCount: fc.constantFrom(2, 1000), sealed, signature }),
    holds: maybe(fc.constantFrom('record', 'snapshot')),
  },
  getPart: { file: name, index: count },
  eraseFiles: { files: fc.array(name) },
  end: { why: fc.constantFrom('stopped', 'withdrawn', 'renewed'), successor: maybe(name) },
  fleeting: { sealed },
  ping: {},
};

/** Well formed, with random keys and signatures. */
export const requests = fc.oneof(
  ...Object.entries(BODIES).map(([type, body]) =>
    fc.record({ type: fc.constant(type), id: count, body: fc.record(body) }),
  ),
) as fc.Arbitrary<Request>;

/** Their bytes, with a few changed, dropped or put in. */
export function damaged(sound: fc.Arbitrary<Request>) {
  const splices = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(fc.nat(255), { maxLength: 1 })), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.tuple(sound, splices).map(([request, changes]) => {
    const message = [...writeMessage(request)];
    for (const [at, dropped, added] of changes) message.splice(at % message.length, dropped, ...added);
    return Uint8Array.from(message);
  });
}
