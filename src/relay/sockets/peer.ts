import type { WebSocket } from 'ws';
import { randomName } from '../../sharing/protocol/bytes.ts';
import type { Refusal, RelayMessage } from '../../sharing/protocol/messages.ts';
import { writeMessage } from '../../sharing/protocol/wire.ts';

// A device that never answers the closing handshake would hold its socket for half a minute.
const CLOSING_MS = 2000;

/** The relay's end of one socket. It bounds what waits to be sent, and notices a device that has gone. */
export class Peer {
  /** Others know it by this. */
  readonly name = randomName();
  readonly #socket: WebSocket;
  readonly #bufferBytes: number;
  #wasHeard = true;

  constructor(socket: WebSocket, bufferBytes: number) {
    this.#socket = socket;
    this.#bufferBytes = bufferBytes;
    const hear = (): void => {
      this.#wasHeard = true;
    };
    socket.on('message', hear);
    socket.on('pong', hear);
    // `ws` has queued a pong, which a device that never reads would let pile up.
    socket.on('ping', () => this.#dropIfBehind());
    // `ws` closes the socket by itself after a bad frame, or one that is too large.
    socket.on('error', () => {});
  }

  get isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  send(message: RelayMessage): void {
    this.sendBytes(writeMessage(message));
  }

  /** For a message that is encoded once, for many sockets. */
  sendBytes(bytes: Uint8Array): void {
    this.#dropIfBehind();
    if (this.isOpen) this.#socket.send(bytes);
  }

  /** Tells the device why, and closes. */
  dismiss(why: Refusal): void {
    this.send({ type: 'refused', why });
    this.close();
  }

  close(): void {
    if (!this.isOpen) return;
    this.#socket.close(1000);
    const timer = setTimeout(() => this.#socket.terminate(), CLOSING_MS);
    this.#socket.once('close', () => clearTimeout(timer));
  }

  /** Drops the socket if nothing has come since the last call. A browser answers pings by itself, also when idle. */
  ping(): void {
    if (!this.#wasHeard) this.#socket.terminate();
    else if (this.isOpen) this.#socket.ping();
    this.#wasHeard = false;
  }

  /** It loses nothing: once it has connected again, it reads the log at its own pace. */
  #dropIfBehind(): void {
    if (this.#socket.bufferedAmount > this.#bufferBytes) this.#socket.terminate();
  }
}
