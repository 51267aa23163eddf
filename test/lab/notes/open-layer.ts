import { startTextWorker } from '../../../src/app/workers.ts';
import { connectLettering } from '../../../src/lettering/page/connect.ts';
import { NoteLayer } from '../../../src/scene/paper/note-layer.ts';
import { openStage } from './counting-stage.ts';

const nextFrame = () => new Promise(requestAnimationFrame);

/** The app's own note layer and text worker. In AR, the stage's camera does not say where the viewer is. */
export async function openLayer(mode: 'preview' | 'ar') {
  const worker = connectLettering(
    startTextWorker,
    (hasWorked) => hasWorked || reportError(new Error('The lettering service failed.')),
  );
  await worker.letter(new Map(), []);
  const lettered = [];
  let pending = 0;
  const letter = (requests, released) => {
    pending++;
    lettered.push(...[...requests.values()].filter(({ kind }) => kind === 'paper'));
    return worker.letter(requests, released).finally(() => pending--);
  };
  const view = openStage((seen) => mode === 'preview' && layer.setView(seen));
  const layer = new NoteLayer(view.stage, { ...worker, letter }, () => undefined);
  const settle = async () => {
    for (let calm = 0; calm < 2; calm = pending > 0 ? 0 : calm + 1) await nextFrame();
  };
  return { ...view, layer, lettered, settle };
}
