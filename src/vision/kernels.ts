const PAGE_BYTES = 65536;

/** A place in the kernels' memory, in bytes. */
export type Address = number;

/** The functions of `kernels/`, where each is explained. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  firstFreeByte(): Address;
  greyFromRgba(rgba: Address, grey: Address, pixelCount: number): void;
  smooth(plane: Address, scratch: Address, width: number, height: number): void;
  shrink(
    from: Address,
    fromWidth: number,
    to: Address,
    width: number,
    height: number,
    step: number,
    row: Address,
  ): void;
  scoreCorners(plane: Address, width: number, height: number, scores: Address, ring: Address): void;
  findPeaks(scores: Address, width: number, height: number, margin: number, least: number, peaks: Address): number;
  describePatch(
    plane: Address,
    width: number,
    height: number,
    x: number,
    y: number,
    rightX: number,
    rightY: number,
    downX: number,
    downY: number,
    descriptor: Address,
  ): void;
  findNearest(
    queries: Address,
    queryCount: number,
    known: Address,
    knownCount: number,
    farthest: number,
    lists: Address,
    length: number,
  ): void;
  findNearestInBins(
    queries: Address,
    queryCount: number,
    known: Address,
    binStarts: Address,
    binLists: Address,
    binCount: number,
    farthest: number,
    lists: Address,
    length: number,
  ): void;
}

/** The compiled inner loops, and their memory, which is all scratch space: each job lays it out anew. */
export class Kernels {
  readonly run: Exports;
  #free: Address = 0;

  /** Throws if the browser cannot run WebAssembly with SIMD. */
  constructor(wasm: BufferSource) {
    this.run = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports as unknown as Exports;
  }

  /** A view of it lasts only until the next `reserve`. */
  get buffer(): ArrayBuffer {
    return this.run.memory.buffer;
  }

  /** Gives up all that has been reserved. */
  beginJob(): void {
    this.#free = this.run.firstFreeByte();
  }

  /** The bytes hold whatever the last job left in them. */
  reserve(byteCount: number): Address {
    const address = 16 * Math.ceil(this.#free / 16);
    this.#free = address + byteCount;
    const lacking = this.#free - this.buffer.byteLength;
    if (lacking > 0) this.run.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return address;
  }

  copyIn({ buffer, byteOffset, byteLength }: ArrayBufferView): Address {
    const address = this.reserve(byteLength);
    new Uint8Array(this.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }
}
