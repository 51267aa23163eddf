/** What a host may choose. The sizes of messages are the protocol's, and fixed. */
export interface Limits {
  readonly roomBytes: number;
  readonly roomFiles: number;
  readonly rooms: number;
  readonly sockets: number;
  readonly socketsPerAddress: number;
  readonly socketsPerRoom: number;
  /** Of one socket. */
  readonly requestsPerSecond: number;
  /** How many requests a socket may send at once, after a quiet spell. */
  readonly requestBurst: number;
  /** What may wait in memory for one socket: of its requests to be stored, and again of messages for it to read. */
  readonly bufferBytes: number;
  readonly helloMs: number;
  /** A socket that says nothing from one ping to the next is dead. */
  readonly pingMs: number;
}

export const DEFAULT_LIMITS: Limits = {
  roomBytes: 200_000_000,
  roomFiles: 10_000,
  rooms: 1000,
  sockets: 5000,
  // A household has one address, and each of its devices has a socket for each shared room.
  socketsPerAddress: 200,
  socketsPerRoom: 100,
  requestsPerSecond: 200,
  requestBurst: 1000,
  bufferBytes: 4_000_000,
  helloMs: 10_000,
  // Proxies cut a connection that has been silent for a minute.
  pingMs: 30_000,
};
