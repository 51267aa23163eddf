// One view, a camera and a depth map, where IWER has two views and neither.
import * as iwer from 'iwer';
import { cameraPicture, furnishedPicture } from '../camera-picture.ts';
import { DepthInformation } from './depth.ts';
import { failIfBroken } from './failures.ts';
import { world } from './world.ts';

const cameraSize = () => ({ width: Math.round(1.5 * innerWidth), height: Math.round(1.5 * innerHeight) });
let last = { key: '', surfaces: [], picture: undefined };

export function currentPicture() {
  const { furnished, surfaces, posters, pose } = world;
  const size = cameraSize();
  const key = JSON.stringify([pose, size, posters.map(({ point }) => point)]);
  if (key === last.key && surfaces === last.surfaces) return last.picture;
  const picture = furnished
    ? furnishedPicture(furnished, posters, pose, size)
    : cameraPicture(surfaces, posters, pose, size);
  last = { key, surfaces, picture };
  return picture;
}

function hang() {
  console.log('The camera hangs.');
  const untilMs = Date.now() + 60_000;
  while (Date.now() < untilMs) continue;
}

class CameraBinding {
  gl: WebGL2RenderingContext;
  constructor(_session, gl) {
    this.gl = gl;
  }

  /** Bottom row first, left bound, and gone once the frame is over. */
  getCameraImage({ width, height }) {
    failIfBroken('getCameraImage');
    if (world.cameraHangs) hang();
    world.picturedPose = world.pose;
    const { gl } = this;
    const flipped = gl.getParameter(gl.UNPACK_FLIP_Y_WEBGL);
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    const data = world.isCameraBlack ? new Uint8Array(4 * width * height) : currentPicture().data;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flipped);
    queueMicrotask(() => gl.deleteTexture(texture));
    return texture;
  }
}

export function installSensors() {
  const prototype = iwer.XRFrame.prototype;
  const getViewerPose = Reflect.get(prototype, 'getViewerPose');
  Object.assign(iwer.XRSession.prototype, { requestLightProbe: async () => ({}) });
  // IWER says float32, whatever is asked for.
  Object.defineProperty(iwer.XRSession.prototype, 'depthDataFormat', { value: 'luminance-alpha' });
  Object.assign(window, { XRWebGLBinding: CameraBinding });
  Object.assign(prototype, {
    getViewerPose(space) {
      const { transform, views } = getViewerPose.call(this, space);
      const camera = this.session.enabledFeatures.includes('camera-access') ? cameraSize() : null;
      return world.isTracking
        ? { transform, emulatedPosition: false, views: [Object.assign(views[0], { camera })] }
        : null;
    },
    getLightEstimate: () =>
      world.light && { sphericalHarmonicsCoefficients: world.light, primaryLightIntensity: { x: 0, y: 0, z: 0 } },
    getDepthInformation() {
      return new DepthInformation(this);
    },
  });
}
