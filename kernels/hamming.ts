const DESCRIPTOR_BYTES = 32;
const INDEX_BITS = 20;

/** Puts a candidate into a list that is sorted by distance, and drops the last. Returns the last one's distance now. */
function insert(list: i32, length: i32, distance: i32, index: i32): i32 {
  const entry = (distance << INDEX_BITS) | index;
  let at = list + 4 * (length - 1);
  while (at > list && load<i32>(at - 4) > entry) {
    store<i32>(at, load<i32>(at - 4));
    at -= 4;
  }
  store<i32>(at, entry);
  return load<i32>(list + 4 * (length - 1)) >> INDEX_BITS;
}

function clear(list: i32, length: i32, farthest: i32): void {
  for (let entry = 0; entry < length; entry++) store<i32>(list + 4 * entry, farthest << INDEX_BITS);
}

/** Offers a query's list the known descriptors from one index up to another. */
function scan(query: i32, known: i32, from: i32, to: i32, list: i32, length: i32): void {
  const first = load<u64>(query);
  const second = load<u64>(query, 8);
  const third = load<u64>(query, 16);
  const fourth = load<u64>(query, 24);
  let toBeat = load<i32>(list + 4 * (length - 1)) >> INDEX_BITS;
  for (let index = from; index < to; index++) {
    const at = known + DESCRIPTOR_BYTES * index;
    const front = popcnt(first ^ load<u64>(at)) + popcnt(second ^ load<u64>(at, 8));
    const back = popcnt(third ^ load<u64>(at, 16)) + popcnt(fourth ^ load<u64>(at, 24));
    const distance = i32(front + back);
    if (distance < toBeat) toBeat = insert(list, length, distance, index);
  }
}

/**
 * For each query, lists the `length` known descriptors that differ from it in the fewest bits, nearest first. An entry is
 * the distance times 2^20, plus the index. Where too few are nearer than `farthest`, the rest have that distance.
 */
export function findNearest(
  queries: i32,
  queryCount: i32,
  known: i32,
  knownCount: i32,
  farthest: i32,
  lists: i32,
  length: i32,
): void {
  for (let query = 0; query < queryCount; query++) {
    const list = lists + 4 * length * query;
    clear(list, length, farthest);
    scan(queries + DESCRIPTOR_BYTES * query, known, 0, knownCount, list, length);
  }
}

/**
 * As `findNearest`, for known descriptors that are sorted into bins. `binStarts` has the index at which each begins, and
 * then their count. Each query looks only in the `binCount` bins that its list in `binLists` names.
 */
export function findNearestInBins(
  queries: i32,
  queryCount: i32,
  known: i32,
  binStarts: i32,
  binLists: i32,
  binCount: i32,
  farthest: i32,
  lists: i32,
  length: i32,
): void {
  for (let query = 0; query < queryCount; query++) {
    const list = lists + 4 * length * query;
    clear(list, length, farthest);
    for (let rank = 0; rank < binCount; rank++) {
      const bin = load<i32>(binLists + 4 * (binCount * query + rank)) & ((1 << INDEX_BITS) - 1);
      const start = binStarts + 4 * bin;
      scan(queries + DESCRIPTOR_BYTES * query, known, load<i32>(start), load<i32>(start, 4), list, length);
    }
  }
}
