// Describes a patch by histograms of its gradients, as SIFT does: 4 by 4 cells of 8 directions. Each of the 128 sums
// becomes two bits, "not weak" and "strong", so that the Hamming distance of two descriptors adds up how far they differ.
// What is learned of a room holds these bits. Any change here needs a new version of its format.

const GRADIENTS = 16;
const SAMPLES = GRADIENTS + 2;
const CELLS = 4;
const SUMS = 8 * CELLS * CELLS;
// The outermost gradients spill into a cell beyond each edge, which is then left out.
const PADDED_CELLS = CELLS + 2;
// Two vectors: the four directions along the axes, and the four diagonals.
const CELL_BYTES = 32;
const CELL_ROW_BYTES = PADDED_CELLS * CELL_BYTES;
// As shares of the mean. Each takes about a third of the sums.
const WEAK: f32 = 0.65;
const STRONG: f32 = 1.25;

const patch = i32(memory.data(4 * SAMPLES * SAMPLES, 16));
const rowOfCells = i32(memory.data(CELL_ROW_BYTES, 16));
const cells = i32(memory.data(PADDED_CELLS * CELL_ROW_BYTES, 16));

/** Bilinear, with a pixel's middle at a whole number. Beyond the edge, the picture is taken to go on as it ends. */
function sample(plane: i32, width: i32, height: i32, x: f32, y: f32): f32 {
  const lastX = f32(width - 3);
  const lastY = f32(height - 2);
  const insideX = x < 1 ? f32(1) : x > lastX ? lastX : x;
  const insideY = y < 0 ? f32(0) : y > lastY ? lastY : y;
  const column = i32(insideX);
  const row = i32(insideY);
  const at = plane + 4 * (row * width + column);
  const above = v128.load64_zero(at);
  const rise = f32x4.sub(v128.load64_zero(at + 4 * width), above);
  const pair = f32x4.add(above, f32x4.mul(rise, f32x4.splat(insideY - f32(row))));
  const left = f32x4.extract_lane(pair, 0);
  return left + (f32x4.extract_lane(pair, 1) - left) * (insideX - f32(column));
}

function addTo(at: i32, values: v128, share: f32): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(values, f32x4.splat(share))));
}

/** The padded cell before a gradient's column or row. */
function cellBefore(index: i32): i32 {
  return (index + 2) >> 2;
}

/** How much of a gradient goes to the cell after it. */
function shareAfter(index: i32): f32 {
  return f32((index + 2) & 3) * 0.25 + 0.125;
}

/** Splits each gradient of a row between the axis and the diagonal on either side of it, and between two cells. */
function sumRow(row: i32): void {
  const zero = f32x4.splat(0);
  memory.fill(rowOfCells, 0, CELL_ROW_BYTES);
  for (let column = 0; column < GRADIENTS; column++) {
    const at = patch + 4 * ((row + 1) * SAMPLES + column + 1);
    const across = f32x4.splat(load<f32>(at + 4) - load<f32>(at - 4));
    const down = f32x4.splat(load<f32>(at + 4 * SAMPLES) - load<f32>(at - 4 * SAMPLES));
    // The gradient's part along each of the four directions, and along the next one clockwise.
    const along = f32x4.add(f32x4.mul(across, f32x4(1, 0, -1, 0)), f32x4.mul(down, f32x4(0, 1, 0, -1)));
    const aside = f32x4.shuffle(along, along, 1, 2, 3, 0);
    const axes = f32x4.pmax(f32x4.sub(along, f32x4.abs(aside)), zero);
    const diagonals = f32x4.mul(f32x4.pmax(f32x4.pmin(along, aside), zero), f32x4.splat(Mathf.SQRT2));
    const cell = rowOfCells + CELL_BYTES * cellBefore(column);
    const share = shareAfter(column);
    addTo(cell, axes, 1 - share);
    addTo(cell + 16, diagonals, 1 - share);
    addTo(cell + CELL_BYTES, axes, share);
    addTo(cell + CELL_BYTES + 16, diagonals, share);
  }
}

function sumCells(): void {
  memory.fill(cells, 0, PADDED_CELLS * CELL_ROW_BYTES);
  for (let row = 0; row < GRADIENTS; row++) {
    sumRow(row);
    const above = cells + CELL_ROW_BYTES * cellBefore(row);
    const share = shareAfter(row);
    for (let at = CELL_BYTES; at < CELL_ROW_BYTES - CELL_BYTES; at += 16) {
      addTo(above + at, v128.load(rowOfCells + at), 1 - share);
      addTo(above + CELL_ROW_BYTES + at, v128.load(rowOfCells + at), share);
    }
  }
}

function addressOfCell(cell: i32): i32 {
  return cells + CELL_ROW_BYTES * (1 + cell / CELLS) + CELL_BYTES * (1 + (cell % CELLS));
}

/** Takes each sum's square root, so that one bright edge does not drown the rest. Returns their mean. */
function takeRoots(): f32 {
  let total = f32x4.splat(0);
  for (let half = 0; half < 2 * CELLS * CELLS; half++) {
    const at = addressOfCell(half >> 1) + 16 * (half & 1);
    const roots = f32x4.sqrt(v128.load(at));
    v128.store(at, roots);
    total = f32x4.add(total, roots);
  }
  const pairs = f32x4.add(total, f32x4.shuffle(total, total, 2, 3, 0, 1));
  return (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) / f32(SUMS);
}

function bitsAbove(at: i32, limit: f32): i32 {
  return i32x4.bitmask(f32x4.gt(v128.load(at), f32x4.splat(limit)));
}

/**
 * Writes the 32 bytes for the patch round (x, y), where a pixel's middle is at a half. One sample's step towards the
 * patch's right is (rightX, rightY), and towards its bottom (downX, downY).
 */
export function describePatch(
  plane: i32,
  width: i32,
  height: i32,
  x: f32,
  y: f32,
  rightX: f32,
  rightY: f32,
  downX: f32,
  downY: f32,
  descriptor: i32,
): void {
  const half = f32(SAMPLES - 1) / 2;
  for (let row = 0; row < SAMPLES; row++) {
    const rowX = x - 0.5 + (f32(row) - half) * downX - half * rightX;
    const rowY = y - 0.5 + (f32(row) - half) * downY - half * rightY;
    for (let column = 0; column < SAMPLES; column++) {
      const grey = sample(plane, width, height, rowX + f32(column) * rightX, rowY + f32(column) * rightY);
      store<f32>(patch + 4 * (row * SAMPLES + column), grey);
    }
  }
  sumCells();
  const mean = takeRoots();
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const axes = addressOfCell(cell);
    const diagonals = axes + 16;
    store<u8>(descriptor + 2 * cell, bitsAbove(axes, WEAK * mean) | (bitsAbove(diagonals, WEAK * mean) << 4));
    store<u8>(descriptor + 2 * cell, bitsAbove(axes, STRONG * mean) | (bitsAbove(diagonals, STRONG * mean) << 4), 1);
  }
}
