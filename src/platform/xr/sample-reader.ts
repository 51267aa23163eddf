import type { Aim, ArSample, LastingAnchors } from '../../locating/ar-sample.ts';
import { chooseSurface, type DetectedPlane } from '../../space/choose-surface.ts';
import type { Picture } from '../../vision/picture.ts';
import { log } from '../diagnostics/log.ts';
import { PinAnchors } from './anchors.ts';
import type { ArListener } from './ar-session.ts';
import { cameraGuard } from './camera-guard.ts';
import type { CameraReader } from './camera.ts';
import { FrameQuality, type Quality } from './frame-quality.ts';
import { OriginWatch } from './origin-watch.ts';
import { PersistentAnchors } from './persistent-anchors.ts';
import { Pointing, type Pointed } from './pointing.ts';
import { watchLight } from './room-light.ts';
import { copyDepth, depthReader, readDepth, readPlanes, type TrackedXrFrame } from './sensing.ts';
import { Sensors } from './sensors.ts';
import { poseOf } from './xr-pose.ts';

export interface ReaderParts {
  readonly session: XRSession;
  readonly space: XRReferenceSpace;
  readonly overlay: HTMLElement;
  readonly camera: CameraReader;
  readonly listener: ArListener;
  /** Aborted when the session ends. */
  readonly ended: AbortSignal;
}

/** Turns one session's `XRFrame`s into plain values for its listener. */
export class SampleReader {
  readonly #parts: ReaderParts;
  readonly #sensors: Sensors;
  readonly #pointing: Pointing;
  readonly #anchors: PinAnchors;
  readonly #origin: OriginWatch;
  readonly #persistent: PersistentAnchors | undefined;
  readonly #readLight: ReturnType<typeof watchLight> | undefined;
  readonly #frameQuality = new FrameQuality();
  #quality: Quality | undefined;
  #isTryingCamera = false;
  #hasFoundSurface = false;

  constructor(parts: ReaderParts) {
    const { session, space, overlay, listener, ended } = parts;
    this.#parts = parts;
    this.#sensors = new Sensors((sensor) => listener.onSensorOff(sensor));
    this.#pointing = new Pointing(session, space, overlay, ended);
    this.#anchors = new PinAnchors(listener.drift);
    this.#origin = new OriginWatch(space, listener.drift, ended);
    this.#persistent = PersistentAnchors.of(session);
    this.#readLight = this.#sensors.read('light', () => watchLight(session));
    ended.addEventListener('abort', cameraGuard.end);
  }

  /** Hands the listener a sample of this frame, or nothing if the device does not know where it is. */
  read(frame: XRFrame): void {
    const { space, listener } = this.#parts;
    const pose = frame.getViewerPose(space);
    if (pose) this.#keepPace(pose.views);
    const view = pose?.emulatedPosition ? undefined : pose?.views[0];
    const located = view && { frame, space, view };
    const isOriginKnown = located !== undefined && this.#followAnchors(located);
    const tracked = isOriginKnown ? located : undefined;
    const taps = this.#pointing.takeTaps(tracked);
    if (!tracked || !pose) return listener.onSample(undefined);

    if (tracked.view.camera) this.#tryCamera(tracked);
    listener.onSample(this.#frameOf(tracked, pose, taps));
    this.#sensors.read('anchors', () => this.#anchors.request(tracked));
  }

  /** Babylon has taken this frame's viewports already, so a new scale holds from the next. */
  #keepPace(views: readonly XRView[]): void {
    const { session, listener } = this.#parts;
    const advisedScale = views[0]?.recommendedViewportScale ?? undefined;
    // A phone draws at its camera's pace, whatever its screen could do.
    const hertz = session.domOverlayState ? undefined : session.frameRate;
    const quality = this.#frameQuality.onFrame(performance.now(), hertz, advisedScale);
    // Browsers that cannot scale a viewport may lack the call.
    for (const view of views) view.requestViewportScale?.(quality.scale);
    if (quality === this.#quality) return;
    if (this.#quality) log(`Drawing at ${quality.scale} of full size.`);
    this.#quality = quality;
    listener.onSampleShare(quality.sampleShare);
  }

  /** Returns whether it is known where the notes are in this frame. */
  #followAnchors(tracked: TrackedXrFrame): boolean {
    const isFound = this.#sensors.read('anchors', () => this.#anchors.measure(tracked));
    const isAwaited = this.#sensors.isOn('anchors') && this.#anchors.hasAny;
    const unfound = isAwaited ? 'awaited' : 'none';
    const origin = this.#origin.check(isFound ? 'found' : unfound, performance.now());
    if (origin === 'lost') this.#parts.listener.onOriginLost();
    return origin === 'known';
  }

  #frameOf(tracked: TrackedXrFrame, pose: XRViewerPose, taps: readonly Pointed[]): ArSample {
    const { frame, view } = tracked;
    const viewer = poseOf(pose.transform);
    const planes = this.#sensors.read('planes', () => readPlanes(tracked)) ?? [];
    const sense = (pointed: Pointed): Aim => this.#aimOf(tracked, pointed, planes);
    const hasCamera = view.camera && this.#sensors.isOn('camera');
    // The first picture is taken by itself, so that a failure is met only once.
    const takePicture = async (longestSidePx?: number): Promise<Picture | undefined> =>
      this.#isTryingCamera ? undefined : this.#takePicture(tracked, longestSidePx);
    const depthAt = depthReader(tracked);
    return {
      viewer,
      view: { pose: poseOf(view.transform), projection: Array.from(view.projectionMatrix) },
      aim: sense(this.#pointing.aim(tracked, viewer)),
      taps: taps.map(sense),
      isInterrupted: this.#pointing.takeInterruption(),
      contacts: this.#pointing.pressed(tracked).map(({ firstRay, ray, hasMoved, pointed }) => ({
        firstRay,
        ray,
        hasMoved,
        surface: pointed && sense(pointed).surface,
      })),
      light: this.#sensors.read('light', () => this.#readLight?.(frame)),
      planes,
      takePicture: hasCamera ? takePicture : undefined,
      takeDepth: () => this.#sensors.read('depth', () => copyDepth(tracked)),
      depthAt: (x, y) => this.#sensors.read('depth', () => depthAt(x, y)) ?? 0,
      lastingAnchors: this.#lastingAnchors(tracked),
    };
  }

  #aimOf(tracked: TrackedXrFrame, { ray, hits }: Pointed, planes: readonly DetectedPlane[]): Aim {
    const depth = this.#sensors.read('depth', () => readDepth(tracked, ray));
    const surface = chooseSurface({ ray, hits, planes, depth });
    if (surface && !this.#hasFoundSurface) log(`The first surface was found by ${surface.source}.`);
    this.#hasFoundSurface ||= surface !== undefined;
    return { ray, surface };
  }

  #lastingAnchors(tracked: TrackedXrFrame): LastingAnchors | undefined {
    const persistent = this.#persistent;
    const sensors = this.#sensors;
    if (!persistent || !sensors.isOn('persistent anchors')) return undefined;
    return {
      locate: (handle) => sensors.read('persistent anchors', () => persistent.locate(tracked, handle)),
      create: (pose) => sensors.readLater('persistent anchors', () => persistent.create(tracked, pose)),
      free: (handle) => sensors.readLater('persistent anchors', () => persistent.free(handle)),
    };
  }

  /** Takes a first picture at once. If that is to kill the tab, it does so before anything has been said. */
  #tryCamera(tracked: TrackedXrFrame): void {
    if (cameraGuard.state === 'idle') void cameraGuard.begin();
    if (cameraGuard.state !== 'trying' || this.#isTryingCamera) return;
    this.#isTryingCamera = true;
    void this.#takePicture(tracked).then((picture) => {
      this.#isTryingCamera = false;
      // An exception is no crash.
      if (picture || !this.#sensors.isOn('camera')) cameraGuard.confirm();
    });
  }

  async #takePicture(tracked: TrackedXrFrame, longestSidePx?: number): Promise<Picture | undefined> {
    if (cameraGuard.state === 'idle' || cameraGuard.state === 'marking') return undefined;
    const read = (): Promise<Picture | undefined> => this.#parts.camera.read(tracked, longestSidePx);
    return this.#sensors.readLater('camera', () => cameraGuard.around(read));
  }
}
