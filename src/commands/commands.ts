/**
 * All that a person can do, and the state of doing it. The HTML views, a headset's panel, AR and the preview all call
 * these, and draw what they find here. Nothing in this folder touches the DOM or Babylon, so it is tested in Node.
 */
import type { ReadonlySignal } from '@preact/signals';
import type { Notebook } from '../notes/notebook.ts';
import type { SaveState } from '../platform/storage/save-queue.ts';
import type { Settings } from '../platform/storage/settings.ts';
import type { ArSupport } from '../platform/xr/support.ts';
import { Arranging } from './editor/arranging.ts';
import { NoteEditor } from './editor/note-editor.ts';
import { FileCommands } from './exchange/file-commands.ts';
import { ModeSwitch } from './mode.ts';
import { Navigation } from './navigation.ts';
import { Notices } from './notices/notices.ts';
import { copyReport } from './notices/report.ts';
import { watchForStranded } from './notices/stranded-notice.ts';
import { Placing } from './placing.ts';
import type { Platform } from './platform.ts';
import { SharingDoor } from './sharing/sharing-door.ts';
import { Steps } from './steps.ts';
import { Undoing } from './undoing.ts';

/** What the commands work on. */
export interface Foundations {
  /** To be read. Every change that the person makes to it goes through `steps`. */
  readonly notebook: Notebook;
  readonly saveState: ReadonlySignal<SaveState>;
  readonly settings: Settings;
  /** Missing until the browser has answered. */
  readonly arSupport: ReadonlySignal<ArSupport | undefined>;
  readonly platform: Platform;
}

export interface Commands extends Foundations {
  readonly steps: Steps;
  readonly notices: Notices;
  readonly mode: ModeSwitch;
  readonly editor: NoteEditor;
  readonly navigation: Navigation;
  readonly placing: Placing;
  readonly arranging: Arranging;
  readonly undoing: Undoing;
  readonly files: FileCommands;
  readonly sharing: SharingDoor;
}

/** Each part of the app names the ones that it uses, and can reach no others. */
export type Uses<Names extends keyof Commands> = Pick<Commands, Names>;

/** Each is made from those above it, which is the order in which they may call each other. */
export function createCommands(foundations: Foundations): Commands {
  const { notebook, settings, platform } = foundations;
  const steps = new Steps(notebook);
  const notices = new Notices(() => void copyReport(commands));
  const mode = new ModeSwitch();
  const editor = new NoteEditor({ notebook, settings, platform, steps, notices });
  const navigation = new Navigation({ notebook, mode, editor });
  const placing = new Placing({ notebook, mode, editor, navigation });
  const arranging = new Arranging({ notebook, steps, notices, mode, editor });
  const undoing = new Undoing({ notebook, platform, steps, notices, editor });
  const files = new FileCommands({ notebook, platform, steps, notices, editor, navigation });
  const sharing = new SharingDoor({ notebook, settings, platform, steps, notices, mode, editor, navigation });
  const commands = {
    ...foundations,
    steps,
    notices,
    mode,
    editor,
    navigation,
    placing,
    arranging,
    undoing,
    files,
    sharing,
  };
  watchForStranded(commands);
  return commands;
}
