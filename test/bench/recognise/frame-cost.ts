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

/**
 * A frame's share runs from the app's asking for the depth until it has told the GPU to copy the pixels. The
 * emulator's own drawing of the picture and the depth, which a phone does not do, is taken off.
 */
function watchPictures() {
  const costs = { frame: [], reading: [], answers: [] };
  let startMs = 0;
  let emulatorMs = 0;
  const around = (owner, name, after) => {
    const original = owner[name];
    owner[name] = function (...parameters) {
      const calledMs = performance.now();
      const result = original.apply(this, parameters);
      after(calledMs, result);
      return result;
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  around(window['XRFrame'].prototype, 'getDepthInformation', (_, depth) => {
    // Has the emulator draw it now.
    Reflect.get(depth, 'data');
    startMs = performance.now();
  });
  around(
    window['XRWebGLBinding'].prototype,
    'getCameraImage',
    (calledMs) => (emulatorMs = performance.now() - calledMs),
  );
  around(gl, 'flush', () => {
    // A picture that is taken without depth is not the recogniser's.
    if (emulatorMs > 0 && startMs > 0) costs.frame.push(performance.now() - startMs - emulatorMs);
    emulatorMs = 0;
    startMs = 0;
  });
  around(gl, 'getBufferSubData', (calledMs) => costs.reading.push(performance.now() - calledMs));
  // All that a listener sets off, promises too, is over before the next listener is called.
  let heardMs = 0;
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      this.addEventListener('message', () => (heardMs = performance.now()));
      const timeAnswer = ({ data }) => data.value?.fixes?.length > 0 && costs.answers.push(performance.now() - heardMs);
      setTimeout(() => this.addEventListener('message', timeAnswer));
    }
  };
  window['costs'] = costs;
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
  await phone.page.evaluate(watchPictures);
  await phone.startAr();
  await phone.showCamera(walkRound(room, 1, 14).map(({ time, pose }) => ({ time, pose: compose(pose, A_STEP_ASIDE) })));
  const costs = await phone.page.evaluate(() => window['costs']);
  await context.close();
  site.stop();
  const rowOf = (times: number[]) => ({
    pictures: times.length,
    'median, ms': rounded(percentile(times, 0.5)),
    '95th, ms': rounded(percentile(times, 0.95)),
    'worst, ms': rounded(Math.max(...times)),
  });
  return {
    'In the frame': rowOf(costs.frame),
    'Reading the pixels, between frames': rowOf(costs.reading),
    [`Placing ${NOTES} notes anew, between frames`]: rowOf(costs.answers),
  };
}
