import { effect, type ReadonlySignal } from '@preact/signals';
import type { Commands } from '../commands/commands.ts';
import type { LetteringService } from '../lettering/protocol.ts';
import { Ghost } from '../scene/ghost.ts';
import { NoteLayer } from '../scene/paper/note-layer.ts';
import { Stage } from '../scene/stage.ts';
import type { Rect } from '../text/rect.ts';
import { ArStarter } from './ar/ar-starter.ts';
import type { WayWorkers } from './ar/ways.ts';
import { watchFrameFailures, watchLostContext } from './drawing-faults.ts';
import { PreviewMode } from './preview/preview-mode.ts';
import { followRollRequests } from './roll/follow-requests.ts';

export interface WorldParts {
  readonly commands: Commands;
  readonly canvas: HTMLCanvasElement;
  readonly overlay: HTMLElement;
  readonly lettering: LetteringService;
  /** The largest part of the screen that the open editor leaves free. */
  readonly besideEditor: ReadonlySignal<Rect | undefined>;
  readonly workers: WayWorkers;
  /** Fetches the roll's HTML controls. The roll starts once they are here. */
  readonly loadRollControls: () => Promise<void>;
}

export interface World {
  startAr(): Promise<void>;
}

/** Everything that is drawn: the preview at once, and AR and the roll on request. Throws without WebGL 2. */
export function createWorld(parts: WorldParts): World {
  const { commands, canvas, overlay, lettering, besideEditor, workers, loadRollControls } = parts;
  const onFrameFailure = watchFrameFailures(commands.notices);
  const stage = new Stage(canvas, onFrameFailure);
  watchLostContext(commands.notices, stage);
  const layer = new NoteLayer(stage, lettering, (id) => commands.notebook.room.peek().picture(id));
  const ghost = new Ghost(stage);
  effect(() => layer.showNews(commands.notebook.room.value.local.news.value));

  commands.mode.showPreview(new PreviewMode({ commands, stage, layer, besideEditor }));
  followRollRequests({ commands, stage, lettering }, loadRollControls);
  const starter = new ArStarter({ commands, stage, layer, ghost, overlay, workers, onFrameFailure });
  return { startAr: () => starter.start() };
}
