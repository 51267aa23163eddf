// Runs before the app. IWER comes as a kind Quest; this makes it as unkind as an Android phone.
import * as iwer from 'iwer';
import { rasterise } from '../camera-picture.ts';
import { VERTICAL_VIEW, orientationOf, positionOf, times, turn, turnedAndMoved } from '../geometry.ts';
import { enterRoom } from './enter-room.ts';
import { installFailures } from './failures.ts';
import { bindCameraTexture, installGraphics, loseContext, restoreContext } from './graphics.ts';
import { installRecogniser, recogniser } from './recogniser.ts';
import { currentPicture, installSensors } from './sensors.ts';
import { installTouchscreen } from './touchscreen.ts';
import { installUnseenFrames, runUnseen } from './unseen-frames.ts';
import { ScannedEnvironment, world } from './world.ts';
import { wrap } from './wrap.ts';

const PHONE_FEATURES = [
  'viewer',
  'local',
  'hit-test',
  'dom-overlay',
  'anchors',
  'plane-detection',
  'depth-sensing',
  'camera-access',
  'light-estimation',
];

let device;
let localSpace;
let waitingForFrames = 0;
/** How many want the session's frames painted. */
let watchers = 0;
/** Ends the session's rest between two frames. */
let wake = () => {};

const REST_MS = 100;

/** Ten frames a second, unless there is a touch or a test is waiting: on a software renderer, sixty take most of a core. */
function paceFrames(session) {
  const state = session[iwer.P_SESSION];
  const { onDeviceFrame } = state;
  let lastMs = 0;
  let rest;
  // A timer, because even an animation frame that does nothing keeps three processes busy.
  wake = () => {
    lastMs = 0;
    if (rest === undefined) return;
    clearTimeout(rest);
    rest = undefined;
    state.deviceFrameHandle = requestAnimationFrame(state.onDeviceFrame);
  };
  for (const type of ['pointerdown', 'pointerup', 'pointercancel']) addEventListener(type, wake, true);
  state.onDeviceFrame = (nowMs) => {
    if (state.ended) return;
    // A context is lost a moment before the page is told, and IWER throws if it begins a frame in between.
    if (session.renderState.baseLayer?.context.isContextLost()) {
      rest = setTimeout(wake, REST_MS);
      return;
    }
    if (waitingForFrames === 0 && nowMs - lastMs < REST_MS) {
      rest = setTimeout(wake, lastMs + REST_MS - nowMs);
      return;
    }
    lastMs = nowMs;
    bindCameraTexture(session);
    if (watchers > 0) onDeviceFrame();
    else runUnseen(onDeviceFrame);
  };
}

/** Android XR has a desktop's user agent string, and tells what it is only in a hint. */
function hintAtHeadset() {
  wrap(window['NavigatorUAData'].prototype, 'getHighEntropyValues', async (original) => ({
    ...(await original()),
    formFactors: ['Desktop', 'XR'],
  }));
}

function installDevice({ kind, without, persistentAnchors, isAndroidXr }) {
  const phone = { controllerConfig: undefined, interactionMode: 'screen-space', userAgent: navigator.userAgent };
  const features = kind === 'phone' ? PHONE_FEATURES : iwer.metaQuest3.supportedFeatures;
  const config = {
    ...iwer.metaQuest3,
    ...(kind === 'phone' && phone),
    ...(isAndroidXr && { userAgent: navigator.userAgent }),
    supportedFeatures: features.filter((name) => !without.includes(name)),
  };
  device = new iwer.XRDevice(config as never, { ipd: 0, fovy: VERTICAL_VIEW });
  device.installRuntime({ forceInstall: true });
  device.installSEM(ScannedEnvironment);
  if (kind === 'phone') for (const install of [installSensors, installTouchscreen]) install(device);
  if (isAndroidXr) hintAtHeadset();
  installGraphics();
  installUnseenFrames();
  installFailures();
  Object.defineProperty(iwer.XRSession.prototype, 'isSystemKeyboardSupported', {
    value: kind === 'headset' && !isAndroidXr ? true : undefined,
  });
  if (!persistentAnchors) {
    delete iwer.XRSession.prototype.restorePersistentAnchor;
    delete iwer.XRAnchor.prototype.requestPersistentHandle;
  }

  // IWER sends `select` when the trigger is pulled. A headset sends it on release.
  const heldBack = new Map();
  const dispatch = (session, event) => EventTarget.prototype.dispatchEvent.call(session, event);
  iwer.XRSession.prototype.dispatchEvent = function (event) {
    if (kind === 'headset' && event.type === 'select') return Boolean(heldBack.set(event.inputSource, event));
    if (event.type === 'selectend' && heldBack.has(event.inputSource)) dispatch(this, heldBack.get(event.inputSource));
    return dispatch(this, event);
  };

  wrap(iwer.XRSystem.prototype, 'requestSession', async (original, _mode, { domOverlay, optionalFeatures }) => {
    // As a Quest has been reported to.
    if (kind === 'headset' && optionalFeatures.includes('depth-sensing'))
      throw new DOMException('The specified session configuration is not supported.', 'NotSupportedError');
    const session = await original();
    paceFrames(session);
    if (!session.enabledFeatures.includes('dom-overlay')) return session;
    // Only the overlay's root is painted, above the XR layer.
    domOverlay.root.style.zIndex = 1000;
    session.addEventListener('end', () => (domOverlay.root.style.zIndex = ''));
    return Object.assign(session, { domOverlayState: { type: 'screen' } });
  });
  // The origin is wherever the phone is when the session begins, levelled by gravity.
  wrap(iwer.XRSession.prototype, 'requestReferenceSpace', async (original, type) => {
    const space = await original();
    const [x, , z] = turn(world.pose, [0, 0, 1]);
    if (type === 'local')
      (localSpace = space)[iwer.P_SPACE].offsetMatrix.set(turnedAndMoved(Math.atan2(x, z), positionOf(world.pose)));
    return space;
  });
  wrap(iwer.XRFrame.prototype, 'createAnchor', (original) =>
    world.refusesAnchors ? Promise.reject(new DOMException('Anchor creation failed.', 'OperationError')) : original(),
  );
  device.canvasContainer.style.background = '#556';
}

function cameraAddress() {
  const { width, height, data } = currentPicture();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
  return canvas.toDataURL();
}

const control = {
  recogniser,
  enterRoom,
  set(changes) {
    Object.assign(world, changes);
    device?.position.set(...positionOf(world.pose));
    device?.quaternion.set(...orientationOf(world.pose));
  },
  async frames(count) {
    const goal = world.frames + count;
    waitingForFrames++;
    wake();
    while (device?.activeSession && world.frames < goal) await new Promise(requestAnimationFrame);
    waitingForFrames--;
  },
  /** Takes a pose, and waits until the app has read the camera there. */
  async posePicture(pose) {
    control.set({ pose });
    while (device?.activeSession && world.picturedPose !== world.pose) await control.frames(1);
  },
  /** As `frames`, and the last of them stays on the screen. */
  async paintedFrames(count) {
    watchers++;
    await control.frames(count);
    watchers--;
  },
  drift(shift, yaw) {
    const { offsetMatrix } = localSpace[iwer.P_SPACE];
    offsetMatrix.set(times(turnedAndMoved(yaw, shift), offsetMatrix));
  },
  /** As a headset is, by a long press. Chromium never says by how much. */
  recentre(shift, yaw, saysHowFar) {
    const { offsetMatrix } = localSpace[iwer.P_SPACE];
    const oldFromNew = turnedAndMoved(yaw, shift);
    offsetMatrix.set(times(offsetMatrix, oldFromNew));
    const [x, y, z, w] = orientationOf(oldFromNew);
    const position = { x: shift[0], y: shift[1], z: shift[2] };
    const transform = saysHowFar ? new iwer.XRRigidTransform(position, { x, y, z, w }) : null;
    localSpace.dispatchEvent(Object.assign(new Event('reset'), { transform }));
  },
  /** For the docs' pictures. It is only seen through the app, and is no part of what the camera gives it. */
  /** Shows an image's address behind the notes, or else what the camera sees now. */
  showBehind: (picture = cameraAddress()) =>
    void (device.canvasContainer.style.background = `url(${picture}) center / cover`),
  dropAnchors: () => device.activeSession[iwer.P_SESSION].trackedAnchors.clear(),
  loseContext,
  restoreContext,
  failedCalls: () => world.failedCalls,
  async hang(svg, poster) {
    world.posters = [{ ...poster, image: await rasterise(svg) }];
  },
  putDownControllers: () => (device.primaryInputMode = 'hand'),
  aim(side, pose) {
    for (const pointer of [device.controllers[side], device.hands[side]]) {
      pointer.position.set(...positionOf(pose));
      pointer.quaternion.set(...orientationOf(pose));
    }
  },
  squeeze(side, value) {
    if (device.primaryInputMode === 'hand') device.hands[side].updatePinchValue(value);
    else device.controllers[side].updateButtonValue('trigger', value);
  },
  pressBack: () => device.activeSession.end(),
  persistentAnchors: () => [...device.activeSession.persistentAnchors],
  features: () => device.activeSession?.enabledFeatures,
  anchorCount: () => device.activeSession[iwer.P_SESSION].trackedAnchors.size,
};

export function install({ hasRecogniser, isForPictures, world: start, ...options }) {
  // Multisampling is most of a software renderer's work, and smooths only the furniture's edges.
  if (!isForPictures)
    wrap(HTMLCanvasElement.prototype, 'getContext', (original, _kind, attributes) => {
      if (attributes) attributes.antialias = false;
      return original();
    });
  if (isForPictures) watchers++;
  installRecogniser(hasRecogniser);
  Object.assign(window, { driver: control });
  if (!isSecureContext || location.protocol === 'about:') return;
  if (options.kind === 'desktop') delete Navigator.prototype.xr;
  else installDevice(options as never);
  control.set(start);
}
