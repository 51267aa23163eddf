import type { Signal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { areEqual } from '../../text/equal.ts';
import type { Rect } from '../../text/rect.ts';

// The top bar, with the gaps round it.
const TOP_PX = 64;

function areaBeside(card: HTMLElement): Rect {
  const { top, left, bottom } = card.getBoundingClientRect();
  const above = { x: 0, y: TOP_PX, width: innerWidth, height: top - TOP_PX };
  const aside = { x: 0, y: TOP_PX, width: left, height: bottom - TOP_PX };
  return above.height >= Math.min(aside.width, aside.height, innerHeight / 3) ? above : aside;
}

/** Keeps `area` at the part of the screen that a card leaves free, as it grows and as the keyboard moves it. */
export function useFreeArea(area: Signal<Rect | undefined>): RefObject<HTMLElement | null> {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const card = ref.current!;
    const measure = (): void => {
      if (!areEqual(area.peek(), areaBeside(card))) area.value = areaBeside(card);
    };
    const watcher = new ResizeObserver(measure);
    for (const element of [card, card.parentElement!]) watcher.observe(element);
    measure();
    return () => {
      watcher.disconnect();
      area.value = undefined;
    };
  }, []);
  return ref;
}
