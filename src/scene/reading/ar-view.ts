import type { DriftMap } from '../../space/drift.ts';
import type { Projection } from '../../space/lens.ts';
import { compose, invert, type Pose } from '../../space/pose.ts';
import { ORIGIN, length } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import type { View } from '../paper/drawn-note.ts';

// A headset has no CSS pixels. At this many, a label is as large to the eye as on a phone.
const HEADSET_PIXELS_AT_ONE_METER = 800;
// Its eyes are beside the viewer's pose, and its displays may be turned outwards.
const HEADSET_SLACK = { meters: 0.05, radians: 0.2 };
const NO_SLACK = { meters: 0, radians: 0 };

type Slack = NonNullable<View['slack']>;

/** The most by which any pin's drift puts the viewer elsewhere than the drift at the origin does. */
function slackForDrift(viewer: Pose, drift: DriftMap): Slack {
  const visitFromViewer = compose(invert(drift.sessionFromVisit(ORIGIN)), viewer);
  const viewerFromSession = invert(viewer);
  let meters = 0;
  let radians = 0;
  for (const { sessionFromVisit } of drift.pins) {
    if (!sessionFromVisit) continue;
    const { position, orientation } = compose(viewerFromSession, compose(sessionFromVisit, visitFromViewer));
    meters = Math.max(meters, length(position));
    radians = Math.max(radians, 2 * Math.hypot(orientation[0], orientation[1], orientation[2]));
  }
  return { meters, radians };
}

/** The view that notes are drawn for in AR. A headset has no `screenHeightPx`, and no `controls` on its screen. */
export function viewInAr(
  viewer: Pose,
  projection: Projection,
  drift: DriftMap,
  screenHeightPx?: number,
  controls: readonly Rect[] = [],
): View {
  const pixelsAtOneMeter = screenHeightPx ? (projection[5]! * screenHeightPx) / 2 : HEADSET_PIXELS_AT_ONE_METER;
  const forDevice = screenHeightPx ? NO_SLACK : HEADSET_SLACK;
  const forDrift = slackForDrift(viewer, drift);
  // A lens may be off centre. The view is then the part of the screen that is even about it, so that no label is cut.
  const offCentreRadians = 2 * Math.hypot(projection[8]! / projection[0]!, projection[9]! / projection[5]!);
  const lensXPx = (-pixelsAtOneMeter * projection[8]!) / projection[0]!;
  const lensYPx = (pixelsAtOneMeter * projection[9]!) / projection[5]!;
  return {
    pose: viewer,
    pixelsAtOneMeter,
    width: (2 * pixelsAtOneMeter * (1 - Math.abs(projection[8]!))) / projection[0]!,
    height: (2 * pixelsAtOneMeter * (1 - Math.abs(projection[9]!))) / projection[5]!,
    labelsBacks: true,
    controls: controls.map(({ x, y, width, height }) => ({ x: x - lensXPx, y: y - lensYPx, width, height })),
    slack: {
      meters: forDevice.meters + forDrift.meters,
      radians: forDevice.radians + forDrift.radians + offCentreRadians,
    },
  };
}
