import { twisted } from '../../space/angles.ts';
import { IDENTITY, type Pose } from '../../space/pose.ts';
import { DEGREE } from '../../space/vector.ts';

const MOST_TILT = 2 * DEGREE;

export interface Quirks {
  /** A small turn in the paper's own plane. */
  readonly tilt: Pose;
  readonly lean: number;
}

/** What keeps a wall of notes from looking ruled. The same id always gives the same. */
export function quirksOf(id: string): Quirks {
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return {
    tilt: twisted(IDENTITY, ((hash >>> 16) / 0x8000 - 1) * MOST_TILT),
    lean: (hash & 0xffff) / 0x8000 - 1,
  };
}
