import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gapFillers, isWhole } from '../../src/notes/documents.ts';
import { tidyingOf } from '../../src/notes/tidying/tidying.ts';
import { Notebook } from '../../src/notes/notebook.ts';
import { Device, jpegOf } from '../drivers/notebooks.ts';

function opened(updates) {
  const notebook = new Notebook(() => {});
  for (const update of updates) notebook.receive(update);
  for (const filler of gapFillers(notebook.room.value)) notebook.receive(filler);
  return notebook.room.value;
}

test('after ten thousand edits a room is stored as small as after one', () => {
  const busy = new Device();
  const calm = new Device();
  const id = busy.write('a');
  for (let edit = 0; edit < 10_000; edit++) busy.room.setText(id, `reading ${edit}`);
  calm.write('reading 9999');
  const [large, small] = [busy, calm].map(({ room }) => tidyingOf(room, Date.now()).rewritten()[0]);
  expect(large.update.length).toBeLessThan(1.2 * small.update.length);
  expect(opened([large]).notes.value).toEqual(busy.room.notes.value);
});

test('compacting keeps fields and records that this version does not know', () => {
  const device = new Device();
  const room = device.room;
  const id = device.write('words');
  room.changeNote(id, { later: [1] } as object);
  room.doc.getMap('notes').set('odd', { text: '![](photo:p1)' });
  room.addPicture('p1', jpegOf(8));
  const copy = opened([tidyingOf(room, Date.now()).rewritten()[0]]);
  expect(copy.doc.getMap('notes').toJSON()).toEqual(room.doc.getMap('notes').toJSON());
  expect(copy.picture('p1')).toEqual(jpegOf(8));
});

test('whichever updates are lost, every note that they did not touch opens', () => {
  const device = new Device();
  const notes = ['one', 'two', 'three', 'four', 'five'].map((text) => {
    const from = device.log.length;
    device.room.setText(device.write(text), `${text}!`);
    return { text: `${text}!`, updates: device.log.slice(from) };
  });
  fc.assert(
    fc.property(fc.subarray(device.log, { minLength: 1, maxLength: 3 }), (lost) => {
      const room = opened(device.log.filter((update) => !lost.includes(update)));
      const spared = notes.filter(({ updates }) => !updates.some((update) => lost.includes(update)));
      expect(room.notes.value.map(({ text }) => text)).toEqual(expect.arrayContaining(spared.map(({ text }) => text)));
    }),
  );
});

test('an update that is cut short is known before it is applied', () => {
  const { update } = new Device().log[0];
  expect([isWhole(update), isWhole(update.subarray(0, -4))]).toEqual([true, false]);
});
