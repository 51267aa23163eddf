import type { Room } from '../../notes/room.ts';
import { distance, type Vec3 } from '../../space/vector.ts';
import { warpPoint } from '../../space/warp.ts';
import type { Fix } from '../../vision/recognition/protocol.ts';
import type { WayContext } from '../ways/way.ts';

// Someone in a doorway must not be sent to and fro between two rooms.
const NEARER_METERS = 1.5;

const nearestOf = (spots: readonly Vec3[], eye: Vec3): number =>
  spots.reduce((least, spot) => Math.min(least, distance(spot, eye)), Infinity);

/** Another room that the camera has in view, if its notes are much nearer to `eye` than any of the open room's are. */
export function roomInView({ notebook, locator }: WayContext, fixes: readonly Fix[], eye: Vec3): Room | undefined {
  const shown = Array.from(locator.located.value.values(), ({ pose }) => pose.position);
  const metersToBeat = locator.visit.value.canAdjust.value ? nearestOf(shown, eye) - NEARER_METERS : Infinity;
  const others = fixes.flatMap(({ room: id, root, warp, isInView }) => {
    const room = notebook.rooms.value.find((each) => each.id === id);
    if (!room || !isInView || room === notebook.room.value) return [];
    const spots = locator.visitOf(room).frames.spotsOf(root);
    return [
      {
        room,
        meters: nearestOf(
          spots.map((spot) => warpPoint(warp, spot)),
          eye,
        ),
      },
    ];
  });
  return others.filter(({ meters }) => meters < metersToBeat).sort((a, b) => a.meters - b.meters)[0]?.room;
}

/** Whether the person has shown that they mean the open room: by choosing it, by tapping for it, or by starting anew in it. */
export function isOpenRoomMeant({ notebook, locator }: WayContext): boolean {
  const visit = locator.visit.value;
  const isTapping = (visit.finder.value?.answers.value.length ?? 0) > 0;
  const hasStartedAnew = !visit.canAdjust.value && locator.located.value.size > 0;
  return notebook.isChosenByHand || isTapping || hasStartedAnew;
}
