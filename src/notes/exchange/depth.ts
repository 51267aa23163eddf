import { unpackDepth } from '../../vision/photos/depth-image.ts';
import { ImportError } from './limits.ts';

/** Throws an `ImportError` unless the bytes are the depth that goes with a photo of a room. */
export function checkDepth(name: string, bytes: Uint8Array): void {
  if (!unpackDepth(bytes)) throw new ImportError(`${name} is damaged.`);
}
