import { Decoder, encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasWhatItDeclares } from '../../src/sharing/protocol/declared-lengths.ts';
import { MOST_MESSAGE_BYTES } from '../../src/sharing/protocol/limits.ts';
import { readRelayMessage, readRequest, writeMessage } from '../../src/sharing/protocol/wire.ts';
import { damaged, requests } from './arbitrary-requests.ts';

test('every request reads back as it was written', () =>
  fc.assert(
    fc.property(requests, (request) => {
      expect(readRequest(writeMessage(request))).toEqual(request);
    }),
    { numRuns: 300 },
  ));

test('a damaged request is refused, or else is a request that can be written again', () => {
  let accepted = 0;
  fc.assert(
    fc.property(damaged(requests), (bytes) => {
      const request = readRequest(bytes);
      if (!request) return;
      accepted++;
      expect(readRequest(writeMessage(request))).toEqual(request);
    }),
    { numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(20);
  expect(accepted).toBeLessThan(1500);
});

test('noise, and values of any other shape, are no message', () =>
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.jsonValue().map(encode)), (bytes) => {
      expect(readRequest(bytes)).toBeUndefined();
      expect(readRelayMessage(bytes)).toBeUndefined();
    }),
    { numRuns: 1000 },
  ));

test.each([-1, 0.5, 2 ** 53, NaN, '1', null])('%s is not the number of a record', (after) => {
  expect(readRequest(encode({ type: 'read', id: 1, body: { after } }))).toBeUndefined();
});

test('a request that is padded past the limit is refused', () => {
  const padded = (bytes) => encode({ type: 'ping', id: 1, body: {}, padding: new Uint8Array(bytes) });
  expect(readRequest(padded(MOST_MESSAGE_BYTES - 100))).toEqual({ type: 'ping', id: 1, body: {} });
  expect(readRequest(padded(MOST_MESSAGE_BYTES))).toBeUndefined();
});

test('arrays that declare more than the message holds never reach the decoder, which would allocate them', () => {
  const decode = vi.spyOn(Decoder.prototype, 'decode');
  onTestFinished(() => decode.mockRestore());
  const nested = Buffer.concat(Array(100).fill(Buffer.from([0xdc, 0x03, 0xe8])));
  expect(readRequest(nested)).toBeUndefined();
  expect(readRelayMessage(nested)).toBeUndefined();
  expect(decode).not.toHaveBeenCalled();
});

test('the walk over headers agrees with the encoder on where any value ends', () => {
  const long = [255, 256, 65_535, 65_536].flatMap((length) => [
    new Uint8Array(length),
    'x'.repeat(length),
    Array(length).fill(1),
    Object.fromEntries(Array.from({ length }, (_, key) => [key, true])),
  ]);
  const numbers = [200, 60_000, 2 ** 31, 2 ** 40, -5, -100, -30_000, -(2 ** 30), -(2 ** 40), 0.5];
  fc.assert(
    fc.property(fc.jsonValue(), fc.boolean(), (value, forceFloat32) => {
      const bytes = encode(value, { forceFloat32 });
      expect([bytes, bytes.subarray(0, -1), Uint8Array.from([...bytes, 0])].map(hasWhatItDeclares)).toEqual([
        true,
        false,
        false,
      ]);
    }),
    { numRuns: 300, examples: [...long, numbers].map((value) => [value as fc.JsonValue, false]) },
  );
});
