// Filling fresh memory with a camera's picture takes three times as long as filling memory that has been used before.
let spare: ArrayBuffer | undefined;

/** Room for a picture. It may hold an earlier one. */
export function takePixels(byteCount: number): Uint8ClampedArray<ArrayBuffer> {
  if (spare?.byteLength !== byteCount) return new Uint8ClampedArray(byteCount);
  const pixels = new Uint8ClampedArray(spare);
  spare = undefined;
  return pixels;
}

/** For a picture that nothing will read again. */
export function returnPixels(buffer: ArrayBuffer): void {
  spare = buffer;
}
