import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { WebXRRenderTarget } from '@babylonjs/core/XR/webXRTypes.js';

// Browsers give a context back within a moment of the page being seen again, or not at all.
const RESTORE_PATIENCE_MS = 5000;

/** AR could not start, because the browser took the WebGL context and did not give it back. */
export class LostContextError extends Error {
  override readonly name = 'LostContextError';
}

function nextRestoration(engine: AbstractEngine): Promise<void> {
  return new Promise((resolve, reject) => {
    engine.onContextRestoredObservable.addOnce(() => resolve());
    setTimeout(
      () => reject(new LostContextError('The WebGL context was lost, and not restored.')),
      RESTORE_PATIENCE_MS,
    );
  });
}

/**
 * Babylon makes its context XR compatible once. Android takes the context from a page in the background, and the one
 * that it gives back is not compatible, so this target does it for each session.
 */
export function alwaysCompatible(engine: AbstractEngine, target: WebXRRenderTarget): WebXRRenderTarget {
  const gl = target.canvasContext;
  const createLayer = target.initializeXRLayerAsync.bind(target);
  // Babylon rebuilds its resources a moment after the context is back, and would ruin a layer that was made in between.
  let isRebuilt = !gl.isContextLost();
  engine.onContextLostObservable.add(() => (isRebuilt = false));
  engine.onContextRestoredObservable.add(() => (isRebuilt = true));
  async function contextRestored(): Promise<void> {
    if (!isRebuilt || gl.isContextLost()) await nextRestoration(engine);
  }
  target.initializeXRLayerAsync = async (session) => {
    await contextRestored();
    await gl.makeXRCompatible();
    // Where the headset hangs on another GPU, becoming compatible loses the context once more.
    await contextRestored();
    return createLayer(session);
  };
  return target;
}
