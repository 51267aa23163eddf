// A browser's own bars come and go by less than this.
const LEAST_KEYBOARD_PX = 120;

/** Tells the styles how much of the overlay the on-screen keyboard covers. It shrinks only the visual viewport. */
export function followKeyboard(overlay: HTMLElement): void {
  const viewport = visualViewport;
  if (!viewport) return;
  const update = (): void => {
    const isZoomed = viewport.scale > 1.01;
    const covered = isZoomed ? 0 : overlay.offsetHeight - viewport.height - viewport.offsetTop;
    overlay.classList.toggle('keyboard-up', !isZoomed && overlay.offsetHeight - viewport.height > LEAST_KEYBOARD_PX);
    overlay.style.setProperty('--keyboard', `${Math.max(0, Math.round(covered))}px`);
    overlay.style.setProperty('--scrolled', `${isZoomed ? 0 : Math.round(viewport.offsetTop)}px`);
  };
  viewport.addEventListener('resize', update);
  viewport.addEventListener('scroll', update);
  // Going full screen for AR resizes the overlay, in no fixed order with the viewport.
  new ResizeObserver(update).observe(overlay, { box: 'border-box' });
}
