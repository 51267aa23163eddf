/**
 * Names each control that a person could not see whole and press, even by scrolling, and each text that runs out of its
 * card or button. Runs in the page.
 */
export function findUnreachable() {
  // Layout rounds to fractions of a pixel.
  const SLACK_PX = 1;
  // Of a control that is taller than what it scrolls in, this much must show.
  const ENOUGH_PX = 40;
  const LEAST_SIDE_PX = 24;
  const overlay = document.querySelector('#overlay');

  function ancestorsOf(element: Element) {
    const parent = element.parentElement;
    return element === overlay ? [] : [parent, ...ancestorsOf(parent)];
  }

  /** Scrolls only what a finger can, unlike `scrollIntoView`, and gives the part of the control that then shows. */
  function bringIntoView(control: Element) {
    const frames = ancestorsOf(control).filter((each) => getComputedStyle(each).overflow !== 'visible');
    for (const frame of frames) {
      const { overflowX, overflowY } = getComputedStyle(frame);
      const inner = control.getBoundingClientRect();
      const outer = frame.getBoundingClientRect();
      if (overflowY === 'auto') frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
      // Only the rows of surfaces and of photos are meant to scroll sideways.
      if (overflowX === 'auto' && frame.matches('.switch, .tour'))
        frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    }
    const boxes = [control, ...frames].map((each) => each.getBoundingClientRect());
    const left = Math.max(0, ...boxes.map((box) => box.left));
    const top = Math.max(0, ...boxes.map((box) => box.top));
    const right = Math.min(innerWidth, ...boxes.map((box) => box.right));
    const bottom = Math.min(innerHeight, ...boxes.map((box) => box.bottom));
    return new DOMRect(left, top, right - left, bottom - top);
  }

  function faultOf(control: Element) {
    const shown = bringIntoView(control);
    const { width, height } = control.getBoundingClientRect();
    if (Math.min(width, height) < LEAST_SIDE_PX) return 'is too small';
    if (shown.width < width - SLACK_PX) return 'is cut off at the side';
    if (shown.height < Math.min(height, ENOUGH_PX) - SLACK_PX) return 'is cut off above or below';
    const hit = document.elementFromPoint(shown.x + shown.width / 2, shown.y + shown.height / 2);
    // A list entry's own buttons and boxes lie on the one that is its whole card.
    const owner = control.matches('[data-note]') ? control.parentElement : control;
    return owner.contains(hit) ? undefined : 'is covered';
  }

  const isShown = (element: Element) => element.checkVisibility();
  const spills = (element: Element) =>
    element.scrollWidth > element.clientWidth + SLACK_PX ||
    (element.matches('.button') && element.scrollHeight > element.clientHeight + SLACK_PX);
  const nameOf = (element: Element) => element.ariaLabel ?? (element.closest('label') ?? element).textContent;

  const scrolled = [...overlay.querySelectorAll('*')].map((element) => ({ element, top: element.scrollTop }));
  const controls = [...overlay.querySelectorAll('button, input, select, textarea')].filter(isShown);
  const holders = [...overlay.querySelectorAll('.card:not(.switch, .tour), .button, .hint, .choices, .notes, .tools')];
  const faults = [
    ...controls.map((control) => ({ element: control, fault: faultOf(control) })),
    ...holders.filter(spills).map((element) => ({ element, fault: 'spills over' })),
  ];
  for (const { element, top } of scrolled) element.scrollTop = top;
  return faults.filter(({ fault }) => fault).map(({ element, fault }) => `“${nameOf(element)}” ${fault}`);
}
