import { add } from '../../space/vector.ts';
import { differenceOf, wordsOf } from '../features/descriptors.ts';
import { cubeOf, positionOf, type Point } from './point.ts';

const CUBE_METERS = 0.2;
// A picture that would match one of two descriptors this alike would match the other too.
const ALIKE = 30;
const HALF = CUBE_METERS / 2;
const NEIGHBOURS = [-HALF, HALF].flatMap((x) =>
  [-HALF, HALF].flatMap((y) => [-HALF, HALF].map((z) => [x, y, z] as const)),
);

/** Points by where they are, for keeping out those that would add nothing. */
export class PointGrid {
  readonly #cubes = new Map<number, Uint32Array[]>();

  add(point: Point): void {
    const cube = cubeOf(positionOf(point), CUBE_METERS);
    if (!this.#cubes.has(cube)) this.#cubes.set(cube, []);
    this.#cubes.get(cube)!.push(wordsOf(point.descriptor));
  }

  /** Whether there is already a point at about that place which looks the same. */
  hasLike(point: Point): boolean {
    const position = positionOf(point);
    const words = wordsOf(point.descriptor);
    return NEIGHBOURS.some((offset) => {
      const others = this.#cubes.get(cubeOf(add(position, offset), CUBE_METERS));
      return others?.some((other) => differenceOf(words, 0, other, 0) < ALIKE);
    });
  }
}
