// The steps of a jagged edge would be taken for corners. Where two neighbouring pixels show different faces, this finds
// where between them the edge really is, and shares out their colours to match.
import type { ProjectedFace } from './project.ts';
import type { Coverage } from './rasterise.ts';

/** How many pixels a face goes on for from one of its pixels, in a direction. */
function reachOf({ edges }: ProjectedFace, column: number, row: number, right: number, down: number): number {
  let reach = Infinity;
  for (const { perColumn, perRow, first } of edges) {
    const fall = -(perColumn * right + perRow * down);
    if (fall > 0) reach = Math.min(reach, (perColumn * column + perRow * row + first) / fall);
  }
  return Math.max(0, reach);
}

function blended(a: number, b: number, shareOfB: number): number {
  const share = (256 * shareOfB) | 0;
  const redBlue = Math.imul(a & 0xff00ff, 256 - share) + Math.imul(b & 0xff00ff, share);
  const green = (a & 0xff00) * (256 - share) + (b & 0xff00) * share;
  return ((redBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
}

function smoothPair(coverage: Coverage, colours: Int32Array, column: number, row: number, right: number): void {
  const { width, faces, owners, nearness } = coverage;
  const down = 1 - right;
  const at = row * width + column;
  const next = at + right + down * width;
  if (owners[at] < 0 || owners[next] < 0) return;
  const firstEnds = reachOf(faces[owners[at]], column, row, right, down);
  const secondBegins = 1 - reachOf(faces[owners[next]], column + right, row + down, -right, -down);
  // Faces that pass through each other have no edge there.
  if (firstEnds > 1 && secondBegins < 0) return;
  const isFirstInFront = secondBegins < 0 || (firstEnds <= 1 && nearness[at] > nearness[next]);
  const edge = isFirstInFront ? firstEnds : secondBegins;
  if (edge < 0.5) colours[at] = blended(colours[at], colours[next], 0.5 - edge);
  else colours[next] = blended(colours[next], colours[at], edge - 0.5);
}

export function smoothEdges(coverage: Coverage, colours: Int32Array): void {
  const { width, height, owners } = coverage;
  for (let row = 0; row < height; row++) {
    const below = row + 1 < height ? width : 0;
    for (let column = 0; column < width; column++) {
      const at = row * width + column;
      if (column + 1 < width && owners[at] !== owners[at + 1]) smoothPair(coverage, colours, column, row, 1);
      if (owners[at] !== owners[at + below]) smoothPair(coverage, colours, column, row, 0);
    }
  }
}
