// Tables, worktops and the like: level surfaces above the floor, each as a rectangle.
import { invert, poseFacing, transform, type Pose } from '../../space/pose.ts';
import type { Extent } from '../../space/ray.ts';
import { UP, mean, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { Sample } from './samples.ts';

const LEVEL_COSINE = 0.9;
const ABOVE_FLOOR_METERS = { least: 0.3, most: 1.5 };
// Samples are of one top if a chain of them, no further apart than these, joins them.
const CELL = { acrossMeters: 0.2, upMeters: 0.05 };
const LEAST_AREA = 0.25;
const LEAST_SAMPLES = 40;
// So many samples at each edge may be of something beside the top.
const STRAY_SHARE = 0.01;
const TURNS = 30;

export interface Top {
  /** Its z axis points up. */
  readonly pose: Pose;
  readonly extent: Extent;
  readonly samples: readonly Sample[];
}

const areaOf = ({ left, right, bottom, top }: Extent): number => (right - left) * (top - bottom);

function cellOf([x, y, z]: Vec3): Vec3 {
  return [Math.floor(x / CELL.acrossMeters), Math.floor(y / CELL.upMeters), Math.floor(z / CELL.acrossMeters)];
}

function clustersOf(samples: readonly Sample[]): Sample[][] {
  const cells = new Map<string, Sample[]>();
  for (const sample of samples) {
    const key = cellOf(sample.point).join();
    cells.set(key, [...(cells.get(key) ?? []), sample]);
  }
  const steps = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z): Vec3 => [x, y, z])));
  const clusters: Sample[][] = [];
  for (const [key, first] of cells) {
    const reached = [first];
    cells.delete(key);
    for (const [sample] of reached) {
      const [x, y, z] = cellOf(sample!.point);
      const nextKeys = steps.map((step) => [x + step[0], y + step[1], z + step[2]].join());
      reached.push(...nextKeys.filter((next) => cells.has(next)).map((next) => cells.get(next)!));
      for (const next of nextKeys) cells.delete(next);
    }
    clusters.push(reached.flat());
  }
  return clusters;
}

function spanOf(values: readonly number[]): [least: number, most: number] {
  const sorted = Float64Array.from(values).sort();
  const strays = Math.floor(STRAY_SHARE * sorted.length);
  return [sorted[strays]!, sorted.at(-1 - strays)!];
}

/** The smallest rectangle round some samples, at any turn. */
function topOf(samples: readonly Sample[]): Top {
  const points = samples.map(({ point }) => point);
  const [x, , z] = mean(points);
  const middle: Vec3 = [x, median(points.map(([, y]) => y)), z];
  const tops = Array.from({ length: TURNS }, (_, turn): Top => {
    const radians = ((turn / TURNS) * Math.PI) / 2;
    const pose = poseFacing(middle, UP, [Math.sin(radians), 0, Math.cos(radians)]);
    const topFromRoom = invert(pose);
    const onTop = points.map((point) => transform(topFromRoom, point));
    const [left, right] = spanOf(onTop.map((point) => point[0]));
    const [bottom, top] = spanOf(onTop.map((point) => point[1]));
    return { pose, extent: { left, right, bottom, top }, samples };
  });
  return tops.reduce((least, top) => (areaOf(top.extent) < areaOf(least.extent) ? top : least));
}

/** `floorMeters` is the floor's height. */
export function topsOf(samples: readonly Sample[], floorMeters: number): Top[] {
  const level = samples.filter(({ normal, point }) => {
    const aboveMeters = point[1] - floorMeters;
    return normal[1] > LEVEL_COSINE && aboveMeters > ABOVE_FLOOR_METERS.least && aboveMeters < ABOVE_FLOOR_METERS.most;
  });
  const large = clustersOf(level).filter((cluster) => cluster.length >= LEAST_SAMPLES);
  return large.map(topOf).filter(({ extent }) => areaOf(extent) >= LEAST_AREA);
}
