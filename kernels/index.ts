// The camera recogniser's inner loops, in AssemblyScript, for WebAssembly's SIMD and bit counting.
// They keep no state and allocate nothing: the caller lays out the memory, from `firstFreeByte` on.
// src/vision/kernels.ts gives their types.
export { findPeaks, scoreCorners } from './corners';
export { describePatch } from './descriptor';
export { findNearest, findNearestInBins } from './hamming';
export { greyFromRgba, shrink, smooth } from './planes';

export function firstFreeByte(): i32 {
  return i32(__heap_base);
}
