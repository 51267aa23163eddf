import type { Rect } from '../../text/rect.ts';

// Only the controls that stay. A message soon goes, and labels that made way for each would jump about.
const LASTING_CONTROLS = '.top-bar, .dock';

/** Where the overlay's header and main buttons are, in CSS pixels from the middle of the screen, y down. */
export function controlRects(overlay: HTMLElement): Rect[] {
  return Array.from(overlay.querySelectorAll(LASTING_CONTROLS), (control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    return { x: x - innerWidth / 2, y: y - innerHeight / 2, width, height };
  }).filter(({ height }) => height > 0);
}
