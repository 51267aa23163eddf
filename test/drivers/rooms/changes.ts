import { compose, yawPose } from '../../../src/space/pose.ts';
import type { Vec3 } from '../../../src/space/vector.ts';
import { fits } from './footprint.ts';
import { obstaclesOf, type PlacedPiece } from './furniture/piece.ts';
import type { Layout } from './layout.ts';
import type { Random } from './random.ts';
import type { Room, RoomSpot } from './room.ts';

const TRIES = 200;

function shifted(random: Random, size: Vec3, piece: PlacedPiece, others: PlacedPiece[]): PlacedPiece | undefined {
  const obstacles = piece.stance === 'flat' ? [] : obstaclesOf(others);
  const slides = piece.stance === 'against-wall';
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const meters = random.between(0.2, 0.5);
    const bearing = slides ? random.pick([0, Math.PI]) : random.between(0, 2 * Math.PI);
    const turn = slides ? 0 : random.between(-0.15, 0.15);
    const pose = compose(piece.pose, yawPose(turn, [meters * Math.cos(bearing), 0, meters * Math.sin(bearing)]));
    if (fits(size, obstacles, { ...piece, pose }, 0.005)) return { ...piece, pose };
  }
  return undefined;
}

/** Moves a share of the furniture by 20 to 50 cm, with what is on it. A piece that is hemmed in gives up its turn. */
export function rearranged(layout: Layout, random: Random, share: number): { layout: Layout; moved: string[] } {
  const movable = layout.pieces.filter(({ stance }) => stance !== 'built-in' && stance !== 'hung');
  const moved: string[] = [];
  let { pieces } = layout;
  for (const piece of random.shuffled(movable)) {
    if (moved.length >= Math.round(share * movable.length)) break;
    const others = pieces.filter((other) => other !== piece);
    const after = shifted(random, layout.size, piece, others);
    if (!after) continue;
    pieces = pieces.with(pieces.indexOf(piece), after);
    moved.push(piece.name);
  }
  return { layout: { ...layout, pieces }, moved };
}

const flipped = ([x, y, z]: Vec3): Vec3 => [-x, y, z];

/** The room with x negated, down to the print on its posters. */
export function mirrored(room: Room): Room {
  const faces = room.faces.map((face) => ({
    ...face,
    corner: flipped(face.corner),
    across: flipped(face.across),
    down: flipped(face.down),
    normal: flipped(face.normal),
  }));
  const flippedSpot = ({ point, normal }: RoomSpot) => ({ point: flipped(point), normal: flipped(normal) });
  const spots = Object.fromEntries(Object.entries(room.spots).map(([name, spot]) => [name, flippedSpot(spot)]));
  const obstacles = room.obstacles.map(({ pose: { position, orientation }, width, depth }) => {
    const [x, y, z, w] = orientation;
    return { pose: { position: flipped(position), orientation: [x, -y, -z, w] as const }, width, depth };
  });
  const light = { ...room.light, lamp: flipped(room.light.lamp) };
  return { ...room, faces, spots: spots as Room['spots'], obstacles, light };
}
