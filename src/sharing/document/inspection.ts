// What a peer may put in a room's document: the shapes that docs/formats.md names, within the limits of an import.
import * as Y from 'yjs';
import { checkJpeg } from '../../notes/exchange/jpeg.ts';
import { LIMITS, limitBytes, limitCount } from '../../notes/exchange/limits.ts';

const MOST_ENTRIES: Readonly<Record<string, number>> = { links: LIMITS.linksInRoom, joins: LIMITS.linksInRoom };
// With room for a later release to add some.
const MOST_MAPS = 64;

function checkValue(value: unknown, depth = 1): void {
  if (typeof value === 'bigint') throw new TypeError('A value is not JSON.');
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  limitCount('A value', depth, LIMITS.nesting, 'level');
  for (const inner of Object.values(value)) checkValue(inner, depth + 1);
}

function checkPicture(value: unknown): void {
  if (!(value instanceof Uint8Array)) throw new TypeError('A picture is not a file.');
  limitBytes('A picture', value.length, LIMITS.pictureBytes);
  checkJpeg('A picture', value);
}

/** Whether an item is of a kind that belongs where it is. */
function belongs({ parent, parentSub, content }: Y.Item, doc: Y.Doc): boolean {
  if (parent instanceof Y.Text) return parentSub === null && content instanceof Y.ContentString;
  if (parentSub === null) return false;
  if (content instanceof Y.ContentAny || content instanceof Y.ContentBinary) return true;
  if (!(content instanceof Y.ContentType)) return false;
  if (parent === doc.getMap('notes')) return content.type instanceof Y.Map;
  const isInNote = parent instanceof Y.Map && parent._item !== null;
  return isInNote && parentSub === 'text' && content.type instanceof Y.Text;
}

function checkItem(item: Y.Item, doc: Y.Doc): void {
  if (!belongs(item, doc)) throw new TypeError('It has something that a room cannot hold.');
  if (item.parent instanceof Y.Text)
    return limitCount('A note', item.parent.length, LIMITS.exportedNoteLength, 'character');
  if (item.content instanceof Y.ContentType) return;
  const check = item.parent === doc.getMap('pictures') ? checkPicture : checkValue;
  for (const value of item.content.getContent()) check(value);
}

/** Throws unless all that a document has gained since these clocks is allowed. */
export function inspect(doc: Y.Doc, clocksBefore: ReadonlyMap<number, number>): void {
  limitCount('A room', doc.share.size, MOST_MAPS, 'map');
  // What an update has made at the top has no kind until it is asked for.
  for (const name of doc.share.keys()) doc.getMap(name);
  const grown = new Set<unknown>();
  for (const [client, structs] of doc.store.clients) {
    const before = clocksBefore.get(client) ?? 0;
    if (Y.getState(doc.store, client) === before) continue;
    for (const item of structs.slice(Y.findIndexSS(structs, before))) {
      if (!(item instanceof Y.Item) || item.deleted) continue;
      checkItem(item, doc);
      grown.add(item.parent);
    }
  }
  for (const [name, map] of doc.share) {
    if (grown.has(map)) limitCount('A room', doc.getMap(name).size, MOST_ENTRIES[name] ?? LIMITS.notes, 'entry');
  }
}
