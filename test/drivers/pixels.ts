import { decode } from 'fast-png';

export type Picture = ReturnType<typeof decode>;

const isYellowPaper = (red, green, blue) => red > 235 && green > 205 && green < 245 && blue > 105 && blue < 175;
const isInk = (red, green, blue) => red < 110 && green < 100 && blue < 60;

export function pixelsWhere({ width, data, channels }: Picture, test) {
  const found: [number, number][] = [];
  for (let at = 0; at < data.length; at += channels) {
    if (test(data[at], data[at + 1], data[at + 2]))
      found.push([(at / channels) % width, Math.floor(at / channels / width)]);
  }
  return found;
}

export function boxOf(pixels) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of pixels) {
    [box.left, box.right, box.top, box.bottom] = [
      Math.min(box.left, x),
      Math.max(box.right, x + 1),
      Math.min(box.top, y),
      Math.max(box.bottom, y + 1),
    ];
  }
  return {
    ...box,
    x: (box.left + box.right) / 2,
    y: (box.top + box.bottom) / 2,
    width: box.right - box.left,
    height: box.bottom - box.top,
  };
}

/** The opaque yellow paper in a picture, taken to be one note, and the ink on it. */
export function findPaper(picture: Picture) {
  const paper = pixelsWhere(picture, isYellowPaper);
  if (paper.length < 50) return undefined;
  const box = boxOf(paper);
  const ink = pixelsWhere(picture, isInk).filter(
    ([x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom,
  );
  const inkBox = boxOf(ink);
  const mean = (axis) => ink.reduce((sum, pixel) => sum + pixel[axis] + 0.5, 0) / ink.length;
  const leaning = `${mean(0) < inkBox.x ? 'left' : 'right'} and ${mean(1) > inkBox.y ? 'down' : 'up'}`;
  return {
    ...box,
    /** Near 1 for a sheet that is square to the screen. */
    fill: (paper.length + ink.length) / (box.width * box.height),
    inkShare: ink.length / (box.width * box.height),
    /** Where the ink's weight lies in its own box. An upright L leans left and down. */
    inkLeans: ink.length > 0 ? leaning : 'nowhere',
  };
}

/** How many pixels are tinted yellow without being opaque paper, as a ghost or a first guess is. */
export const countFaint = (picture: Picture) =>
  pixelsWhere(picture, (red, green, blue) => red - blue > 12 && red < 200 && green > 100).length;

export const readPng = (bytes: Uint8Array) => decode(bytes);
