import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Scene } from '@babylonjs/core/scene.js';
import ghostSource from '../../../shaders/ghost.fragment.glsl?raw';
import shadowSource from '../../../shaders/paper-shadow.fragment.glsl?raw';
import shapeSource from '../../../shaders/paper-shape.glsl?raw';
import paperSource from '../../../shaders/paper.fragment.glsl?raw';
import vertexSource from '../../../shaders/paper.vertex.glsl?raw';
import type { AtlasTextures } from '../../babylon/atlas-textures.ts';
import type { Placement, PlacementTable } from '../../babylon/placement-table.ts';
import { QuadBatch } from '../../babylon/quad-batch.ts';
import { GLYPH_SHADERS } from '../../babylon/quad-material.ts';
import type { News } from '../../notes/local-facts.ts';
import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { normalOf, rightOf, transform, upOf, type Pose } from '../../space/pose.ts';
import { scale } from '../../space/vector.ts';
import type { Rgb } from '../rgb.ts';

/** Paper goes first and writes depth, so that it hides the text and shadows of whatever is behind it. */
export const DRAW_ORDER = { paper: 1, text: 2, shadow: 3, ghost: 4, labels: 5, roll: 6 } as const;

const KINDS = {
  paper: { source: paperSource, marginMeters: 0.003, extraLayers: 0 },
  shadow: { source: shadowSource, marginMeters: 0.02, extraLayers: -0.25 },
  ghost: { source: ghostSource, marginMeters: 0.006, extraLayers: 0 },
};

/** As paper.vertex.glsl takes them. */
const NEWS_MARKS = { changed: 1, new: 2 };

/** What differs from one note's paper to the next. */
export interface PaperLook {
  /** In metres, at a size of 1. */
  readonly height: number;
  readonly colour: Rgb;
  /** Which lower corner lifts more, from -1 (the left) to 1. */
  readonly lean: number;
  readonly isSelected: boolean;
  readonly news?: News | undefined;
}

/** One draw call for every note's paper, or for every shadow, or for the ghost. */
export function createPaperBatch(scene: Scene, placements: PlacementTable, kind: keyof typeof KINDS): QuadBatch {
  const { source, marginMeters, extraLayers } = KINDS[kind];
  const constants = `const float MARGIN = ${marginMeters};\nconst float EXTRA_LAYERS = ${extraLayers.toFixed(2)};\n`;
  const batch = new QuadBatch(scene, placements, {
    name: kind,
    vertexSource: constants + vertexSource,
    fragmentSource: shapeSource + source,
    attributes: { size: 2, colour: 3, lean: 1, selected: 1, news: 1, slot: 1 },
    drawOrder: DRAW_ORDER[kind],
  });
  batch.material.forceDepthWrite = kind === 'paper';
  return batch;
}

/** One draw call for the words of every note, or of every label. Labels show through whatever is in front of them. */
export function createGlyphBatch(
  scene: Scene,
  placements: PlacementTable,
  textures: AtlasTextures,
  kind: 'text' | 'labels',
): QuadBatch {
  const batch = new QuadBatch(scene, placements, { ...GLYPH_SHADERS, name: kind, drawOrder: DRAW_ORDER[kind] });
  if (kind === 'labels') batch.material.depthFunction = Constants.ALWAYS;
  scene.onBeforeRenderObservable.add(() => textures.bindTo(batch.material));
  return batch;
}

/** One paper's numbers, in the order of a paper batch's attributes. The batch fills in the last, which is the slot. */
export const paperInstance = ({ height, colour, lean, isSelected, news }: PaperLook): number[] => [
  PAPER_WIDTH_METERS,
  height,
  ...colour,
  lean,
  Number(isSelected),
  news ? NEWS_MARKS[news] : 0,
  0,
];

/** Where a note at a pose is drawn. Its paper and its words are both measured from the paper's top left corner. */
export function paperPlacement(pose: Pose, size: number, layer: number, opacity: number): Placement {
  const halfWidthMeters = (size * PAPER_WIDTH_METERS) / 2;
  return {
    origin: transform(pose, [-halfWidthMeters, halfWidthMeters, 0]),
    right: scale(rightOf(pose), size),
    up: scale(upOf(pose), size),
    normal: normalOf(pose),
    layer,
    opacity,
  };
}
