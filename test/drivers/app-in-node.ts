// The app's commands without a browser, over a real notebook, a recogniser that the test plays, and files in memory.
import { signal } from '@preact/signals';
import { assert, vi } from 'vitest';
import { createCommands, type Commands } from '../../src/commands/commands.ts';
import { speech } from '../../src/platform/speech/speech.ts';
import { Device } from './notebooks.ts';
import { installRecogniser, recogniser } from './page/recogniser.ts';

function standInForBrowser() {
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('navigator', { userAgent: 'Chrome/150', language: 'en-GB' });
  vi.stubGlobal('document', { hidden: false, hasFocus: () => true });
  vi.stubGlobal('matchMedia', () => ({ matches: false }));
  // A browser reports it as an uncaught error, and one of those fails the run.
  vi.stubGlobal('reportError', (error) => queueMicrotask(() => assert.fail(error.message)));
  installRecogniser(true);
}

/** A browser forgets all this when a page closes. Here the modules outlive a test. */
function forgetLastPage() {
  speech.cancelDictations();
  speech.microphone.value = 'prompt';
  recogniser.starts = [];
  recogniser.overlaps = 0;
  recogniser.answers = { start: true, stop: true, abort: true };
  recogniser.running = undefined;
  recogniser.onDevice = undefined;
}

/** Sharing then never starts. */
const withoutRelay = () => new Promise<object>(() => {});

export class AppInNode extends Device {
  commands: Commands;
  downloads: File[] = [];
  links: string[] = [];
  clipboard = '';
  learned = new Map<string, Uint8Array>();
  #photoWatchers: (() => void)[] = [];

  platform = {
    speech,
    readPhoto: async (key) => this.photos.get(key),
    savePhotos: async (photos) => {
      photos.forEach((photo, key) => this.photos.set(key, photo));
      this.#photoWatchers.forEach((watcher) => watcher());
    },
    countPhotos: async () => this.photos.size,
    photoKeys: async () => [...this.photos.keys()],
    erasePhotos: async (keys = [...this.photos.keys()]) => {
      keys.forEach((key) => this.photos.delete(key));
      this.#photoWatchers.forEach((watcher) => watcher());
    },
    watchPhotos: (watcher) => void this.#photoWatchers.push(watcher),
    readLearned: async (room) => this.learned.get(room),
    saveLearned: async (room, memory) => void this.learned.set(room, memory),
    countLearned: async () => this.learned.size,
    eraseLearned: async () => this.learned.clear(),
    storageFaultOf: () => 'full' as const,
    pickPhoto: async () => undefined,
    shrinkPhoto: async (file: File) => new Uint8Array(await file.arrayBuffer()),
    download: (name, contents) => void this.downloads.push(new File([contents], name)),
    shareFile: async () => 'unsupported' as never,
    savesBySharing: () => false,
    copyText: async (text) => void (this.clipboard = text),
    openLink: (address) => void this.links.push(address),
    writeReport: (facts) => JSON.stringify(facts),
  };

  constructor(language = 'en-GB', log?, loadSurroundings = withoutRelay) {
    super(log);
    Object.assign(this.platform, { loadSurroundings });
    standInForBrowser();
    forgetLastPage();
    const settings = {
      room: signal(undefined),
      dictationLanguage: signal(language),
      listensAtOnce: signal(false),
      takesPhotos: signal(true),
      recognisesRooms: signal(true),
      photosErasedAt: signal(0),
      learnedErasedAt: signal(0),
      anchors: signal({}),
      ownName: signal(''),
      deviceId: signal(''),
    };
    this.commands = createCommands({
      notebook: this.notebook,
      saveState: signal('saved'),
      settings: settings as never,
      arSupport: signal('supported'),
      platform: this.platform,
    });
    this.steps = this.commands.steps;
    this.history = undefined;
  }

  get editor() {
    return this.commands.editor;
  }
  get navigation() {
    return this.commands.navigation;
  }
  get announcement() {
    return this.commands.notices.announcement.value;
  }
  /** Newest first. */
  get notices() {
    return this.commands.notices.shown.value.map(({ words }) => words);
  }

  /** The words of this room's notes in the bin. */
  get binned() {
    return this.room.bin.value.map(({ text }) => text);
  }
  get roomNames() {
    return this.notebook.rooms.value.map(({ name }) => name.value);
  }

  /** Presses one key after another in the open note. `\b` is Backspace. */
  typeKeys(keys: string) {
    for (const key of keys) {
      const { text } = this.editor.note.value;
      const { start, end } = this.editor.selection.value;
      const isBackspace = key === '\b';
      const from = isBackspace && start === end ? Math.max(0, start - 1) : start;
      const head = text.slice(0, from) + (isBackspace ? '' : key);
      const selection = { start: head.length, end: head.length };
      this.editor.typeKey({ text: head + text.slice(end), selection }, key === '\n');
    }
  }

  /** Writes a new note in the editor, closes it, and returns its id. */
  addNote(text: string, place?) {
    this.editor.start(place);
    const id = this.editor.noteId.value;
    this.editor.type(text);
    this.editor.finish();
    return id;
  }

  /** Presses a button of the newest notice. */
  answerNotice(label: string) {
    const [notice] = this.commands.notices.shown.value;
    const action = notice.actions.find((each) => each.label === label);
    this.commands.notices.answer(notice, action);
  }

  undo = () => this.commands.undoing.undo();
  redo = () => this.commands.undoing.redo();
}
