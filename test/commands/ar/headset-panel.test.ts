import { expect, test } from 'vitest';
import { BoxTyping } from '../../../src/modes/ar/headset/box-typing.ts';
import { caretBar } from '../../../src/modes/ar/headset/caret-bar.ts';
import { PanelKeys } from '../../../src/modes/ar/headset/panel-keys.ts';
import { PanelMenu } from '../../../src/modes/ar/headset/panel-menu.ts';
import { pictureToken } from '../../../src/notes/markdown/markdown.ts';
import { ArInNode } from '../../drivers/ar-in-node.ts';

/** The menu and the keys of the session that is on. */
function panelOf(headset: ArInNode) {
  const keys = new PanelKeys(headset.editor);
  const menu = new PanelMenu(headset.commands, headset.ar, keys);
  function pressOn(board: Pick<PanelMenu, 'content'>, labels: string[]) {
    for (const label of labels) {
      const { buttons } = board.content();
      expect(buttons.map((button) => button.label)).toContain(label);
      buttons.find((button) => button.label === label).run();
    }
  }
  return {
    keys,
    words: () => menu.content().words,
    press: (...labels: string[]) => pressOn(menu, labels),
    move: (...labels: string[]) => pressOn({ content: () => caretBar(headset.editor, keys) }, labels),
    type: (...labels: string[]) => pressOn(keys, labels),
  };
}

/** A new note, open and with these words. */
function writing(text: string) {
  const headset = new ArInNode().startAr();
  const panel = panelOf(headset);
  headset.tap(headset.wall(0));
  headset.editor.type(text);
  return { headset, panel };
}

test('the menu erases a word, colours, deletes, undoes, redoes and leaves', () => {
  const { headset, panel } = writing('fuse box lid');
  panel.press('Erase a word', 'Colour: Yellow', 'Done');
  expect(headset.room.notes.value).toMatchObject([{ text: 'fuse box', paper: 'peach' }]);
  headset.tap(headset.wall(0));
  panel.press('Delete');
  expect(headset.texts).toEqual([]);
  panel.press('Undo');
  headset.expectInPlace({ text: 'fuse box', spot: headset.wall(0) });
  expect(panel.words()).toContain('Undone: deleting the note');
  panel.press('Redo', 'Leave AR');
  expect(headset.texts).toEqual([]);
  expect(headset.ar).toBeUndefined();
});

test('the keys write capitals, signs and accents, and go on with a list', () => {
  const { headset, panel } = writing('');
  panel.type('-', 'Space', 'Shift', 'P', 'i', 'x', 'Erase', 'n', 'Enter', '4', '#+=', '@', 'áßø', 'Shift', 'ß', 'é');
  expect(headset.texts).toEqual(['- Pin\n- 4@ßé']);
});

test('the keys come up for a new note, and for an old one only after Write', () => {
  const { headset, panel } = writing('fuse box');
  expect(panel.keys.isOpen.value).toBe(true);
  panel.press('Done');
  headset.tap(headset.wall(0));
  expect(panel.keys.isOpen.value).toBe(false);
  panel.press('Write');
  expect(panel.keys.isOpen.value).toBe(true);
});

test.each([
  ['an emoji', '👩‍👩‍👧'],
  ['a photo’s mark', pictureToken('abc123')],
])('Erase takes off %s whole', (_, last) => {
  const { headset, panel } = writing(`valve\n${last}`);
  panel.type('Erase');
  expect(headset.texts).toEqual(['valve\n']);
});

test('“Erase a word” takes off a photo’s mark whole', () => {
  const { headset, panel } = writing(`valve\n${pictureToken('abc123')}\n`);
  panel.press('Erase a word');
  expect(headset.texts[0].trimEnd()).toBe('valve');
});

/** A note with `|` at its caret. `shown` gives it back in that form. */
function writingAt(marked: string) {
  const { headset, panel } = writing(marked.replace('|', ''));
  const { editor } = headset;
  editor.select({ start: marked.indexOf('|'), end: marked.indexOf('|') });
  function shown() {
    const { text } = editor.note.value;
    return `${text.slice(0, editor.selection.value.end)}|${text.slice(editor.selection.value.end)}`;
  }
  return { editor, panel, shown };
}

const PHOTO = pictureToken('abc123');

test.each([
  ['a👩‍👩‍👧|', ['←'], 'a|👩‍👩‍👧'],
  ['|🇬🇧e\u0301x', ['→', '→'], '🇬🇧e\u0301|x'],
  ['|a', ['←', '→', '→'], 'a|'],
  ['fuse box lid|', ['← Word', '← Word'], 'fuse |box lid'],
  ['fu|se box', ['Word →', 'Word →'], 'fuse box|'],
  ['a😀b\nmi|lk', ['↑'], 'a|😀b\nmilk'],
  ['mil|k\n\neggs', ['↓', '↓'], 'milk\n\n|eggs'],
  ['a\nb|c', ['Start'], '|a\nbc'],
  ['a|\nbc', ['End'], 'a\nbc|'],
  [`a\n${PHOTO}|`, ['←'], `a\n|${PHOTO}`],
  [`a|\n${PHOTO}`, ['↓'], `a\n${PHOTO}|`],
  ['ש|לום', ['←'], 'של|ום'],
  ['milk\nש|לום', ['←'], 'milk\nשל|ום'],
  ['שלום\nmi|lk', ['←'], 'שלום\nm|ilk'],
])('in %j, the keys %j take the caret to %j', (start, keys, end) => {
  const { panel, shown } = writingAt(start);
  panel.move(...keys);
  expect(shown()).toBe(end);
});

test('the keys type and erase at the caret, and the panel shows where that is', () => {
  const { panel, shown } = writingAt('- fuse b😀|x lid');
  panel.type('Erase', 'o');
  expect(panel.words()).toContain('fuse bo|x lid');
  panel.move('Word →');
  panel.type('Enter');
  expect(shown()).toBe('- fuse box\n- | lid');
});

test.each([
  ['fuse box| lid', 'fuse| lid'],
  ['fuse box |lid', 'fuse |lid'],
  ['|fuse', '|fuse'],
])('“Erase a word” makes %j into %j', (start, end) => {
  const { panel, shown } = writingAt(start);
  panel.press('Erase a word');
  expect(shown()).toBe(end);
});

test('the system keyboard writes at the caret, corrects its own words, and follows the caret when that moves', () => {
  const { editor, panel, shown } = writingAt('fuse bx|');
  const typing = new BoxTyping(editor);
  typing.take('lod');
  typing.take('lid');
  expect(shown(), 'a new word gets its space').toBe('fuse bx lid|');
  panel.move('← Word', '←', '←');
  expect(typing.take('lido'), 'the box starts afresh').toBe('o');
  expect(shown()).toBe('fuse bo|x lid');
  panel.move('End');
  typing.take('os');
  expect(shown(), 'a word can be gone on with').toBe('fuse box lids|');
  panel.move('← Word');
  typing.take('');
  expect(shown(), 'Backspace erases at the caret').toBe('fuse box|lids');
});

test.each([
  ['goes on with its word', 'lodge', 'main fuse lodge|'],
  ['corrects its word', 'lid', 'main fuse lid|'],
])('the system keyboard %s after somebody else has written in the note', (_, box, end) => {
  const { headset } = writing('fuse');
  const { editor } = headset;
  const typing = new BoxTyping(editor);
  typing.take('lod');
  headset.commands.notebook.room.value.setText(editor.noteId.value, 'main fuse lod');
  expect(typing.take(box), 'its box is left alone').toBe(box);
  expect(`${editor.note.value.text}|`).toBe(end);
  expect(editor.selection.value.end).toBe(end.indexOf('|'));
});

test('the menu asks for notes, explains a wrong tap, and can skip and ask again', () => {
  const headset = new ArInNode().startAr();
  const notes = [headset.stick('fuse box', headset.wall(0)), headset.stick('water ferns', headset.wall(1))];
  headset.comeBack(headset.wall(2));
  const panel = panelOf(headset);
  const first = headset.asked(notes);
  expect(panel.words()).toContain(first.text);
  headset.tap(headset.on('FLOOR', 0.3, 0.4));
  expect(panel.words()).toContain('was on a wall');
  panel.press('Another note');
  expect(panel.words()).not.toContain(first.text);
  panel.press('Skip');
  expect(panel.words()).toContain('Not lined up');

  panel.press('Find notes');
  headset.tap(headset.wall(2));
  panel.press('Start over');
  expect(headset.lineUp(notes)).toBe(2);
  panel.press('Line up again');
  expect(headset.lineUp(notes)).toBe(2);
  headset.expectInPlace(...notes);
});

test('the menu takes a note from the tray, and sticks it where no surface was found', () => {
  const headset = new ArInNode();
  headset.write('loose');
  headset.startAr();
  const panel = panelOf(headset);
  const spot = headset.wall(0);
  headset.blank = [spot.surface];
  panel.press('1 to stick', 'Put it back', '1 to stick');
  headset.tap(spot, 1);
  panel.press('Stick it anyway', 'Done');
  headset.expectInPlace({ text: 'loose', spot });
});
