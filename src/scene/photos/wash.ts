import { distance, mean, type Vec3 } from '../../space/vector.ts';
import { median } from '../../vision/median.ts';
import type { Sample } from '../../vision/photos/samples.ts';
import type { Rgb } from '../rgb.ts';
import type { Developed } from './develop.ts';

// Colours are gathered in cubes of this side. The middle one of each passes over print, handles and small shadows.
const CUBE_METERS = 0.6;
const LEAST_SAMPLES = 4;
// The surface's own middle colour counts as a cube that is this far away, so it takes over where nothing was seen.
const USUAL_METERS = 3;
// A little paler than the photos, so that a dim room does not look muddy.
const PALING = 0.16;

interface Dab {
  readonly point: Vec3;
  readonly colour: Rgb;
}

function dabOf({ photo, x, y, point }: Sample, developed: readonly Developed[]): Dab | undefined {
  const picture = developed.find((each) => each.photo === photo)?.picture;
  if (!picture) return undefined;
  const { width, height, data } = picture;
  const at = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
  return { point, colour: [data[at]! / 255, data[at + 1]! / 255, data[at + 2]! / 255] };
}

/** The colour whose brightness is in the middle. Each channel's own middle would give a colour that is not there. */
function middleColourOf(dabs: readonly Dab[]): Rgb {
  const brightnessOf = ({ colour: [red, green, blue] }: Dab): number => red + green + blue;
  const middle = median(dabs.map(brightnessOf));
  const byNearness = dabs.toSorted((a, b) => Math.abs(brightnessOf(a) - middle) - Math.abs(brightnessOf(b) - middle));
  return mean(byNearness.slice(0, Math.ceil(dabs.length / 2)).map(({ colour }) => colour));
}

/** The colour at each point of a surface, spread smoothly from where photos show it. Nothing if none does. */
export function washOf(
  samples: readonly Sample[],
  developed: readonly Developed[],
): ((point: Vec3) => Rgb) | undefined {
  const dabs = samples.flatMap((sample) => dabOf(sample, developed) ?? []);
  if (dabs.length === 0) return undefined;
  const cubes = new Map<string, Dab[]>();
  for (const dab of dabs) {
    const key = dab.point.map((meters) => Math.floor(meters / CUBE_METERS)).join();
    if (!cubes.has(key)) cubes.set(key, []);
    cubes.get(key)!.push(dab);
  }
  const filled = [...cubes.values()].filter((cube) => cube.length >= LEAST_SAMPLES);
  const sources = filled.map((cube): Dab => ({
    point: mean(cube.map(({ point }) => point)),
    colour: middleColourOf(cube),
  }));
  const usual = middleColourOf(dabs);
  const weightAt = (meters: number): number => 1 / (CUBE_METERS ** 2 + meters ** 2) ** 3;

  return (point) => {
    const weights = sources.map((source) => weightAt(distance(source.point, point)));
    const total = weights.reduce((sum, weight) => sum + weight, weightAt(USUAL_METERS));
    const channelOf = (channel: 0 | 1 | 2): number => {
      const sum = sources.reduce((all, { colour }, index) => all + weights[index]! * colour[channel], 0);
      const value = (sum + weightAt(USUAL_METERS) * usual[channel]) / total;
      return value + PALING * (1 - value);
    };
    return [channelOf(0), channelOf(1), channelOf(2)];
  };
}
