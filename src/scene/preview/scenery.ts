import type { Viewpoint } from '../../space/orbit.ts';
import type { Block, Panel } from './shapes.ts';

/** Where the camera starts in a scenery. */
export interface HomeView extends Omit<Viewpoint, 'distance'> {
  /** From the camera to the target. */
  readonly meters: number;
}

/** Something for the preview to show notes on. */
export interface Scenery {
  readonly panels: readonly Panel[];
  readonly blocks: readonly Block[];
  /** The blocks that cast soft shade, whether or not they are drawn. */
  readonly occluders: readonly Block[];
  /** Where a click sticks a note. */
  readonly surfaces: readonly Panel[];
  /** Whether the surfaces have a grid of dots, which shows the size and slant of a bare one. */
  readonly isDotted: boolean;
  /** It hides only what is more than this far behind it. */
  readonly setBackMeters?: number;
  readonly home: HomeView;
  /** How far the view may turn to either side of `home`, in radians. */
  readonly mostTurn: number;
}
