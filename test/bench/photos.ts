// How far from the real spot a click in a photo lands: npm run bench photos [FOLDER]
import { basename } from 'node:path';
import { HitTrail } from '../../src/commands/photos/hit-trail.ts';
import { poseOnSurface } from '../../src/space/surface.ts';
import { distance, normalize, subtract } from '../../src/space/vector.ts';
import { warpPoint } from '../../src/space/warp.ts';
import { coarseDepth } from '../../src/vision/photos/coarse-depth.ts';
import { metersIn } from '../../src/vision/photos/depth-image.ts';
import { surfaceAlong, surfaceAt } from '../../src/vision/photos/surface-in-photo.ts';
import { Vantage, lensOf } from '../../src/vision/photos/vantage.ts';
import { depthAt } from '../../src/vision/shot.ts';
import { CameraVisit, learn } from '../drivers/camera-visit.ts';
import { biasedDepth, film, roughDepth, shotOf, withoutDepth, type Frame } from '../drivers/footage.ts';
import { seeded } from '../drivers/geometry.ts';
import { furnishRoom, walkRound } from '../drivers/rooms/index.ts';
import { percentile } from '../drivers/simulated-visit.ts';
import { trialsOfRecording, type Trial } from './recognise/accuracy.ts';
import { readFootage } from './recognise/read-footage.ts';

const CLICKS_A_PHOTO = 40;
const FRAMES_APART = 8;
// Nobody leaves a note on something that is a few pixels across.
const FARTHEST_METERS = 3;
// The middle of the screen has been over the room for this many frames before a photo is taken.
const AIMED_FRAMES = 25;

const STARTS_APART = 45;
const READING_METERS = 2;
const SETTLING_FRAMES = 20;

const CONDITIONS = {
  'Depth as recorded': (frame: Frame) => frame,
  'Depth 5% rough': roughDepth,
  'Depth 5% too far': biasedDepth,
  'No depth': withoutDepth,
};

function sensedIn(frame: Frame) {
  const { pose, projection, depth } = shotOf(frame);
  return new Vantage(pose, lensOf(projection), (x, y) => (depth ? depthAt(depth, x, y) : 0));
}

function photoOf(frame: Frame, hits) {
  const sensed = sensedIn(frame);
  const depth = coarseDepth(sensed, { planes: [], hits });
  return { depth, vantage: new Vantage(sensed.pose, sensed.lens, (x, y) => metersIn(depth, x, y)) } as never;
}

/** What hit tests would have told by then, taken from the true depth. */
function hitsBefore(frames: Frame[], index: number) {
  const trail = new HitTrail();
  for (const frame of frames.slice(Math.max(0, index - AIMED_FRAMES), index + 1)) {
    const hit = surfaceAt(photoOf(frame, []), { x: 0.5, y: 0.5 });
    if (hit) trail.add(poseOnSurface(hit, frame.pose));
  }
  return trail.hits;
}

/** The real point under each click, and what the photo makes of it, if anything. */
function clicksIn(frames: Frame[], spoil: (frame: Frame) => Frame) {
  const random = seeded(1);
  const clicks = [];
  for (let index = 0; index < frames.length; index += FRAMES_APART) {
    const truth = sensedIn(frames[index]);
    const photo = photoOf(spoil(frames[index]), hitsBefore(frames, index));
    for (let click = 0; click < CLICKS_A_PHOTO; click++) {
      const spot = { x: random.between(0.05, 0.95), y: random.between(0.05, 0.95) };
      const meters = truth.metersAt(spot.x, spot.y);
      if (meters === 0 || meters > FARTHEST_METERS) continue;
      const point = truth.pointAt({ ...spot, meters });
      const origin = truth.pose.position;
      const met = surfaceAlong(photo, { origin, direction: normalize(subtract(point, origin)) });
      clicks.push({ point, met });
    }
  }
  return clicks;
}

/** In metres, and endless for a click that is refused. */
const errorsOf = (frames: Frame[], spoil) =>
  clicksIn(frames, spoil).map(({ point, met }) => (met ? distance(met.point, point) : Infinity));

function rowOf(errors: number[]) {
  const taken = errors.filter(Number.isFinite);
  const hundredths = (value: number) => Number((100 * value).toFixed(1));
  return {
    clicks: errors.length,
    'taken %': hundredths(taken.length / errors.length),
    'median cm': hundredths(percentile(taken, 0.5)),
    '95th cm': hundredths(percentile(taken, 0.95)),
    'within 5 cm %': hundredths(taken.filter((error) => error <= 0.05).length / taken.length),
  };
}

/** Whether someone who holds the phone there is looking at a point, from near enough to read a note. */
function isBeingRead(frame: Frame, point) {
  const vantage = sensedIn(frame);
  const found = vantage.find(point);
  return (
    found !== undefined &&
    found.meters < READING_METERS &&
    Math.abs(vantage.metersAt(found.x, found.y) - found.meters) < 0.15
  );
}

/**
 * Notes are left in a first visit's photos, and later visits find the room by the camera. Each note is measured from the
 * spot that was clicked: `atOnce` just after the room is found, wherever it is, and `onArrival` when it is first in view.
 */
async function errorsOnReturn({ first, later }: Trial) {
  const clicks = clicksIn([...first], (frame) => frame).filter(({ met }, index) => met && index % 3 === 0);
  const left = clicks.map(({ met }) => met.point);
  const room = await learn(first, left);
  const atOnce: number[] = [];
  const onArrival: number[] = [];
  for (let start = 0; start < later.length; start += STARTS_APART) {
    const visit = await CameraVisit.begin([room], { seed: start });
    const foundAt = await visit.lookRound(later.slice(start));
    const unread = new Set(clicks);
    for (const [index, frame] of later.slice(start + 1 + (foundAt ?? Infinity)).entries()) {
      await visit.see(frame);
      const warp = visit.fixOf()?.warp;
      if (!warp) continue;
      const errorOf = ({ point, met }) => distance(warpPoint(warp, met.point), visit.inSession(point));
      if (index === SETTLING_FRAMES) atOnce.push(...clicks.map(errorOf));
      const reached = [...unread].filter(({ point }) => isBeingRead(frame, point));
      onArrival.push(...reached.map(errorOf));
      for (const click of reached) unread.delete(click);
    }
  }
  return { atOnce, onArrival };
}

export default async function benchPhotos({ folders }) {
  const rendered = () => [1, 2, 3].map((seed) => furnishRoom(seed)).map((room) => film(room, walkRound(room, 7, 16)));
  const sets =
    folders.length > 0
      ? folders.map((folder) => [basename(folder), [readFootage(folder)]])
      : [['Rendered rooms', rendered()]];
  for (const [name, recordings] of sets) {
    console.log(`A click in a photo: ${name}`);
    const rows = Object.entries(CONDITIONS).map(([condition, spoil]) => [
      condition,
      rowOf(recordings.flatMap((frames) => errorsOf(frames, spoil))),
    ]);
    if (folders.length > 0) {
      const returns = [];
      for (const trial of trialsOfRecording(recordings[0])) returns.push(await errorsOnReturn(trial));
      rows.push(['In AR, anywhere in the room', rowOf(returns.flatMap(({ atOnce }) => atOnce))]);
      rows.push(['In AR, when it comes into view', rowOf(returns.flatMap(({ onArrival }) => onArrival))]);
    }
    console.table(Object.fromEntries(rows));
  }
}
