import { lensFor, poseOf } from './furnished-room.ts';
import { apply, dot, inverse, minus, plus, positionOf, seeded, throughPixel, turn } from './geometry.ts';
import { renderPicture, type Room } from './rooms/index.ts';
import { castRay, type Spot, type Surface } from './scanned-room.ts';

const POSTER_PIXELS = 920;
// The room behind is only a backdrop, and is drawn coarsely.
const BACKDROP_STEP = 6;

export interface Poster extends Spot {
  image: ImageData;
  widthMeters: number;
  /** How crookedly it was hung, in radians. */
  roll: number;
}

export async function rasterise(svg: string) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const height = Math.round((POSTER_PIXELS * image.height) / image.width);
  const context = new OffscreenCanvas(POSTER_PIXELS, height).getContext('2d');
  context.drawImage(image, 0, 0, POSTER_PIXELS, height);
  return context.getImageData(0, 0, POSTER_PIXELS, height);
}

function drawPoster(grey: Float32Array, pose, width, height, { point, surface, image, widthMeters, roll }: Poster) {
  const cameraFromRoom = inverse(pose);
  const right = plus(plus([0, 0, 0], surface.right, Math.cos(roll)), surface.up, Math.sin(roll));
  const up = plus(plus([0, 0, 0], surface.up, Math.cos(roll)), surface.right, -Math.sin(roll));
  const [centre, n, r, u] = [
    apply(cameraFromRoom, point),
    ...[surface.normal, right, up].map((axis) => turn(cameraFromRoom, axis)),
  ];
  const step = throughPixel(width / 2 + 1, 0, width, height)[0];
  const scale = image.width / widthMeters;
  const [centreN, centreR, centreU] = [n, r, u].map((axis) => dot(centre, axis));
  if (centreN >= 0) return;
  const sample = (x, y) => {
    const dx = (x - width / 2) * step;
    const dy = (height / 2 - y) * step;
    const reach = centreN / (dx * n[0] + dy * n[1] - n[2]);
    const column = Math.floor(image.width / 2 + scale * (reach * (dx * r[0] + dy * r[1] - r[2]) - centreR));
    const row = Math.floor(image.width / 2 - scale * (reach * (dx * u[0] + dy * u[1] - u[2]) - centreU));
    const isOn = reach > 0 && column >= 0 && row >= 0 && column < image.width && row < image.height;
    return isOn ? 35 + 0.75 * image.data[4 * (row * image.width + column)] : NaN;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const first = sample(x + 0.125, y + 0.625);
      const value =
        first >= 0
          ? (first + sample(x + 0.375, y + 0.125) + sample(x + 0.625, y + 0.875) + sample(x + 0.875, y + 0.375)) / 4
          : NaN;
      if (value >= 0) grey[y * width + x] = value;
    }
  }
}

/** Each pass is a [1 2 1] filter both ways, so n passes blur by a deviation of the root of n / 2 pixels. */
function blur(grey: Float32Array, width, passes) {
  for (let pass = 0; pass < 2 * passes; pass++) {
    const before = grey.slice();
    const stride = pass % 2 ? width : 1;
    for (let at = stride; at < grey.length - stride; at++)
      grey[at] = (before[at - stride] + 2 * before[at] + before[at + stride]) / 4;
  }
}

/** What a phone's camera sees of a room from a pose: RGBA, rows from the top. */
export function cameraPicture(
  surfaces: Surface[],
  posters: Poster[],
  pose,
  { width, height, blurPasses = 1, noise = 3, seed = 1 },
) {
  const grey = new Float32Array(width * height);
  const eye = positionOf(pose);
  const random = seeded(seed);
  for (let y = 0; y < height; y += BACKDROP_STEP) {
    for (let x = 0; x < width; x += BACKDROP_STEP) {
      const [hit] = castRay(surfaces, eye, minus(apply(pose, throughPixel(x, y, width, height)), eye));
      const shade = hit
        ? 150 + 25 * hit.surface.normal[0] + 12 * ((Math.floor(2 * hit.x) + Math.floor(2 * hit.y)) & 1)
        : 90;
      for (let row = y; row < y + BACKDROP_STEP; row++)
        grey.fill(shade, row * width + x, row * width + Math.min(width, x + BACKDROP_STEP));
    }
  }
  for (const poster of posters) drawPoster(grey, pose, width, height, poster);
  blur(grey, width, blurPasses);
  const data = new Uint8ClampedArray(4 * grey.length).fill(255);
  // Two uniform numbers are near enough to a bell, and far quicker.
  for (let at = 0; at < grey.length; at++) {
    const value = grey[at] + noise * 2.45 * (random.next() - random.next());
    for (let channel = 0; channel < 3; channel++) data[4 * at + channel] = value;
  }
  return { width, height, data };
}

/** As `cameraPicture`, for a rendered room. Posters are drawn over it, unlit and never hidden. */
export function furnishedPicture(room: Room, posters: Poster[], pose, { width, height }) {
  const picture = renderPicture(room, poseOf(pose), lensFor(width, height));
  if (posters.length === 0) return picture;
  const grey = new Float32Array(width * height).fill(NaN);
  for (const poster of posters) drawPoster(grey, pose, width, height, poster);
  for (let at = 0; at < grey.length; at++) if (grey[at] >= 0) picture.data.fill(grey[at], 4 * at, 4 * at + 3);
  return picture;
}
