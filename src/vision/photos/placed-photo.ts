import type { DepthImage } from './depth-image.ts';
import type { Candidate } from './merit.ts';

/** A photo of a room, set in one frame with the notes and the other photos that it is lined up with. */
export interface PlacedPhoto extends Candidate {
  readonly id: string;
  readonly jpeg: Blob;
  readonly depth: DepthImage;
}
