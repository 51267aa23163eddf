// A tab of release 0.1 that is still open. It applies every update to the room's one document, and writes as here.
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { withoutHistory } from '../../src/notes/documents.ts';
import { pictureToken } from '../../src/notes/markdown/markdown.ts';
import { beginSharing } from '../../src/sharing/beginning.ts';
import { newShare } from '../../src/sharing/link.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { household, type Member } from '../drivers/household.ts';
import { Device, jpegOf } from '../drivers/notebooks.ts';

function earlierTabOf({ app }: Member) {
  const doc = new Y.Doc();
  const { room, log, notebook } = app;
  for (const { update } of log) Y.applyUpdate(doc, update);
  doc.on('update', (update) => {
    log.push({ room: room.id, update });
    notebook.receive({ room: room.id, update });
  });
  return { doc, notes: doc.getMap<Y.Map<unknown>>('notes') };
}

test('what it writes, bins, restores and links reaches the other devices through the newer tab', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  const binned = ours.app.addNote('eggs');
  ours.app.steps.deleteNote(ours.room, binned);
  const { doc, notes } = earlierTabOf(ours);
  doc.getMap('pictures').set('cat', jpegOf(8));
  (notes.get(id).get('text') as Y.Text).insert(4, ` ${pictureToken('cat')}`);
  doc.getMap('links').set('hall', { parent: 'stairs', parentFromFrame: IDENTITY });
  notes.get(binned).delete('deletedAt');
  (notes.get(binned).get('text') as Y.Text).insert(0, 'six ');
  notes.get(binned).set('deletedAt', Date.now());
  doc.getMap('details').set('deletedAt', Date.now());

  await theirs.untilTexts(`milk ${pictureToken('cat')}`);
  await ours.untilShared();
  expect(theirs.room.picture('cat')).toEqual(jpegOf(8));
  expect(theirs.room.links.value.get('hall').parent).toBe('stairs');
  expect(theirs.app.binned).toEqual(['six eggs']);
  expect(theirs.room.role.value).toBe('edit');
});

test('if it tidies a shared room, that is whole and no longer shared, and sharing it again hands on no old key', async () => {
  const { ours, id } = await (await household()).pair();
  const { code } = ours.room.local.share.value;
  ours.room.addPicture('cat', jpegOf(8));
  ours.room.setText(id, pictureToken('cat'));
  const tidied = withoutHistory(earlierTabOf(ours).doc, () => true);

  const { room, texts } = new Device([{ room: ours.room.id, update: tidied }]);
  expect([texts, room.picture('cat'), room.hasBeenShared]).toEqual([[pictureToken('cat')], jpegOf(8), false]);
  beginSharing(room, newShare());
  expect(Buffer.from(Y.encodeStateAsUpdate(room.doc)).includes(code)).toBe(false);
});
