import type { Backend, FieldKind } from '../field/field-job.ts';
import type { Rect } from '../rect.ts';

/** Rows from the top. Glyphs are bright inside, and the background is 0. */
export interface AtlasPage {
  readonly pixels: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 4;
}

/** A glyph's ink box in its page's pixels, y down. The spread round it is its own too. Without ink it has no size. */
export interface AtlasGlyph extends Rect {
  readonly page: number;
}

export interface Atlas {
  readonly pages: readonly AtlasPage[];
  /** By glyph id. */
  readonly glyphs: ReadonlyMap<number, AtlasGlyph>;
  /** Pixels an em. Files from SDFontApple do not say. */
  readonly fontSize: number | undefined;
  /** Pixels from the edge to where the field saturates. */
  readonly spread: number;
  readonly field: FieldKind;
}

export interface GeneratedAtlas extends Atlas {
  readonly fontSize: number;
  /** The one that finished the job. */
  readonly backend: Backend;
  /** The share of the pages that the glyphs and their spreads cover. */
  readonly occupancy: number;
}

/** The glyphs do not fit the texture that was asked for. */
export class AtlasError extends Error {
  override readonly name = 'AtlasError';
}
