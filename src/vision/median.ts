/** Of an even number of values, the greater of the middle two. Of none, it is not a number. */
export const median = (values: readonly number[]): number =>
  Float64Array.from(values).sort()[values.length >> 1] ?? NaN;
