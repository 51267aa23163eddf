// The decoder makes each array at its declared length before it has read one item. So 96 kB of arrays, each inside the
// last and each declaring 1,000 items, would take 300 MB. This walks a message's headers before the decoder does.

/** By MessagePack's first byte: how many bytes of length follow it, and what that length counts. */
const PREFIXED: Record<number, readonly [width: number, counts: 'bytes' | 'items' | 'pairs']> = {
  0xc4: [1, 'bytes'],
  0xc5: [2, 'bytes'],
  0xc6: [4, 'bytes'],
  0xd9: [1, 'bytes'],
  0xda: [2, 'bytes'],
  0xdb: [4, 'bytes'],
  0xdc: [2, 'items'],
  0xdd: [4, 'items'],
  0xde: [2, 'pairs'],
  0xdf: [4, 'pairs'],
};
const FIRST_NUMBER = 0xca;
/** Of two floats, four unsigned integers and four signed ones, whose first bytes follow each other. */
const NUMBER_BYTES = [4, 8, 1, 2, 4, 8, 1, 2, 4, 8];

interface Header {
  /** What the value takes, apart from the values inside it. */
  readonly bytes: number;
  readonly items: number;
}

/** Nothing for an extension type, of which the protocol has none. */
function readHeader(message: Uint8Array, at: number): Header | undefined {
  const first = message[at] ?? 0;
  if (first < 0x80 || first >= 0xe0) return { bytes: 1, items: 0 };
  if (first < 0x90) return { bytes: 1, items: 2 * (first - 0x80) };
  if (first < 0xa0) return { bytes: 1, items: first - 0x90 };
  if (first < 0xc0) return { bytes: 1 + first - 0xa0, items: 0 };
  if (first < 0xc4) return { bytes: 1, items: 0 };
  const numberBytes = NUMBER_BYTES[first - FIRST_NUMBER];
  if (numberBytes) return { bytes: 1 + numberBytes, items: 0 };

  const prefixed = PREFIXED[first];
  if (!prefixed) return undefined;
  const [width, counts] = prefixed;
  const length = message.subarray(at + 1, at + 1 + width).reduce((sum, byte) => sum * 256 + byte, 0);
  if (counts === 'bytes') return { bytes: 1 + width + length, items: 0 };
  return { bytes: 1 + width, items: counts === 'pairs' ? 2 * length : length };
}

/** Whether the bytes are one MessagePack value, with every item that it declares. */
export function hasWhatItDeclares(message: Uint8Array): boolean {
  let at = 0;
  let owed = 1;
  while (owed > 0) {
    const header = at < message.length ? readHeader(message, at) : undefined;
    if (!header) return false;
    at += header.bytes;
    owed += header.items - 1;
  }
  return at === message.length;
}
