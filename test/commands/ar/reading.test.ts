import { expect, test } from 'vitest';
import { ArInNode, moved } from '../../drivers/ar-in-node.ts';
import { plus } from '../../drivers/geometry.ts';
import { standpointFor, type Spot } from '../../drivers/scanned-room.ts';

/** The marks after some time in which no note is seen. */
async function marksAfter(phone: ArInNode, milliseconds: number, isAnyInView = false) {
  phone.ar.markNearest(phone.sample(), isAnyInView);
  await phone.pass(milliseconds);
  phone.ar.markNearest(phone.sample(), isAnyInView);
  return phone.ar.edgeMarks.marks.value.map(({ id, degrees }) => [phone.notebook.room.value.note(id).text, degrees]);
}

function turnBack(phone: ArInNode, spot: Spot, aside: number) {
  const eye = standpointFor(spot, 1);
  phone.stand(eye, plus(plus(eye, spot.surface.normal), spot.surface.right, aside));
}

test('the header says that a room is lined up only if something is stuck in it', () => {
  const phone = new ArInNode().startAr();
  expect(phone.state).toBe('No notes yet');
  phone.editor.start(undefined);
  phone.editor.type('for later');
  phone.editor.finish();
  expect(phone.state).toBe('None stuck yet');
  phone.stick('milk', phone.wall(0));
  expect(phone.state).toBe('Lined up');
});

test('marks point to the nearest note each way, after a pause, and only while nothing else is going on', async () => {
  const phone = new ArInNode().startAr();
  const middle = phone.wall(0);
  phone.stick('far left', moved(middle, -1.2));
  phone.stick('left', moved(middle, -0.6));
  phone.stick('right', moved(middle, 0.8));
  phone.lookAt(middle, 0.5);
  expect(await marksAfter(phone, 200)).toEqual([]);
  expect(await marksAfter(phone, 600)).toEqual([
    ['left', -90],
    ['right', 90],
  ]);
  expect(await marksAfter(phone, 0, true), 'a note has come into view').toEqual([]);
  phone.commands.navigation.toggleSheet('menu');
  expect(await marksAfter(phone, 800)).toEqual([]);

  phone.comeBack(phone.wall(1));
  expect(await marksAfter(phone, 800), 'the room is not lined up').toEqual([]);
});

test('the mark for a note straight behind does not jump from side to side', async () => {
  const phone = new ArInNode().startAr();
  const { spot } = phone.stick('milk', phone.wall(0));
  const sides = [];
  for (const aside of [0.05, -0.05, 0.05, -0.05, -1]) {
    turnBack(phone, spot, aside);
    const [[, degrees]] = await marksAfter(phone, 800);
    sides.push(degrees);
  }
  expect(sides).toEqual([-90, -90, -90, -90, 90]);
});
