import type { Picture } from '../../vision/picture.ts';
import { takePixels } from '../spare-pixels.ts';
import type { TrackedXrFrame } from './sensing.ts';

// Enough to read a marker from two metres. More would only slow the decoder.
const LONGEST_SIDE_PX = 1280;
const POLL_MS = 8;

/** Resolves when the GPU has done all that it has been asked so far. */
async function gpuCatchesUp(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  do {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  } while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED);
  gl.deleteSync(fence);
}

/** Runs `work`, then puts the bindings back, because Babylon remembers what it left bound. */
function borrowing(gl: WebGL2RenderingContext, work: () => void): void {
  const read = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const draw = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  try {
    work();
  } finally {
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    gl.bindRenderbuffer(gl.RENDERBUFFER, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, read);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, draw);
  }
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/**
 * Shrinks the framebuffer that is bound for reading, and runs `read` with the result bound in its place. A blit blends
 * only 2 by 2 pixels, so it goes by halves: in one step, fine patterns would turn into corners that are not there.
 */
function withShrunk(gl: WebGL2RenderingContext, from: Size, goal: Size, read: () => void): void {
  const halvingsLeft = Math.max(0, Math.ceil(Math.log2(from.width / goal.width)) - 1);
  const to = { width: goal.width * 2 ** halvingsLeft, height: goal.height * 2 ** halvingsLeft };
  const target = gl.createFramebuffer();
  const storage = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, to.width, to.height);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, target);
  gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, storage);
  // The last step is upside down, so that the rows come out from the top.
  const bottom = halvingsLeft === 0 ? to.height : 0;
  gl.blitFramebuffer(
    0,
    0,
    from.width,
    from.height,
    0,
    bottom,
    to.width,
    to.height - bottom,
    gl.COLOR_BUFFER_BIT,
    gl.LINEAR,
  );
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, target);
  if (halvingsLeft === 0) read();
  else withShrunk(gl, to, goal, read);
  gl.deleteFramebuffer(target);
  gl.deleteRenderbuffer(storage);
}

/** One session's camera. Its texture lasts a frame, so it is copied at once on the GPU, and read back when ready. */
export class CameraReader {
  readonly #gl: WebGL2RenderingContext;
  readonly #onTextureBound: () => void;
  #binding: XRWebGLBinding | undefined;

  /** Chromium leaves the camera's texture bound. `onTextureBound` must tell whatever remembers the bindings. */
  constructor(gl: WebGL2RenderingContext, onTextureBound: () => void) {
    this.#gl = gl;
    this.#onTextureBound = onTextureBound;
  }

  /** Call during the frame. Resolves to nothing if the camera is not granted, or has no picture yet. */
  async read(
    { frame, view: { camera } }: TrackedXrFrame,
    longestSidePx = LONGEST_SIDE_PX,
  ): Promise<Picture | undefined> {
    const gl = this.#gl;
    if (!camera || gl.isContextLost()) return undefined;
    this.#binding ??= new XRWebGLBinding(frame.session, gl);
    const texture = this.#binding.getCameraImage(camera);
    this.#onTextureBound();
    if (!texture) return undefined;
    const shrink = Math.min(1, longestSidePx / Math.max(camera.width, camera.height));
    const width = Math.round(camera.width * shrink);
    const height = Math.round(camera.height * shrink);
    const byteCount = 4 * width * height;

    const source = gl.createFramebuffer();
    const pixels = gl.createBuffer();
    borrowing(gl, () => {
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
      gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      withShrunk(gl, camera, { width, height }, () => {
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, pixels);
        gl.bufferData(gl.PIXEL_PACK_BUFFER, byteCount, gl.STREAM_READ);
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
      });
    });
    gl.deleteFramebuffer(source);

    await gpuCatchesUp(gl);
    if (gl.isContextLost()) return undefined;
    const data = takePixels(byteCount);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, pixels);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, data);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    gl.deleteBuffer(pixels);
    return { width, height, data };
  }
}
