import { IDENTITY, compose, poseFacing, type Pose } from '../../space/pose.ts';
import type { Vec3 } from '../../space/vector.ts';

/**
 * In a real room, how many times as wide as an act's words its night is, and how many times as high as the card. The
 * crawl's begins `leadIn` widths before its near edge, so that it is fully dark where the lines come in.
 */
export const NIGHT_MARGINS = { width: 1.26, height: 1.6, leadIn: 0.14 };

/** Where the acts are played. Each plane's z is its normal, and its y the way up the text. */
export interface Staging {
  /** The plane of the intro and the title. Its origin is in their middle. */
  readonly card: { readonly pose: Pose; readonly width: number; readonly height: number };
  /** The plane that the crawl climbs. Its origin is in the middle of its near edge. */
  readonly crawl: { readonly pose: Pose; readonly width: number; readonly length: number };
  /** In a real room, each act has a patch of night sky behind it. On a screen, the sky fills the view. */
  readonly sky: 'behind-each' | 'everywhere';
}

/** A plane whose top leans away from +z by an angle. */
export const leaning = (position: Vec3, radians: number): Pose =>
  poseFacing(position, [0, Math.sin(radians), Math.cos(radians)], [0, Math.cos(radians), -Math.sin(radians)]);

/** Half the view's height at a distance of 1. An upright screen sees more above and below, and no less across. */
export const halfHeightFor = (aspect: number): number => 0.5 / Math.min(1, aspect);

/** For a camera at the origin that looks along -z. The crawl rises from the screen's foot towards its top. */
export function onScreen(aspect: number): Staging {
  const halfHeight = halfHeightFor(aspect);
  // The crawl is 1 wide. Its foot is at the depth where it nearly spans the screen, unless that is very wide.
  const spanAtDepthOne = 0.94 * 2 * halfHeight * Math.min(aspect, 1.9);
  const depth = 1 / spanAtDepthOne;
  // It leans so that its lines vanish just above the top of the screen.
  const foot = leaning([0, -halfHeight * depth, -depth], Math.atan(1 / (1.1 * halfHeight)));
  return {
    card: {
      pose: { ...IDENTITY, position: [0, 0, -1] },
      width: 0.96 * 2 * halfHeight * aspect,
      height: 0.96 * 2 * halfHeight,
    },
    crawl: {
      pose: compose(foot, { ...IDENTITY, position: [0, -0.06, 0] }),
      width: 1,
      length: Math.min(3.2, 4 * depth),
    },
    sky: 'everywhere',
  };
}
