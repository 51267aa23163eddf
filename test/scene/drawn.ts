// Notes as the scene has them, on a wall through the origin, and a phone that looks at them.
import { blankNote } from '../../src/scene/paper/drawn-note.ts';
import { IDENTITY, yawPose, type Pose } from '../../src/space/pose.ts';

let count = 0;

/** Its words are 2 cm to the em, so a phone can read them from 1.6 m. */
export function drawnAt(x: number, y: number, z = 0, changes = {}) {
  count++;
  const note = { id: `note-${count}`, text: 'milk', size: 1, createdAt: count, editedAt: count, ...changes };
  const drawn = blankNote({ note, pose: { ...IDENTITY, position: [x, y, z] } } as never, count);
  drawn.lettered = { ...drawn.lettered, fontSize: 0.02 };
  drawn.worldPose = drawn.shown.pose;
  return drawn;
}

export const viewFrom = (pose: Pose) => ({ pose, pixelsAtOneMeter: 600, width: 390, height: 780 });

export const facingWall = (meters: number, x = 0, y = 0) => viewFrom(yawPose(0, [x, y, meters]));
