import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeArchive } from '../../src/notes/exchange/merge.ts';
import { readMarkdown } from '../../src/notes/markdown/markdown.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { AppInNode } from '../drivers/app-in-node.ts';
import { peersOf, settle, type Peer } from '../drivers/peers.ts';

// Each word is one ideograph, used once, so that it can be looked for wherever it ends up.
const WORD = /\p{Ideographic}/gu;
const wordsIn = (texts: string[]) => new Set(texts.join().match(WORD));
const textsOf = (notes) => notes.map(({ text }) => text);
const liveWords = ({ app }: Peer) => wordsIn(app.notebook.rooms.value.flatMap((room) => textsOf(room.notes.value)));
const binnedWords = ({ app }: Peer) => wordsIn(app.notebook.rooms.value.flatMap((room) => textsOf(room.bin.value)));
const pick = <Item>(items: readonly Item[], number: number) => items[number % items.length];

class Story {
  peers: Peer[];
  authors = new Map<string, Peer | undefined>();
  /** The words that somebody has seen, and taken away. */
  deleted = new Set<string>();
  exports = [];

  constructor() {
    const first = new AppInNode();
    first.addNote(`- [ ] ${this.word()}\n- [ ] ${this.word()}\n- [x] ${this.word()}`);
    first.addNote(`${this.word()} ${this.word()}`);
    this.peers = peersOf(3, first);
    for (const word of this.authors.keys()) this.authors.set(word, this.peers[0]);
    for (const { app, room } of this.peers) {
      app.steps.createRoom();
      app.notebook.open(room);
    }
  }

  word(author?: Peer) {
    const word = String.fromCodePoint(0x4e00 + this.authors.size);
    this.authors.set(word, author);
    return word;
  }

  /** Runs an action that takes words away, and gives those. */
  deleting(peer: Peer, action: () => void) {
    const count = (word) =>
      peer.app.notebook.rooms.value
        .flatMap((room) => textsOf(room.notes.value))
        .join()
        .split(word).length;
    const before = new Map([...liveWords(peer)].map((word) => [word, count(word)]));
    action();
    const gone = [...before.keys()].filter((word) => count(word) < before.get(word));
    for (const word of gone) this.deleted.add(word);
    return gone;
  }
}

function rewrite({ app }: Peer, note, text: string) {
  app.editor.open(note.id);
  app.editor.type(text);
  app.editor.finish();
}

/** Each takes the story, the device, one of its notes if it has any, and a number to choose by. */
const ACTIONS = {
  add: (story, peer) => void peer.app.addNote(story.word(peer)),
  write(story, peer, note, number) {
    if (!note) return;
    const at = pick([...[...note.text.matchAll(WORD)].map(({ index }) => index + 1), note.text.length], number);
    rewrite(peer, note, `${note.text.slice(0, at)} ${story.word(peer)}${note.text.slice(at)}`);
  },
  cross(story, peer, note, number) {
    const word = pick(note?.text.match(WORD) ?? [undefined], number);
    if (word) story.deleting(peer, () => rewrite(peer, note, note.text.replace(word, '')));
  },
  tick(_, { app, room }, note, number) {
    if (note) app.steps.tick(room, note, pick(readMarkdown(note.text), number).start);
  },
  drag(_, { app, room }, note, number) {
    const place = { kind: 'stand-in', pose: { ...IDENTITY, position: [number, 0, 0] } };
    if (note) app.steps.changeNote(room, note.id, { place }, { label: 'moving' });
  },
  duplicate(_, { app }, note) {
    if (note) app.commands.arranging.duplicate(note);
    app.editor.finish();
  },
  moveOut(_, { app, room }, note) {
    const other = app.notebook.rooms.value.find((each) => each !== room);
    if (note && other) app.steps.moveNote(note, room, other);
  },
  delete(story, peer, note) {
    if (note) story.deleting(peer, () => peer.app.steps.deleteNote(peer.room, note.id));
  },
  restore(story, peer, _, number) {
    const note = pick(peer.room.bin.value, number);
    if (note) peer.app.steps.restoreNote(peer.room, note.id);
  },
  emptyBin: (_, { app }) => app.steps.emptyBin(),
  undo(story, peer) {
    let label;
    const gone = story.deleting(peer, () => (label = peer.app.steps.replay('undo')));
    if (label === 'typing')
      for (const word of gone) expect(story.authors.get(word) === peer, 'Undo takes back only one’s own').toBe(true);
  },
  redo: (story, peer) => void story.deleting(peer, () => peer.app.steps.replay('redo')),
  export: async (story, { app }) => void story.exports.push(await app.archive()),
  import(story, peer, _, number) {
    const archive = pick(story.exports, number);
    if (!archive) return;
    const { steps, notebook } = peer.app;
    const before = liveWords(peer);
    story.deleting(peer, () => steps.import((record) => mergeArchive(notebook, archive, record)));
    expect([...liveWords(peer), ...binnedWords(peer)]).toEqual(expect.arrayContaining([...before]));
  },
  restart: (_, peer) => peer.restart(),
  /** Any one change, however old or new, and whether or not it has come before. */
  hearOne(story, peer, _, number) {
    const update = pick(
      story.peers
        .filter((other) => other !== peer)
        .flatMap(({ sent }) => sent)
        .reverse(),
      number,
    );
    if (update) peer.hear(update);
  },
  hearPeer(story, peer, _, number) {
    const from = pick(
      story.peers.filter((other) => other !== peer),
      number,
    );
    for (const update of from.sent) peer.hear(update);
  },
};

const names = [...Object.keys(ACTIONS), 'write', 'write', 'hearPeer', 'hearPeer', 'hearOne'];
const step = fc.tuple(fc.constantFrom(...names), fc.nat(2), fc.nat(5), fc.nat(11));
const numRuns = Number(process.env.RUNS ?? 60);

test('whatever three devices do, in whatever order they hear of it, they agree and no word vanishes undeleted', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 60, size: 'max' }), async (steps) => {
    const story = new Story();
    for (const [name, who, which, number] of steps) {
      const peer = story.peers[who];
      peer.app.notebook.open(peer.room);
      await ACTIONS[name](story, peer, pick(peer.room.notes.value, which), number);
    }
    settle(story.peers);

    const [first, ...others] = story.peers;
    for (const { room } of others) expect(room.everyNote.value).toEqual(first.room.everyNote.value);
    const alive = new Set(story.peers.flatMap((peer) => [...liveWords(peer)]));
    expect([...story.authors.keys()].filter((word) => !alive.has(word) && !story.deleted.has(word))).toEqual([]);
    expect(first.texts.join('\n')).not.toMatch(/^- \[[ x]{2,}\]/m);
  });
  await fc.assert(property, { numRuns });
}, 1_000_000);
