// What AR does for the notes in each frame, on a long wall of which a phone sees 50.
import { Ghost } from '../../src/scene/ghost.ts';
import { ReadingAids } from '../../src/scene/reading/reading-aids.ts';
import { DriftMap } from '../../src/space/drift.ts';
import { yawPose } from '../../src/space/pose.ts';
import { rayFrom } from '../../src/space/ray.ts';
import { projectionFor, seeded } from '../drivers/geometry.ts';
import { openLayer } from './notes/open-layer.ts';
import { notesOf } from './notes/sample-notes.ts';

const SCREEN = { width: 390, height: 780 };
const WALL_METERS = 2.5;
// The phone sees 1.62 by 3.25 m of the wall: five columns of ten.
const COLUMN_METERS = 0.36;
const ROW_METERS = 0.3;
const ROWS = 10;
const IN_VIEW = 50;

/** Where the phone is in each frame. */
const MOTIONS = {
  still: () => yawPose(0, [0, 0, WALL_METERS]),
  // The outer columns leave the view and come back, twice a second.
  turning: (frame: number) => yawPose(0.12 * Math.sin(frame / 5), [0, 0, WALL_METERS]),
  // At 0.9 m a second, so that a column comes into view every twelfth frame.
  walking: (frame: number) => yawPose(0, [0.03 * frame, 0, WALL_METERS]),
};

/** The first 50 are in view. Columns are added to the left and the right by turns. */
function wallOf(count: number) {
  const words = notesOf(IN_VIEW);
  return Array.from({ length: count }, (_, index) => {
    const column = Math.floor(index / ROWS);
    const x = COLUMN_METERS * Math.ceil(column / 2) * (column % 2 ? 1 : -1);
    const y = ROW_METERS * ((index % ROWS) - (ROWS - 1) / 2);
    return { note: { ...words[index % IN_VIEW], id: `note${index}` }, pose: yawPose(0, [x, y, 0]) };
  });
}

/** Every anchor moves in every frame, and there is depth, so each frame does all that one can. */
export async function showInAr(count: number, motion: keyof typeof MOTIONS) {
  const view = await openLayer('ar');
  const { stage, layer, counts } = view;
  const shown = wallOf(count);
  const drift = new DriftMap();
  drift.cover(shown.map(({ pose }) => pose.position));
  const aids = new ReadingAids(layer, new Ghost(stage), drift);
  layer.show(shown, { id: undefined });

  const work = { placed: 0, depthReads: 0, inView: 0 };
  const toSession = drift.toSession.bind(drift);
  drift.toSession = (pose) => {
    work.placed++;
    return toSession(pose);
  };
  const depthAt = () => {
    work.depthReads++;
    return WALL_METERS;
  };
  const random = seeded(1);
  const projection = projectionFor(SCREEN.width, SCREEN.height);
  let frame = 0;
  function sense() {
    frame++;
    drift.measure(new Map(drift.pins.map((pin) => [pin, yawPose(0, random.jitter(0.001))])));
    const viewer = MOTIONS[motion](frame);
    const ray = rayFrom(viewer);
    const sample = { viewer, view: { pose: viewer, projection }, aim: { ray }, depthAt } as never;
    aids.follow(sample, SCREEN.height);
    const ghostPose = yawPose(0, [viewer.position[0], 0, 0]);
    aids.showGhost(sample, layer.pick(ray) ? undefined : ghostPose);
    if (!aids.isAnyNoteInView) throw new Error('The phone has walked off the end of the wall.');
    work.inView += layer.onScreen().notes.size;
  }
  const turn = (frames: number) => view.turn(frames, sense);
  await view.settle();
  await turn(2);
  await view.settle();

  /** The mean work of a frame, by counts. */
  async function costs(frames = 30) {
    Object.assign(work, { placed: 0, depthReads: 0, inView: 0 });
    Object.assign(counts, { uploaded: 0, texelsUploaded: 0 });
    let quads = 0;
    for (let done = 0; done < frames; done++) {
      await turn(1);
      quads += counts.instances;
    }
    const totals = { ...work, quads, bytesUploaded: counts.uploaded + 16 * counts.texelsUploaded };
    return Object.fromEntries(Object.entries(totals).map(([name, total]) => [name, total / frames]));
  }
  return { turn, costs };
}

/** The mean work of a frame while the phone is still. */
export async function workInAr(count: number) {
  const { turn, costs } = await showInAr(count, 'still');
  await turn(5);
  return costs(5);
}
