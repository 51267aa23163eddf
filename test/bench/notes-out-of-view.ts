import { median, medianRatio, rounded } from './figures.ts';
import { openWay, race } from './notes-frames.ts';

// Fifty notes alone cannot stay in view of someone who walks, so that walk is set against turning.
const PAIRS = [
  ['still', 'still'],
  ['turning', 'turning'],
  ['walking', 'turning'],
];

/** A frame in AR among 5,000 notes of which 50 are in view, against one with those 50 alone. */
export async function raceOutOfView(browser, labUrl: string) {
  const rows = {};
  for (const [motion, motionAlone] of PAIRS) {
    const { many, alone } = await race([
      await openWay(browser, labUrl, 'many', ['notes-in-ar', 'showInAr', 5000, motion]),
      await openWay(browser, labUrl, 'alone', ['notes-in-ar', 'showInAr', 50, motionAlone]),
    ]);
    rows[motion] = {
      '50 alone, ms': rounded(median(alone.frameMs)),
      '5,000, ms': rounded(median(many.frameMs)),
      'Ratio of script': rounded(medianRatio(many.frameMs, alone.frameMs)),
      'Ratio of quads': rounded(many.quads / alone.quads),
      'In view, alone': rounded(alone.inView),
      'In view, of 5,000': rounded(many.inView),
    };
  }
  console.log('\nA frame in AR with 5,000 notes, about 50 of them in view, against 50 alone (emulated)');
  console.table(rows);
}
