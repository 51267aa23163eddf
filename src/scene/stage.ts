import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Scene } from '@babylonjs/core/scene.js';

// Drawing more pixels than this for each CSS pixel costs a phone's battery, and looks no sharper.
const MOST_PIXEL_RATIO = 2.5;
// After a stall, springs go on from where they were and do not leap.
const LONGEST_STEP_SECONDS = 0.1;
// The time since the last animation frame says nothing after a rest.
const FIRST_STEP_SECONDS = 1 / 60;

/** Moves something on by some seconds, and returns whether the picture changed. */
export type Animation = (seconds: number) => boolean;

/** The engine and its scene. Outside AR, it asks for animation frames only while something is changing. */
export class Stage {
  readonly scene: Scene;
  readonly canvas: HTMLCanvasElement;
  readonly #engine: Engine;
  readonly #animations = new Set<Animation>();
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  readonly #onFailure: (error: unknown) => void;
  readonly #onAnimationFrame = (): void => this.#runAnimationFrame();
  #isStale = true;
  /** Whether anything has asked for an animation frame since the last one began. */
  #isWoken = false;
  #hasRested = true;
  #isImmersive = false;

  /** Throws without WebGL 2. `onFailure` hears of each error in an animation frame. The loop goes on after one. */
  constructor(canvas: HTMLCanvasElement, onFailure: (error: unknown) => void) {
    this.canvas = canvas;
    this.#onFailure = onFailure;
    this.#engine = new Engine(canvas, true, { stencil: false, audioEngine: false, doNotHandleTouchAction: true });
    if (this.#engine.webGLVersion < 2) throw new Error('This browser has WebGL 1 only.');
    this.scene = new Scene(this.#engine);
    // The same handedness as WebXR, so that no pose needs converting.
    this.scene.useRightHandedSystem = true;
    this.scene.clearColor = new Color4(0, 0, 0, 0);
    this.scene.detachControl();
    canvas.tabIndex = 0;

    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#engine.onContextRestoredObservable.add(() => this.invalidate());
    this.wake();
  }

  /** Runs an animation in every animation frame that there is. Returns a function that stops it. */
  animate(animation: Animation): () => void {
    this.#animations.add(animation);
    this.wake();
    return () => {
      this.#animations.delete(animation);
    };
  }

  /** Reports each loss and return of the WebGL context. A browser that is short of memory may take it for a while. */
  watchContext(onChange: (isLost: boolean) => void): void {
    this.#engine.onContextLostObservable.add(() => onChange(true));
    this.#engine.onContextRestoredObservable.add(() => onChange(false));
  }

  /** For when an animation has a new goal. They all run until none of them changes the picture. */
  wake(): void {
    this.#isWoken = true;
    this.#engine.runRenderLoop(this.#onAnimationFrame);
  }

  /** Has the scene drawn again in the next animation frame. */
  invalidate(): void {
    this.#isStale = true;
    this.wake();
  }

  /** In AR the scene is drawn in every animation frame, at a size that the session decides. */
  setImmersive(isImmersive: boolean): void {
    this.#isImmersive = isImmersive;
    this.wake();
    this.#resize();
  }

  #resize(): void {
    if (this.#isImmersive) return;
    this.#engine.setHardwareScalingLevel(1 / Math.min(devicePixelRatio, MOST_PIXEL_RATIO));
    this.invalidate();
  }

  #runAnimationFrame(): void {
    this.#isWoken = false;
    const longestSeconds = this.#hasRested ? FIRST_STEP_SECONDS : LONGEST_STEP_SECONDS;
    const elapsedSeconds = Math.min(this.#engine.getDeltaTime() / 1000, longestSeconds);
    // After endless time every spring has arrived, so nothing is seen to move.
    const seconds = this.#reducedMotion.matches ? Infinity : elapsedSeconds;
    for (const animation of this.#animations) {
      this.#attempt(() => {
        const hasChanged = animation(seconds);
        if (hasChanged) this.#isStale = true;
      });
    }
    const shouldDraw = this.#isStale || this.#isImmersive;
    if (shouldDraw) this.#attempt(() => this.#draw());
    this.#hasRested = !shouldDraw && !this.#isWoken;
    if (this.#hasRested) this.#engine.stopRenderLoop(this.#onAnimationFrame);
  }

  /** Reports an error and goes on. One that reached Babylon would keep it from asking for the next animation frame. */
  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#onFailure(error);
    }
  }

  #draw(): void {
    if (!this.scene.activeCamera) return;
    // Shaders compile in the background, and a mesh is left out of the picture until its shader is ready.
    const wasReady = this.#isImmersive || this.#isReady();
    this.scene.render();
    this.#isStale = !wasReady || !this.#isReady();
  }

  #isReady(): boolean {
    return this.scene.meshes.every((mesh) => !mesh.isVisible || mesh.isReady(true));
  }
}
