import { OrbitRig } from '../../../src/scene/preview/orbit-rig.ts';
import { PreviewCamera } from '../../../src/scene/preview/preview-camera.ts';
import { Stage } from '../../../src/scene/stage.ts';
import { watch } from '../drawing/watch.ts';

const SCENERY = { home: { target: [0, 0, 0], yaw: 0, pitch: 0, meters: 5 }, mostTurn: 1 } as never;
// Babylon's numbers for a texture of one channel, and for one of floats.
const FORMAT_RED = 6;
const TYPE_FLOAT = 1;

function bytesOf({ width, height, depth, format, type, generateMipMaps }) {
  const texelBytes = (format === FORMAT_RED ? 1 : 4) * (type === TYPE_FLOAT ? 4 : 1);
  return width * height * Math.max(1, depth) * texelBytes * (generateMipMaps ? 4 / 3 : 1);
}

/** The size of every buffer that the context holds, kept up to date. */
function watchBuffers(gl: WebGL2RenderingContext) {
  const bound = new Map();
  const sizes = new Map<WebGLBuffer, number>();
  watch(gl, 'bindBuffer', (_count, target, buffer) => bound.set(target, buffer));
  watch(gl, 'bufferData', (_count, target, data) => sizes.set(bound.get(target), data.byteLength ?? data));
  watch(gl, 'deleteBuffer', (_count, buffer) => sizes.delete(buffer));
  return sizes;
}

/**
 * The app's stage and camera, facing a wall. Draw calls are counted and not sent: a software renderer takes seconds
 * over half a million glyphs, and would starve the main thread.
 */
export function openStage(onView = (_view) => {}) {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  Object.assign(canvas.style, { width: '400px', height: '400px' });
  const stage = new Stage(canvas, reportError);
  const engine = stage.scene.getEngine();
  const camera = new OrbitRig(stage);
  new PreviewCamera(stage, camera, onView).mount(camera);
  const [frame] = engine.activeRenderLoops;
  camera.enter(SCENERY);

  const gl = canvas.getContext('webgl2');
  const bufferSizes = watchBuffers(gl);
  const counts = { draws: 0, instances: 0, mostInstances: 0, uploaded: 0, texelsUploaded: 0 };
  function countDraw(instances: number) {
    counts.draws++;
    counts.instances += instances;
    counts.mostInstances = Math.max(counts.mostInstances, instances);
  }
  gl.drawElements = () => countDraw(1);
  gl.drawElementsInstanced = (_mode, _count, _type, _offset, instances) => countDraw(instances);
  gl.drawArraysInstanced = (_mode, _first, _count, instances) => countDraw(instances);
  watch(gl, 'bufferSubData', (_count, _target, _offset, data) => (counts.uploaded += data.byteLength));

  watch(
    gl,
    'texSubImage2D',
    (_count, _target, _level, _x, _y, width, height) => (counts.texelsUploaded += width * height),
  );

  function drawAfter(move: () => void) {
    move();
    counts.instances = 0;
    counts.draws = 0;
    counts.mostInstances = 0;
    stage.invalidate();
    frame();
  }

  const turnToAndFro = (step: number) => camera.orbit(step % 2 ? 1 : -1, 0);

  /** Draws this many frames, each after a move of the view. After the first call, nothing else draws any. */
  async function turn(frames: number, move = turnToAndFro) {
    await stage.scene.whenReadyAsync();
    engine.stopRenderLoop();
    engine.runRenderLoop = () => {};
    for (let step = 0; step < frames; step++) {
      // In the callback itself, which is what the browser counts as a script's time.
      await new Promise((resolve) => requestAnimationFrame(() => resolve(drawAfter(() => move(step)))));
    }
  }

  /** What the last frame drew, and what the GPU holds for it. */
  const costs = () => ({
    draws: counts.draws,
    mostInstances: counts.mostInstances,
    textureBytes: engine.getLoadedTexturesCache().reduce((sum, texture) => sum + bytesOf(texture), 0),
    bufferBytes: [...bufferSizes.values()].reduce((sum, bytes) => sum + bytes, 0),
  });
  return { stage, counts, bufferSizes, turn, costs };
}
