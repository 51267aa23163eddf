import type { Rect } from '../rect.ts';

export const MOVE = 0;
export const LINE = 1;
export const QUADRATIC = 2;
export const CUBIC = 3;

/**
 * A glyph's closed contours in font units, y up, filled by the non-zero winding rule. Each verb is followed by the x
 * and y of its points: one for MOVE, and otherwise as many as the verb's value.
 */
export type GlyphPath = readonly number[];

/** One layer of a colour glyph. With no colour of its own it takes the text's. */
export interface ColorLayer {
  readonly glyphId: number;
  readonly color?: readonly [red: number, green: number, blue: number, alpha: number];
}

export const lengthOfVerb = (verb: number): number => (verb === MOVE ? 3 : 1 + 2 * verb);

const range = new Float64Array(4);

function include(axis: number, value: number): void {
  if (value < range[axis]!) range[axis] = value;
  if (value > range[axis + 2]!) range[axis + 2] = value;
}

/** Takes in where a cubic turns back along one axis. */
function includeTurns(axis: number, p0: number, p1: number, p2: number, p3: number): void {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0];
  // The form of the quadratic formula that holds as `a` goes to 0, which it does for a raised quadratic.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  for (const t of [q / a, c / q]) {
    const s = 1 - t;
    if (t > 0 && t < 1) include(axis, s * s * s * p0 + 3 * s * t * (s * p1 + t * p2) + t * t * t * p3);
  }
}

/** A contour of two straight lines, there and back, encloses nothing. Fonts use them to mark anchor points. */
function isHairline(path: GlyphPath, at: number): boolean {
  return path[at + 3] === LINE && path[at + 6] === LINE && (path[at + 9] ?? MOVE) === MOVE;
}

/** The tight box round the curves, from the glyph's origin and with y down. The font's own may take in control points. */
export function inkBoxOf(path: GlyphPath, scale: number): Rect {
  range[0] = range[1] = Infinity;
  range[2] = range[3] = -Infinity;
  for (let at = 0; at < path.length; at += lengthOfVerb(path[at]!)) {
    const verb = path[at]!;
    if (verb === MOVE) {
      if (isHairline(path, at)) at += 6;
      continue;
    }
    for (let axis = 0; axis < 2; axis++) {
      const from = path[at - 2 + axis]!;
      const to = path[at + 2 * verb - 1 + axis]!;
      include(axis, to);
      if (verb === LINE) continue;
      const first = path[at + 1 + axis]!;
      const last = path[at + 2 * verb - 3 + axis]!;
      if ((first - from) * (first - to) <= 0 && (last - from) * (last - to) <= 0) continue;
      if (verb === CUBIC) includeTurns(axis, from, first, last, to);
      else includeTurns(axis, from, (from + 2 * first) / 3, (to + 2 * first) / 3, to);
    }
  }
  const width = (range[2] - range[0]) * scale;
  const height = (range[3] - range[1]) * scale;
  return width > 0 && height > 0
    ? { x: range[0] * scale, y: -range[3] * scale, width, height }
    : { x: 0, y: 0, width: 0, height: 0 };
}
