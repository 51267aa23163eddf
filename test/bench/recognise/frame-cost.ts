// Times the main thread in the emulated phone, while it finds a room and goes on refining where its notes are.
import { compose, yawPose } from '../../../src/space/pose.ts';
import buildDrivers from '../../drivers/build-drivers.ts';
import { ON_PHONE, installDrivers } from '../../drivers/fixtures.ts';
import { Phone } from '../../drivers/phone.ts';
import { walkRound } from '../../drivers/rooms/index.ts';
import { serve } from '../../drivers/server.ts';
import { percentile } from '../../drivers/simulated-visit.ts';
import { buildApp } from '../build-app.ts';
import { rounded } from '../figures.ts';

const NOTES = 50;
const A_STEP_ASIDE = yawPose(0.05, [0.15, 0.05, 0]);
const PARTS = {
  // The emulator's own drawing of the picture and the depth, which a phone does not do, is left out.
  'In the frame': ['has depth', 'wants image', 'has image', 'flushed'],
  'Reading the pixels, between frames': ['wants pixels', 'has pixels'],
  [`Placing ${NOTES} notes anew, between frames`]: ['heard', 'placed'],
};
// The clock also runs while the thread waits, for the GPU or for a core that the software renderer has.
const CLOCKS = [
  ['running', 'tts'],
  ['by the clock', 'ts'],
] as const;

/** An instant in Chromium's trace, in microseconds by the clock (`ts`) and of its own thread's running (`tts`). */
interface Stamp {
  readonly label: string;
  readonly ts: number;
  readonly tts: number;
}

/** Stamps the trace at each end of the recogniser's work on the main thread. */
function stampPictures() {
  const around = (owner, name, before, after) => {
    const original = owner[name];
    owner[name] = function (...parameters) {
      if (before) console.timeStamp(before);
      const result = original.apply(this, parameters);
      // Has the emulator draw the depth now.
      if (name === 'getDepthInformation') Reflect.get(result, 'data');
      console.timeStamp(after);
      return result;
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  around(window['XRFrame'].prototype, 'getDepthInformation', '', 'has depth');
  around(window['XRWebGLBinding'].prototype, 'getCameraImage', 'wants image', 'has image');
  around(gl, 'flush', '', 'flushed');
  around(gl, 'getBufferSubData', 'wants pixels', 'has pixels');
  // All that a listener sets off, promises too, is over before the next listener is called.
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      this.addEventListener('message', () => console.timeStamp('heard'));
      const stampAnswer = ({ data }) => data.value?.fixes?.length > 0 && console.timeStamp('placed');
      setTimeout(() => this.addEventListener('message', stampAnswer));
    }
  };
}

/** The start of each frame is among them, so that a picture without depth is not timed from an earlier frame's. */
function stampsIn(trace: Buffer): Stamp[] {
  return JSON.parse(trace.toString())
    .traceEvents.filter(({ name }) => name === 'TimeStamp' || name === 'FireAnimationFrame')
    .map(({ args, ts, tts }) => ({ label: args.data.message ?? 'frame', ts, tts }))
    .sort((a, b) => a.ts - b.ts);
}

/** The milliseconds of each run of stamps that has these labels, which are a start and an end, once or more. */
function timesOf(stamps: readonly Stamp[], labels: readonly string[], clock: 'ts' | 'tts'): number[] {
  const runs = stamps.map((_, first) => stamps.slice(first, first + labels.length));
  return runs
    .filter((run) => labels.every((label, index) => run[index]?.label === label))
    .map((run) => run.reduce((sum, stamp, index) => sum + (index % 2 ? stamp[clock] : -stamp[clock]), 0) / 1000);
}

function rowsOf(stamps: readonly Stamp[]) {
  const rows = {};
  for (const [part, labels] of Object.entries(PARTS)) {
    for (const [title, clock] of CLOCKS) {
      const times = timesOf(stamps, labels, clock);
      rows[`${part}: ${title}`] = {
        pictures: times.length,
        'median, ms': rounded(percentile(times, 0.5)),
        '95th, ms': rounded(percentile(times, 0.95)),
        'worst, ms': rounded(Math.max(...times)),
      };
    }
  }
  return rows;
}

export async function timeFrames(browser) {
  buildApp();
  await buildDrivers();
  const site = await serve('dist/app');
  const context = await browser.newContext({ ...ON_PHONE, reducedMotion: 'reduce' });
  await installDrivers(context, { kind: 'phone' });
  const phone = new Phone(await context.newPage(), site.url);
  await phone.open();
  const room = await phone.enterRoom({ seed: 11 });
  await phone.startAr();
  await phone.showCamera(walkRound(room, 1, 14));
  await phone.tap(phone.spot('shelves'));
  await phone.editor.fill('lent to Sam');
  for (let count = 1; count < NOTES; count++) {
    if (await phone.button('Duplicate').isHidden()) await phone.press('More tools');
    await phone.press('Duplicate');
  }
  await phone.press('Done');
  await phone.leaveAr();
  await phone.page.evaluate(stampPictures);
  await browser.startTracing(phone.page, { categories: ['devtools.timeline'] });
  await phone.startAr();
  await phone.showCamera(walkRound(room, 1, 14).map(({ time, pose }) => ({ time, pose: compose(pose, A_STEP_ASIDE) })));
  const trace = await browser.stopTracing();
  await context.close();
  site.stop();
  return rowsOf(stampsIn(trace));
}
