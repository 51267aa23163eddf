// What is learned of one room, as the bytes that are stored and exported. docs/formats.md describes them.
import { clamp, type Vec3 } from '../../space/vector.ts';
import { DESCRIPTOR_BYTES, descriptorAt } from '../features/descriptors.ts';
import type { LearnedView, Point } from './point.ts';

const MAGIC = 0x4d524e48;
const VERSION = 2;
const HEADER_BYTES = 8;
const VIEW_HEADER_BYTES = 24;
const ID_AT = 20;
const FACT_BYTES = 16;
/** The most that is kept of one room. */
export const MOST_BYTES = 2_000_000;
export const POINT_BYTES = DESCRIPTOR_BYTES + FACT_BYTES;

// A point's facts are 16-bit integers, in these units.
const RAY_UNIT = 1 / 32767;
const NEARNESS_UNIT = 1 / 8000;
const GRAIN_UNIT = 1e-5;
const CONTRAST_UNIT = 1e-3;
const MOST_CONTRAST = 2 ** 14 - 1;

/** A view whose points have not been unpacked. Its arrays are windows on the stored bytes. */
export interface PackedView {
  readonly id: number;
  readonly frame: string;
  readonly tieErrorMeters: number;
  readonly eye: Vec3;
  readonly descriptors: Uint8Array;
  readonly facts: DataView;
}

/** Says why stored bytes cannot be used. */
export class MemoryError extends Error {
  override readonly name = 'MemoryError';
}

const padded = (byteCount: number): number => 4 * Math.ceil(byteCount / 4);
const encodeFrame = (frame: string): Uint8Array => new TextEncoder().encode(frame);

/** What a view takes besides its points. */
export const viewBytes = (frame: string): number => VIEW_HEADER_BYTES + padded(encodeFrame(frame).length);

function writeFacts(data: DataView, at: number, point: Point): void {
  const facts = [
    ...point.ray.map((part) => part / RAY_UNIT),
    point.nearness / NEARNESS_UNIT,
    Math.max(1, point.nearnessError / NEARNESS_UNIT),
    point.grainRadians / GRAIN_UNIT,
    point.standing,
    2 * Math.min(MOST_CONTRAST, Math.round(point.contrast / CONTRAST_UNIT)) + Number(point.isDoubted),
  ];
  for (const [index, fact] of facts.entries())
    data.setInt16(at + 2 * index, clamp(Math.round(fact), -32767, 32767), true);
}

/** Views without points are left out. */
export function writeMemory(allViews: readonly LearnedView[]): Uint8Array<ArrayBuffer> {
  const views = allViews.filter(({ points }) => points.length > 0);
  const size = views.reduce(
    (sum, { frame, points }) => sum + viewBytes(frame) + POINT_BYTES * points.length,
    HEADER_BYTES,
  );
  const bytes = new Uint8Array(size);
  const data = new DataView(bytes.buffer);
  data.setUint32(0, MAGIC, true);
  data.setUint32(4, VERSION, true);
  let at = HEADER_BYTES;
  for (const { id, frame, tieErrorMeters, points } of views) {
    const name = encodeFrame(frame);
    data.setUint16(at, points.length, true);
    data.setUint16(at + 2, name.length, true);
    for (const [index, value] of [...points[0]!.eye, tieErrorMeters].entries())
      data.setFloat32(at + 4 + 4 * index, value, true);
    data.setUint32(at + ID_AT, id, true);
    bytes.set(name, at + VIEW_HEADER_BYTES);
    const descriptorsAt = at + viewBytes(frame);
    const factsAt = descriptorsAt + DESCRIPTOR_BYTES * points.length;
    for (const [index, point] of points.entries()) {
      bytes.set(point.descriptor, descriptorsAt + DESCRIPTOR_BYTES * index);
      writeFacts(data, factsAt + FACT_BYTES * index, point);
    }
    at = factsAt + FACT_BYTES * points.length;
  }
  return bytes;
}

function checkHeader(data: DataView): void {
  if (data.byteLength < HEADER_BYTES || data.getUint32(0, true) !== MAGIC)
    throw new MemoryError('It is not a learned room.');
  const version = data.getUint32(4, true);
  if (version !== VERSION) throw new MemoryError(`It has version ${version}, and this app reads version ${VERSION}.`);
  if (data.byteLength > MOST_BYTES) throw new MemoryError('It is larger than a learned room can be.');
}

/** Splits stored bytes into views. Throws a `MemoryError` if they are damaged, or of another version. */
export function readMemory(stored: Uint8Array): PackedView[] {
  // A copy starts on a whole word, as descriptors must.
  const bytes = stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored);
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkHeader(data);
  const views: PackedView[] = [];
  let at = HEADER_BYTES;
  while (at < bytes.length) {
    if (at + VIEW_HEADER_BYTES > bytes.length) throw new MemoryError('It is cut short.');
    const count = data.getUint16(at, true);
    const nameAt = at + VIEW_HEADER_BYTES;
    const nameBytes = data.getUint16(at + 2, true);
    const floatAt = (index: number): number => data.getFloat32(at + 4 + 4 * index, true);
    const eye: Vec3 = [floatAt(0), floatAt(1), floatAt(2)];
    const tieErrorMeters = floatAt(3);
    const id = data.getUint32(at + ID_AT, true);
    const descriptorsAt = nameAt + padded(nameBytes);
    const factsAt = descriptorsAt + DESCRIPTOR_BYTES * count;
    at = factsAt + FACT_BYTES * count;
    if (at > bytes.length) throw new MemoryError('It is cut short.');
    if (![...eye, tieErrorMeters].every(Number.isFinite)) throw new MemoryError('One of its views is nowhere.');
    views.push({
      id,
      frame: new TextDecoder().decode(bytes.subarray(nameAt, nameAt + nameBytes)),
      tieErrorMeters,
      eye,
      descriptors: bytes.subarray(descriptorsAt, factsAt),
      facts: new DataView(bytes.buffer, bytes.byteOffset + factsAt, at - factsAt),
    });
  }
  return views;
}

export function unpackView({ id, frame, tieErrorMeters, eye, descriptors, facts }: PackedView): LearnedView {
  const points = Array.from({ length: facts.byteLength / FACT_BYTES }, (_, index): Point => {
    const fact = (column: number): number => facts.getInt16(FACT_BYTES * index + 2 * column, true);
    return {
      eye,
      ray: [fact(0) * RAY_UNIT, fact(1) * RAY_UNIT, fact(2) * RAY_UNIT],
      nearness: Math.max(0, fact(3)) * NEARNESS_UNIT,
      nearnessError: Math.max(1, fact(4)) * NEARNESS_UNIT,
      grainRadians: Math.max(1, fact(5)) * GRAIN_UNIT,
      descriptor: descriptorAt(descriptors, index),
      standing: fact(6),
      contrast: Math.max(0, fact(7) >> 1) * CONTRAST_UNIT,
      isDoubted: (fact(7) & 1) === 1,
    };
  });
  return { id, frame, tieErrorMeters, points };
}
