import { createRequire } from 'node:module';
import { DescriptorIndex } from '../../../src/vision/features/descriptor-index.ts';
import { viewOf } from '../../../src/vision/features/features.ts';
import { Area } from '../../../src/vision/finding/area.ts';
import { matchByLooks } from '../../../src/vision/finding/matching.ts';
import { readMemory, unpackView, writeMemory } from '../../../src/vision/memory/format.ts';
import { thinnedTo } from '../../../src/vision/memory/thinning.ts';
import { CameraVisit, kernels, learn } from '../../drivers/camera-visit.ts';
import { WIDE, film, shotOf } from '../../drivers/footage.ts';
import { furnishRoom, walkRound } from '../../drivers/rooms/index.ts';
import { inTurn, median, medianRatio, rounded } from '../figures.ts';

const POINTS = 16_000;
const FEATURES = 1000;
const WARM_UP = 10;
const ROOMS = 20;

async function timed(work: () => unknown) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

async function learnedRoom(seed: number) {
  const room = furnishRoom(seed);
  const kept = await learn(film(room, walkRound(room, 1, 22)), [room.spots.table.point], `room ${seed}`);
  const views = thinnedTo(POINTS, readMemory(kept.memory).map(unpackView));
  return { room, views, kept: { ...kept, memory: writeMemory(views) } };
}

/** OpenCV's ORB and its brute-force matcher, which lists the two nearest for a ratio test. */
async function openCv(learnedFrames) {
  const cv = await createRequire(import.meta.url)('@techstark/opencv-js');
  const orb = new cv.ORB(FEATURES);
  const matcher = new cv.BFMatcher(cv.NORM_HAMMING, false);
  const noMask = new cv.Mat();
  const grey = new cv.Mat();
  const corners = new cv.KeyPointVector();
  const descriptors = new cv.Mat();
  function describe({ picture }) {
    const rgba = cv.matFromImageData(picture);
    cv.cvtColor(rgba, grey, cv.COLOR_RGBA2GRAY);
    orb.detectAndCompute(grey, noMask, corners, descriptors);
    rgba.delete();
    return descriptors;
  }
  const all = Buffer.concat(learnedFrames.map((frame) => Buffer.from(describe(frame).data)));
  const known = cv.matFromArray(POINTS, 32, cv.CV_8U, all.subarray(0, 32 * POINTS));
  function match() {
    const matches = new cv.DMatchVectorVector();
    matcher.knnMatch(descriptors, known, matches, 2);
    matches.delete();
  }
  return { describe: (frame) => describe(frame).rows, match };
}

export async function race() {
  const { room, views } = await learnedRoom(11);
  const area = new Area(views, (descriptors) => new DescriptorIndex(kernels, descriptors));
  if (area.points.length < POINTS) throw new Error(`Only ${area.points.length} points were learned.`);
  let view;
  const ours = {
    describe(frame) {
      view = viewOf(kernels, shotOf(frame));
      return view.features.length;
    },
    match: () => matchByLooks(view, area),
  };
  const entrants = Object.entries({
    Herenote: ours,
    'OpenCV.js': await openCv(
      film(
        room,
        walkRound(room, 1, 22).filter((_, at) => at % 3 === 0),
        WIDE,
      ),
    ),
  });
  const times = Object.fromEntries(
    entrants.map(([name]) => [name, { corners: [], features: [], matching: [], both: [] }]),
  );
  for (const [round, frame] of film(room, walkRound(room, 2, 14), WIDE).entries()) {
    for (const [name, entrant] of inTurn(entrants, round)) {
      const features = await timed(() => times[name].corners.push(entrant.describe(frame)));
      const matching = await timed(() => entrant.match());
      if (round < WARM_UP) continue;
      times[name].features.push(features);
      times[name].matching.push(matching);
      times[name].both.push(features + matching);
    }
  }
  const rowOf = ({ corners, features, matching, both }) => ({
    corners: median(corners),
    'features, ms': rounded(median(features)),
    'matching, ms': rounded(median(matching)),
    'times ours': rounded(medianRatio(both, times.Herenote.both)),
  });
  return Object.fromEntries(entrants.map(([name]) => [name, rowOf(times[name])]));
}

const pointsIn = (rooms) =>
  rooms.flatMap(({ memory }) => readMemory(memory)).reduce((sum, { descriptors }) => sum + descriptors.length / 32, 0);

/** The pictures are of yet another room, so that neither side ever stops looking. */
export async function manyRooms() {
  const rooms = [];
  for (let seed = 11; seed < 11 + ROOMS; seed++) rooms.push((await learnedRoom(seed)).kept);
  const entrants = [];
  for (const count of [1, ROOMS]) {
    const entrant = { count, visit: undefined, loadMs: 0, times: [] };
    entrant.loadMs = await timed(async () => (entrant.visit = await CameraVisit.begin(rooms.slice(0, count))));
    entrants.push(entrant);
  }
  const elsewhere = furnishRoom(99);
  for (const [round, frame] of film(elsewhere, walkRound(elsewhere, 2, 14), WIDE).entries()) {
    for (const { visit, times } of inTurn(entrants, round)) times.push(await timed(() => visit.see(frame)));
  }
  // The mean, so that the pictures at which another room is unpacked count in full.
  const meanOf = ({ times }) => times.reduce((sum, time) => sum + time) / times.length;
  const rowOf = (entrant) => ({
    'ms a picture': rounded(meanOf(entrant)),
    'times one': rounded(meanOf(entrant) / meanOf(entrants[0])),
    'points in all': pointsIn(rooms.slice(0, entrant.count)),
    'loading, ms': rounded(entrant.loadMs),
  });
  return Object.fromEntries(entrants.map((entrant) => [`${entrant.count}, of up to ${POINTS} points`, rowOf(entrant)]));
}
