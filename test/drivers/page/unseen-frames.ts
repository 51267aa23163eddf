// A session draws every frame anew, so those that no test looks at need no pixels. The app still does all its work for them.
import { wrap } from './wrap.ts';

const PAINTING = ['clear', 'drawArrays', 'drawArraysInstanced', 'drawElements', 'drawElementsInstanced'];

/** The contexts that are drawing into a texture, which the app may keep or read. */
const offScreen = new WeakSet();
let isUnseen = false;

/** Runs a frame without painting the screen. */
export function runUnseen(frame: () => void) {
  isUnseen = true;
  try {
    frame();
  } finally {
    isUnseen = false;
  }
}

export function installUnseenFrames() {
  const { prototype } = WebGL2RenderingContext;
  wrap(prototype, 'bindFramebuffer', function (original, target, framebuffer) {
    original();
    if (target === prototype.READ_FRAMEBUFFER) return;
    if (framebuffer) offScreen.add(this);
    else offScreen.delete(this);
  });
  for (const name of PAINTING) {
    wrap(prototype, name, function (original) {
      if (!isUnseen || offScreen.has(this)) original();
    });
  }
}
