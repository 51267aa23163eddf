import type { Random } from '../random.ts';

/** 0xRRGGBB. */
export type Colour = number;

export const WHITE = 0xf2f0ea;
export const INK = 0x24242a;

const level = (value: number) => Math.min(255, Math.round(value));

export const rgb = (red: number, green: number, blue: number): Colour =>
  (level(red) << 16) | (level(green) << 8) | level(blue);

export const shaded = (colour: Colour, factor: number): Colour =>
  rgb((colour >> 16) * factor, ((colour >> 8) & 255) * factor, (colour & 255) * factor);

/** Any hue, muted as dyes and paints are, at about a grey level. */
export function anyColour(random: Random, darkest = 45, lightest = 215, vividness = 0.45): Colour {
  const grey = random.between(darkest, lightest);
  // Homes have far more that is warm or cool than is green or magenta.
  const warmth = vividness * random.between(-0.8, 1.2);
  const greenness = vividness * random.between(-0.45, 0.25);
  return rgb(grey * (1 + warmth), grey * (1 + greenness), grey * (1 - warmth));
}

export const woodColour = (random: Random): Colour =>
  shaded(random.pick([0xb98d5c, 0xa87448, 0xc7a679, 0x8c6240]), random.between(0.8, 1.1));

/** An ink that can be read on a background. */
export const inkOn = (background: Colour): Colour => (((background >> 8) & 255) > 125 ? INK : WHITE);
