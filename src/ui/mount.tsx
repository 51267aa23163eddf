import { effect } from '@preact/signals';
import { render } from 'preact';
import type { Commands } from '../commands/commands.ts';
import { Controls } from './controls.tsx';
import { keepFocus } from './keep-focus.ts';
import { followKeyboard } from './keyboard-inset.ts';
import { listenForShortcuts } from './shortcuts.ts';
import { catchStrayDrops } from './stray-drops.ts';

interface MountParts {
  readonly commands: Commands;
  readonly overlay: HTMLElement;
  readonly canvas: HTMLElement;
  readonly onStartAr: () => void;
}

/** Puts the HTML controls into the overlay, with their keys, focus and place above the on-screen keyboard. */
export function mountControls({ commands, overlay, canvas, onStartAr }: MountParts): void {
  listenForShortcuts(commands);
  catchStrayDrops(commands, overlay);
  render(<Controls commands={commands} onStartAr={onStartAr} />, overlay);
  effect(() => {
    overlay.classList.toggle('in-ar', commands.mode.ar.value !== undefined);
  });
  followKeyboard(overlay);
  keepFocus(overlay, canvas, commands);
}
