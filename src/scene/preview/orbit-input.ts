import {
  ARROW_DIRECTIONS,
  ZOOM_DIRECTIONS,
  isShortcut,
  stepOf,
  wantsToPan,
  wheelPixelsOf,
  type GestureStep,
} from '../../platform/input/orbit-gestures.ts';
import { watchTouches, type Point, type Touch } from '../../platform/input/touches.ts';
import type { PreviewCamera, Rig } from './preview-camera.ts';

// A press that wanders less than this is still a click.
const CLICK_SLOP_PX = 7;
const ZOOM_A_WHEEL_PIXEL = 0.0015;
const KEY_STEP_PX = 40;
const KEY_ZOOM = 1.2;

/** Gets the input that is about notes rather than the camera. */
export interface PreviewListener {
  onTap(x: number, y: number): void;
  /** Returns true to take the touches for itself, so that they do not move the camera. */
  onTouches(touches: readonly Touch[]): boolean;
  /** The system has cancelled the touches. Unlike lifting them, this should not finish what they were doing. */
  onCancel(): void;
}

function steerByPointer(rig: Rig, { from, to, distanceFactor }: GestureStep, isPanning: boolean): void {
  const rightPx = to[0] - from[0];
  const downPx = to[1] - from[1];
  if (distanceFactor) rig.zoom(distanceFactor, ...to);
  if (isPanning && !distanceFactor && rig.aim) rig.aim(rightPx, downPx);
  else if (distanceFactor || isPanning) rig.pan(rightPx, downPx);
  else rig.orbit(rightPx, downPx);
}

/** Mouse, touch and keyboard on the preview: drag to orbit, wheel or pinch to zoom, Shift or two fingers to pan. */
export function listenForOrbit(canvas: HTMLCanvasElement, camera: PreviewCamera, listener: PreviewListener): void {
  let before: readonly Touch[] = [];
  let isTap = false;
  watchTouches(canvas, { slopPx: CLICK_SLOP_PX }, (touches, event) => {
    const isCancelled = event.type === 'pointercancel';
    if (isCancelled) listener.onCancel();
    isTap = !isCancelled && touches.length === 0 && !before.some(({ hasMoved }) => hasMoved);
    const isPanning = wantsToPan(event);
    // A drag that pans is always the camera's, so it is not offered to the listener.
    const isOffered = !isPanning || touches.length === 0;
    const isTaken = isOffered ? listener.onTouches(touches) : false;
    const step = stepOf(before, touches, event.pointerId);
    if (step && !isTaken) steerByPointer(camera.rig, step, isPanning);
    if (touches.length === 0) camera.rig.release?.();
    before = touches;
  });

  // A tap is reported on `click`. On `pointerup`, the click that follows would land on whatever the tap had opened.
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    if (isTap) listener.onTap(offsetX, offsetY);
    isTap = false;
  });

  canvas.addEventListener('contextmenu', (event) => event.preventDefault());

  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    camera.rig.zoom(Math.exp(wheelPixelsOf(event) * ZOOM_A_WHEEL_PIXEL), event.offsetX, event.offsetY);
  });

  canvas.addEventListener('keydown', (event) => {
    if (isShortcut(event)) return;
    const middle: Point = [canvas.clientWidth / 2, canvas.clientHeight / 2];
    const arrow = ARROW_DIRECTIONS[event.key];
    const zoomDirection = ZOOM_DIRECTIONS[event.key];
    // An arrow moves the camera its way, which is a drag the other way.
    if (arrow)
      steerByPointer(
        camera.rig,
        { from: [arrow[0] * KEY_STEP_PX, arrow[1] * KEY_STEP_PX], to: [0, 0] },
        event.shiftKey,
      );
    else if (zoomDirection) camera.rig.zoom(KEY_ZOOM ** -zoomDirection, ...middle);
    else if (event.key === 'Enter') listener.onTap(...middle);
    else return;
    camera.rig.release?.();
    event.preventDefault();
  });
}
