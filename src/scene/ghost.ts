import { PlacementTable } from '../babylon/placement-table.ts';
import { PAPER_WIDTH_METERS } from '../notes/paper-size.ts';
import { PAPERS } from '../notes/papers.ts';
import { IDENTITY, type Pose } from '../space/pose.ts';
import { Spring } from '../space/spring.ts';
import { createPaperBatch, paperInstance, paperPlacement } from './paper/paper-batch.ts';
import { rgbOf } from './rgb.ts';
import type { Stage } from './stage.ts';

// Slow enough that its going does not draw the eye from a note that is being read.
const FADE_SECONDS = 0.08;

/** A see-through note that lies on the surface in view, to show that a tap would stick. */
export class Ghost {
  readonly #opacity = new Spring(0, FADE_SECONDS);
  #pose = IDENTITY;

  constructor(stage: Stage) {
    const placements = new PlacementTable(stage.scene);
    const slot = placements.acquire();
    const look = { height: PAPER_WIDTH_METERS, colour: rgbOf(PAPERS.yellow.paper), lean: 0, isSelected: false };
    createPaperBatch(stage.scene, placements, 'ghost').set(slot, paperInstance(look));

    stage.animate((seconds) => {
      const isFading = this.#opacity.advance(seconds);
      const opacity = this.#opacity.value;
      // Once it has faded out it has no size, so that no pixels are shaded for it.
      const size = Math.sign(opacity);
      placements.set(slot, paperPlacement(this.#pose, size, 1, opacity));
      return isFading;
    });
  }

  /** Fades it in at a pose. With no pose, it fades out where it was. */
  lieAt(pose: Pose | undefined, opacity = 1): void {
    this.#pose = pose ?? this.#pose;
    this.#opacity.goal = pose ? opacity : 0;
  }

  /** Keeps its opacity to what is allowed where it lies. That takes effect at once, with no fade. */
  limitOpacity(mostAt: (pose: Pose) => number): void {
    const opacity = this.#opacity;
    if (opacity.goal === 0 && opacity.value === 0) return;
    const most = mostAt(this.#pose);
    const goal = Math.min(opacity.goal, most);
    if (opacity.value > most) opacity.jump(most);
    opacity.goal = goal;
  }

  /** Hides it at once, with no fade. */
  hide(): void {
    this.#opacity.jump(0);
  }
}
