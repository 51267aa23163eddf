// The sizes that devices and relays agree on. What a host may choose, such as the bytes of a room, is the relay's.

/** Of anything that a device sends. More goes as a file, in parts. */
export const MOST_MESSAGE_BYTES = 96 * 1024;
/** An edit waits behind one part at most, which takes half a second on a line of 1 Mbit/s. */
export const PART_BYTES = 64 * 1024;
/** What sealing adds, with room to spare. */
export const MOST_SEALED_BYTES = PART_BYTES + 256;
/** 64 MB a file. */
export const MOST_PARTS = 1000;
export const MOST_FLEETING_BYTES = 1024;
/** Of one request to erase files. */
export const MOST_ERASED_FILES = 1000;
