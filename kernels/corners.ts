// Shi and Tomasi's corners: the smaller eigenvalue of the gradients' products, summed over 5 by 5 pixels.

// The products of this many rows are kept at a time, so that they stay in the processor's cache.
const RING_ROWS = 8;
// xx, xy and yy.
const PRODUCTS = 3;

/** The sum of five vectors, weighted 1 2 2 2 1. */
function windowSum(first: v128, second: v128, third: v128, fourth: v128, fifth: v128): v128 {
  const inner = f32x4.add(f32x4.add(second, third), fourth);
  return f32x4.add(f32x4.add(first, fifth), f32x4.add(inner, inner));
}

function sumAcross(at: i32): v128 {
  return windowSum(v128.load(at - 8), v128.load(at - 4), v128.load(at), v128.load(at + 4), v128.load(at + 8));
}

function multiplyGradients(row: i32, rowBytes: i32, products: i32, productBytes: i32): void {
  for (let at = 0; at < rowBytes; at += 16) {
    const across = f32x4.sub(v128.load(row + at + 4), v128.load(row + at - 4));
    const down = f32x4.sub(v128.load(row + at + rowBytes), v128.load(row + at - rowBytes));
    v128.store(products + at, f32x4.mul(across, across));
    v128.store(products + productBytes + at, f32x4.mul(across, down));
    v128.store(products + 2 * productBytes + at, f32x4.mul(down, down));
  }
}

function sumDown(ring: i32, slotBytes: i32, y: i32, sums: i32): void {
  const first = ring + slotBytes * ((y - 2) % RING_ROWS);
  const second = ring + slotBytes * ((y - 1) % RING_ROWS);
  const third = ring + slotBytes * (y % RING_ROWS);
  const fourth = ring + slotBytes * ((y + 1) % RING_ROWS);
  const fifth = ring + slotBytes * ((y + 2) % RING_ROWS);
  for (let at = 0; at < slotBytes; at += 16) {
    const sum = windowSum(
      v128.load(first + at),
      v128.load(second + at),
      v128.load(third + at),
      v128.load(fourth + at),
      v128.load(fifth + at),
    );
    v128.store(sums + at, sum);
  }
}

function smallerEigenvalues(sums: i32, productBytes: i32, scores: i32, rowBytes: i32): void {
  // Takes out the window's weight of 64, the two pixels that each gradient spans, squared, and the formula's 2.
  const unit = f32x4.splat(1.0 / 512);
  for (let at = 0; at < rowBytes; at += 16) {
    const xx = sumAcross(sums + at);
    const xy = sumAcross(sums + productBytes + at);
    const yy = sumAcross(sums + 2 * productBytes + at);
    const gap = f32x4.sub(xx, yy);
    const twiceXy = f32x4.add(xy, xy);
    const root = f32x4.sqrt(f32x4.add(f32x4.mul(gap, gap), f32x4.mul(twiceXy, twiceXy)));
    v128.store(scores + at, f32x4.mul(f32x4.sub(f32x4.add(xx, yy), root), unit));
  }
}

/**
 * Scores each pixel but the outer four by the squared slope, in grey levels a pixel, in its flattest direction.
 * `ring` is scratch space for 27 rows, each padded to a whole number of vectors.
 */
export function scoreCorners(plane: i32, width: i32, height: i32, scores: i32, ring: i32): void {
  const rowBytes = 4 * width;
  const productBytes = (rowBytes + 15) & ~15;
  const slotBytes = PRODUCTS * productBytes;
  const sums = ring + RING_ROWS * slotBytes;
  for (let y = 1; y < height - 1; y++) {
    multiplyGradients(plane + rowBytes * y, rowBytes, ring + slotBytes * (y % RING_ROWS), productBytes);
    if (y < 5) continue;
    sumDown(ring, slotBytes, y - 2, sums);
    smallerEigenvalues(sums, productBytes, scores + rowBytes * (y - 2), rowBytes);
  }
}

function greatestOfThree(at: i32): v128 {
  return f32x4.pmax(f32x4.pmax(v128.load(at - 4), v128.load(at)), v128.load(at + 4));
}

/** How far from a peak's pixel the top of the parabola through it and its two neighbours is. */
function offsetOfTop(at: i32, neighbourBytes: i32): f32 {
  const before = load<f32>(at - neighbourBytes);
  const after = load<f32>(at + neighbourBytes);
  return (before - after) / (2 * (before + after - 2 * load<f32>(at)));
}

/**
 * Writes x, y and score for each pixel that scores more than `least` and than all its neighbours, and returns how many
 * there are. No two are adjacent, so `peaks` needs room for a quarter of the pixels. A pixel's middle is at a half.
 */
export function findPeaks(scores: i32, width: i32, height: i32, margin: i32, least: f32, peaks: i32): i32 {
  const rowBytes = 4 * width;
  let count = 0;
  for (let y = margin; y < height - margin; y++) {
    for (let x = margin; x + 4 <= width - margin; x += 4) {
      const at = scores + 4 * (y * width + x);
      const beside = f32x4.pmax(v128.load(at - 4), v128.load(at + 4));
      const aboveOrBelow = f32x4.pmax(greatestOfThree(at - rowBytes), greatestOfThree(at + rowBytes));
      const toBeat = f32x4.pmax(f32x4.pmax(beside, aboveOrBelow), f32x4.splat(least));
      for (let lanes = i32x4.bitmask(f32x4.gt(v128.load(at), toBeat)); lanes !== 0; lanes &= lanes - 1) {
        const lane = ctz(lanes);
        const peak = peaks + 12 * count;
        store<f32>(peak, f32(x + lane) + 0.5 + offsetOfTop(at + 4 * lane, 4));
        store<f32>(peak, f32(y) + 0.5 + offsetOfTop(at + 4 * lane, rowBytes), 4);
        store<f32>(peak, load<f32>(at + 4 * lane), 8);
        count++;
      }
    }
  }
  return count;
}
