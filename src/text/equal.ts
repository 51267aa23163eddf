/** Plain objects and arrays by their contents, and anything else, such as a font, by identity. */
export function areEqual(a: unknown, b: unknown): boolean {
  const isPlain = (value: unknown): value is Record<string, unknown> =>
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype);
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => areEqual(a[key], b[key]));
}
