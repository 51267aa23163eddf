// What two devices do at once to one room, case by case.
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { gapFillers } from '../../src/notes/documents.ts';
import { rootOf } from '../../src/notes/frames.ts';
import { toggleMarks } from '../../src/notes/markdown/formatting.ts';
import { pictureToken } from '../../src/notes/markdown/markdown.ts';
import { BIN_DAYS, DAY_MS } from '../../src/notes/note.ts';
import { wipeErased } from '../../src/notes/tidying/shared.ts';
import { VisitLinks } from '../../src/locating/visit-links.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { AppInNode } from '../drivers/app-in-node.ts';
import { Device, jpegOf } from '../drivers/notebooks.ts';
import { peersOf, settle, type Peer } from '../drivers/peers.ts';
import { WritingDesk } from '../drivers/writing-desk.ts';

function twoWith(text: string) {
  const first = new AppInNode();
  const id = first.addNote(text);
  const [ours, theirs] = peersOf(2, first);
  /** Both must then show these notes, in any order. */
  function expectBoth(...texts: string[]) {
    settle([ours, theirs]);
    for (const each of [ours, theirs]) expect(each.texts.toSorted()).toEqual(texts.toSorted());
  }
  return { ours, theirs, id, expectBoth };
}

const write = ({ app, room }: Peer, id: string, text: string) => app.steps.setText(room, id, text, 'typing');
const inDays = (days: number) => Date.now() + days * DAY_MS;
const at = (x: number) => ({ ...IDENTITY, position: [x, 0, 0] });

test('an edit that was made while the other device tidied is kept', () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  write(theirs, id, 'milk and eggs');
  ours.restart();
  write(ours, id, 'oat milk');
  expectBoth('oat milk and eggs');
});

test('a change that is late is never declared deleted', () => {
  const { ours, theirs, id } = twoWith('milk');
  write(theirs, id, 'milk, eggs');
  write(theirs, id, 'milk, eggs, tea');
  const [late, early] = theirs.sent;
  ours.app.notebook.receive({ room: ours.room.id, update: early });
  expect(gapFillers(ours.room)).toEqual([]);
  ours.app.notebook.receive({ room: ours.room.id, update: late });
  expect(ours.texts).toEqual(['milk, eggs, tea']);
});

test('a change that comes before its turn does nothing until then, and two that build on each other both apply', () => {
  const { ours, theirs, id } = twoWith('milk');
  for (const text of ['milk, eggs', 'oat milk, eggs', 'oat milk, eggs, tea']) write(theirs, id, text);
  const [first, second, third] = theirs.sent;
  ours.hear(second);
  expect(ours.texts).toEqual(['milk']);
  ours.hear(Y.mergeUpdates([first, third]));
  expect(ours.texts).toEqual(['oat milk, eggs, tea']);
});

test('an import leaves the words and the colour that the other changed meanwhile', async () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  const elsewhere = new Device();
  await elsewhere.import(await ours.app.export());
  elsewhere.room.setText(id, 'oat milk');
  write(theirs, id, 'milk and eggs');
  theirs.room.changeNote(id, { paper: 'blue' });
  await ours.app.import(await elsewhere.export());
  expectBoth('oat milk and eggs');
  expect(ours.room.note(id).paper).toBe('blue');
});

test('two devices that import one note at once, and write in it, each keep their words', async () => {
  const { ours, theirs, expectBoth } = twoWith('milk');
  const elsewhere = new Device();
  await elsewhere.import(await ours.app.export());
  const id = elsewhere.write('call');
  for (const each of [ours, theirs]) await each.app.import(await elsewhere.export());
  write(ours, id, 'call the vet');
  write(theirs, id, 'call the bank');
  expectBoth('milk', 'call the vet', 'call the bank');
});

test('a note that is written in as it is moved away also stays, and undoing the move keeps those words', () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  ours.app.steps.createRoom();
  const other = ours.app.room;
  ours.app.steps.moveNote(ours.room.note(id), ours.room, other);
  write(theirs, id, 'milk and eggs');
  expectBoth('milk and eggs');
  expect(other.note(id).text).toBe('milk');
  ours.app.undo();
  expectBoth('milk and eggs');
  expect(other.notes.value).toEqual([]);
});

test('undoing a duplicate leaves it if the other is writing in it', () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  ours.app.commands.arranging.duplicate(ours.room.note(id));
  const copy = ours.app.editor.noteId.value;
  settle([ours, theirs]);
  write(theirs, copy, 'milk for Sunday');
  ours.app.undo();
  expectBoth('milk', 'milk for Sunday');
});

test('two links of one frame are both kept, and undoing a line-up takes back only its own', () => {
  const { ours, theirs } = twoWith('milk');
  const link = (peer: Peer, parent: string, x: number) => {
    const links = new VisitLinks(peer.room);
    const undo = links.checkpoint();
    links.join({ frame: parent, warp: { visitFromRoot: IDENTITY } }, [
      { frame: 'hall', warp: { visitFromRoot: at(x) }, spot: [0, 0, 0] },
    ] as never);
    return undo;
  };
  const undoOurs = link(ours, 'north', 1);
  link(theirs, 'south', 5);
  settle([ours, theirs]);
  for (const { room } of [ours, theirs]) {
    const [hall, north, south] = ['hall', 'north', 'south'].map((frame) => rootOf(frame, room.links.value));
    expect([north.root, south.root]).toEqual([hall.root, hall.root]);
    expect(north.rootFromFrame.position[0] - south.rootFromFrame.position[0]).toBeCloseTo(4);
  }
  undoOurs();
  settle([ours, theirs]);
  expect([...ours.room.links.value]).toEqual([['hall', { parent: 'south', parentFromFrame: at(5) }]]);
});

test('a frame that this visit knows stays its own root when the other device links it', () => {
  const { ours, theirs } = twoWith('milk');
  const here = new VisitLinks(ours.room);
  here.join({ frame: 'hall', warp: { visitFromRoot: IDENTITY } }, []);
  theirs.room.storedLinks.set('hall 1', { frame: 'hall', parent: 'south', parentFromFrame: IDENTITY });
  settle([ours, theirs]);
  expect(rootOf('hall', ours.room.links.value).root).toBe('south');
  expect(rootOf('hall', here.earlier.value).root).toBe('hall');
});

test('Undo unticks its own line, although the other has put a like line before it', () => {
  const { ours, theirs, id, expectBoth } = twoWith('- [ ] water the plants\n- [ ] water the lawn');
  ours.app.steps.tick(ours.room, ours.room.note(id), 0);
  write(theirs, id, `- [x] water the herbs\n${theirs.texts[0]}`);
  settle([ours, theirs]);
  ours.app.undo();
  expectBoth('- [x] water the herbs\n- [ ] water the plants\n- [ ] water the lawn');
});

test('bold against italic doubles no word', () => {
  const { ours, theirs, id, expectBoth } = twoWith('buy fresh milk today');
  for (const [{ app }, marks, start, end] of [
    [ours, '**', 0, 14],
    [theirs, '_', 4, 9],
  ] as const) {
    app.editor.open(id);
    app.editor.select({ start, end });
    app.editor.format((writing) => toggleMarks(writing, marks));
  }
  expectBoth('**buy _fresh_ milk** today');
});

test.each([
  ['- [ ] milk', '- [x] milk'],
  ['- [x] milk', '- [ ] milk'],
])('when both tick %s, it becomes %s', (before, after) => {
  const { ours, theirs, id, expectBoth } = twoWith(before);
  for (const { app, room } of [ours, theirs]) app.steps.tick(room, room.note(id), 0);
  expectBoth(after);
});

test('a box that one person has typed with two letters is left as typed', () => {
  const { theirs, id, expectBoth } = twoWith('code');
  write(theirs, id, '[xx] code');
  expectBoth('[xx] code');
});

test('an edit beats a deletion, even one that was emptied from the bin', () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  ours.app.steps.deleteNote(ours.room, id);
  ours.app.steps.emptyBin();
  write(theirs, id, 'milk and eggs');
  expectBoth('milk and eggs');
  ours.app.steps.deleteNote(ours.room, id);
  expectBoth();
  expect(theirs.binned).toEqual(['milk and eggs']);
});

test('an edit beats two deletions, also for a device that has heard of only one', () => {
  const first = new AppInNode();
  const id = first.addNote('milk');
  const peers = peersOf(3, first);
  const [loser, winner] = peers.slice(0, 2).toSorted((a, b) => a.room.doc.clientID - b.room.doc.clientID);
  for (const { app, room } of [loser, winner]) app.steps.deleteNote(room, id);
  for (const update of winner.sent) loser.hear(update);
  loser.app.steps.emptyBin();
  write(peers[2], id, 'milk and eggs');
  for (const update of loser.sent) peers[2].hear(update);
  expect(peers[2].texts).toEqual(['milk and eggs']);
});

test('a restore beats emptying the bin', () => {
  const { ours, theirs, id, expectBoth } = twoWith('milk');
  ours.app.steps.deleteNote(ours.room, id);
  expectBoth();
  ours.app.steps.emptyBin();
  theirs.app.steps.restoreNote(theirs.room, id);
  expectBoth('milk');
});

test('nobody can delete a shared room for the others', () => {
  const { ours, theirs, expectBoth } = twoWith('milk');
  ours.room.setDetails({ deletedAt: 0 });
  settle([ours, theirs]);
  theirs.restart(inDays(100));
  expectBoth('milk');
  expect(theirs.app.notebook.rooms.value).toContain(theirs.room);
});

test('the bin’s days count from arrival, whatever the deleter’s clock says, and erased words go in the end', () => {
  const { ours, theirs, id } = twoWith('quinces');
  const isStored = () => Buffer.concat(theirs.app.log.map(({ update }) => update)).includes('quinces');
  ours.room.changeNote(id, { deletedAt: inDays(-400) });
  settle([ours, theirs]);
  theirs.restart();
  theirs.restart(inDays(BIN_DAYS - 1));
  expect(theirs.binned).toEqual(['quinces']);
  theirs.restart(inDays(BIN_DAYS + 1));
  expect(theirs.binned).toEqual([]);
  theirs.restart(inDays(BIN_DAYS + 2));
  wipeErased(theirs.room, inDays(2 * BIN_DAYS));
  theirs.restart(inDays(2 * BIN_DAYS));
  expect(isStored()).toBe(true);
  wipeErased(theirs.room, inDays(2 * BIN_DAYS + 3));
  theirs.restart();
  expect(isStored()).toBe(false);
  settle([ours, theirs]);
  expect(ours.room.everyNote.value).toEqual([]);
});

test('a note that is deleted with half an emoji in it stays deleted', () => {
  const device = new Device();
  device.steps.deleteNote(device.room, device.write('half \ud83d'));
  expect(new Device(device.log).texts).toEqual([]);
});

test('tidying leaves a note that the other has only just started, and its picture', () => {
  const { ours, theirs, expectBoth } = twoWith('milk');
  theirs.app.editor.start(undefined);
  theirs.room.addPicture('cat', jpegOf(8));
  settle([ours, theirs]);
  ours.restart();
  settle([ours, theirs]);
  theirs.app.editor.type(pictureToken('cat'));
  expectBoth('milk', pictureToken('cat'));
  expect(theirs.room.picture('cat')).toEqual(jpegOf(8));
});

test('a dictation goes on through the other’s edit, and each word of it arrives as it is heard', async () => {
  const desk = new WritingDesk('milk|');
  const id = desk.editor.noteId.value;
  const [ours, theirs] = peersOf(2, desk);
  await desk.listen();
  desk.guess('and brown');
  settle([ours, theirs]);
  expect(theirs.texts).toEqual(['milk and brown']);
  write(theirs, id, 'Buy milk and brown');
  settle([ours, theirs]);
  desk.conclude('and brown eggs');
  settle([ours, theirs]);
  expect(desk.editor.dictation.isListening.value).toBe(true);
  expect(theirs.texts).toEqual(['Buy milk and brown eggs']);
});

test('an input method’s composition goes on through the other’s edit', () => {
  const { ours, theirs, id, expectBoth } = twoWith('tea ');
  const { editor } = ours.app;
  const compose = (text: string) =>
    editor.typeKey({ text, selection: { start: text.length, end: text.length } }, false);
  editor.open(id);
  editor.setComposing(true);
  compose('tea に');
  write(theirs, id, 'green tea ');
  settle([ours, theirs]);
  expect(editor.boxText.value).toBe('tea に');
  compose('tea にほ');
  compose('tea 日本');
  editor.setComposing(false);
  expect(editor.boxText.value).toBe('green tea 日本');
  expect(editor.selection.value).toEqual({ start: 12, end: 12 });
  expectBoth('green tea 日本');
});

test('2,000 keys add little more than their letters, and the note has the time of the last', () => {
  const { ours, id } = twoWith('a');
  const size = () => Y.encodeStateAsUpdate(ours.room.doc).length;
  const before = size();
  ours.app.editor.open(id);
  ours.app.typeKeys('abcd '.repeat(400));
  const lastKeyAt = Date.now();
  ours.app.editor.finish();
  expect(size() - before).toBeLessThan(2300);
  expect(ours.room.note(id).editedAt).toBeGreaterThan(lastKeyAt);
});
