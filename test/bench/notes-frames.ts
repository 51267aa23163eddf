import { inTurn } from './figures.ts';

// Code that runs once a frame takes about this long to be compiled, as it is in any real visit.
const WARM_UP_FRAMES = 120;
const FRAMES_A_ROUND = 30;
const ROUNDS = 9;

/** The lab's file and function for each way of drawing notes. */
const WAYS = {
  Herenote: ['many-notes', 'showAsHerenote'],
  'MSDF text': ['rival-notes', 'showAsMsdfText'],
  'A texture each': ['rival-notes', 'showAsTextures'],
};

/** Opens a page for a call to the lab, which gives something that can draw frames. */
export async function openWay(browser, labUrl: string, name: string, call: unknown[]) {
  const page = await browser.newPage();
  await page.goto(labUrl);
  await page.evaluate(async (values) => void (window['view'] = await window['lab'](...values)), call);
  const turn = (frames: number) => page.evaluate((value) => window['view'].turn(value), frames);
  await turn(WARM_UP_FRAMES);

  const devtools = await page.context().newCDPSession(page);
  // The main thread's processor time, which does not run on while other programs have the core.
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function scriptMs() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return 1000 * metrics.find((metric) => metric.name === 'ScriptDuration').value;
  }
  async function timeFrame() {
    const startMs = await scriptMs();
    await turn(FRAMES_A_ROUND);
    return ((await scriptMs()) - startMs) / FRAMES_A_ROUND;
  }
  return { name, page, timeFrame, frameMs: [] };
}

/** For each named way of drawing `count` notes: a frame's time in each round, its draw calls and its GPU memory. */
export async function raceFrames(browser, labUrl: string, names: string[], count: number) {
  const ways = [];
  for (const name of names) ways.push(await openWay(browser, labUrl, name, [...WAYS[name], count]));
  return race(ways);
}

/** Times the ways' frames in turn, and closes their pages. */
export async function race(ways) {
  for (let round = 0; round < ROUNDS; round++)
    for (const way of inTurn(ways, round)) way.frameMs.push(await way.timeFrame());

  const results = {};
  for (const { name, page, frameMs } of ways) {
    results[name] = { frameMs, ...(await page.evaluate(() => window['view'].costs())) };
    await page.close();
  }
  return results;
}
