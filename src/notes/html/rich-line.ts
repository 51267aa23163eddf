import type { Look } from '../markdown/span.ts';

/** Words that all have one look. */
export interface Run {
  readonly text: string;
  readonly look: Look;
}

/** A line that has been read from HTML, before any marks are put round its words. */
export interface RichLine {
  /** As it would be typed, with its indent: `# `, `  - ` or `1. `. Empty for a plain line. */
  readonly mark: string;
  readonly runs: readonly Run[];
}
