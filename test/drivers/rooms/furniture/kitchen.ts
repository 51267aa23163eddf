import { anyColour, shaded } from '../paint/colour.ts';
import { hob, ovenFront, panelled, stone, tiles } from '../paint/materials.ts';
import { solid } from '../paint/texture.ts';
import type { Random } from '../random.ts';
import { clutter } from './clutter.ts';
import { box, facingFront, facingUp, type Piece } from './piece.ts';

const UNIT_WIDTH = 0.6;
const DEPTH = 0.62;
const WORKTOP_HEIGHT = 0.9;

/** A run of like units. `fitter` chooses all that is built in, and `owner` what is left out on the worktop. */
export function kitchen(fitter: Random, owner: Random, units: number): Piece {
  const width = units * UNIT_WIDTH;
  const back = -DEPTH / 2;
  const paint = anyColour(fitter, 110, 225, 0.14);
  const carcass = solid(paint);
  const door = panelled(UNIT_WIDTH, 0.7, paint, 1);
  const metal = solid(fitter.pick([0x303034, 0x77797d]));
  const handleLength = fitter.between(0.1, 0.18);
  const ovenAt = fitter.whole(1, units - 2);
  const middleOf = (unit: number) => (unit + 0.5) * UNIT_WIDTH - width / 2;
  const faces = [
    ...box([0, 0, -0.04], [width, 0.12, DEPTH - 0.08], solid(shaded(paint, 0.4))),
    ...box([0, WORKTOP_HEIGHT - 0.04, 0], [width, 0.04, DEPTH], stone(fitter)),
    ...box([0, WORKTOP_HEIGHT, back + 0.004], [width, 0.6, 0.008], tiles(fitter)),
    ...box([middleOf(ovenAt), WORKTOP_HEIGHT, 0], [0.56, 0.008, 0.48], metal, { top: hob(0.56, 0.48) }),
  ];
  for (let unit = 0; unit < units; unit++) {
    const x = middleOf(unit);
    const isOven = unit === ovenAt;
    const front = isOven ? ovenFront(UNIT_WIDTH, 0.74) : door;
    const handleX = x + (unit % 2 ? -0.26 : 0.26);
    faces.push(...box([x, 0.12, -0.015], [UNIT_WIDTH, 0.74, DEPTH - 0.03], carcass, { front }));
    if (isOven) continue;
    faces.push(...box([handleX, 0.8 - handleLength, back + 0.603], [0.014, handleLength, 0.026], metal));
    faces.push(...box([x, 1.5, back + 0.16], [UNIT_WIDTH, 0.7, 0.32], carcass, { front: door }));
    faces.push(...box([handleX, 1.55, back + 0.333], [0.014, handleLength, 0.026], metal));
  }
  const pastHob = middleOf(ovenAt) + UNIT_WIDTH / 2;
  faces.push(...clutter(owner, [-width / 2, WORKTOP_HEIGHT, back + 0.19], ovenAt * UNIT_WIDTH));
  faces.push(...clutter(owner, [pastHob, WORKTOP_HEIGHT, back + 0.19], width / 2 - pastHob));
  const spots = {
    cupboard: facingFront([middleOf(0), 1.72, back + 0.32]),
    tiles: facingFront([middleOf(ovenAt), 1.28, back + 0.008]),
    worktop: facingUp([middleOf(units - 1), WORKTOP_HEIGHT, 0.19]),
  };
  return { name: 'kitchen', width, depth: DEPTH, stance: 'built-in', faces, spots };
}
