import { ArrowUp, MapPinOff, Pointer, ScanLine, X, type IconNode } from 'lucide';
import type { JSX } from 'preact';
import type { ArCommands } from '../../commands/ar/ar-commands.ts';
import type { Bearing } from '../../commands/ar/guide.ts';
import type { Tracking } from '../../commands/ar/tracking-watch.ts';
import { Button, Icon } from '../button.tsx';

const ADVICE: Readonly<Record<Tracking, readonly [IconNode, string]>> = {
  starting: [ScanLine, 'Move the phone slowly from side to side.'],
  searching: [ScanLine, 'Looking for a surface. Move the phone slowly over a wall or a table.'],
  surface: [Pointer, 'Tap where the note should go.'],
  lost: [MapPinOff, 'Tracking lost. Point at a well-lit part of the room and move slowly. Your notes are safe.'],
};

/**
 * Says only what is news: someone who has stuck a note knows to tap, and someone who is busy or has a note
 * to read needs no surface.
 */
export function ArCoach({ ar, isBusy }: { readonly ar: ArCommands; readonly isBusy: boolean }): JSX.Element {
  const tracking = ar.tracking.value;
  const [icon, words] = ADVICE[tracking];
  const isKnown = tracking === 'surface' && (ar.located.value.size > 0 || ar.visit.value.finder.value);
  return (
    <div aria-live="polite">
      {(tracking === 'lost' || !(isBusy || isKnown || ar.isNoteInView.value)) && (
        <p class={`hint ${tracking}`}>
          <Icon of={icon} />
          {words}
        </p>
      )}
    </div>
  );
}

const DIRECTIONS = ['up', 'to the right', 'down', 'to the left'];

/** In words, for degrees clockwise from the top of the screen. */
export const directionOf = (degrees: number): string => DIRECTIONS[(Math.round(degrees / 90) + 4) % 4]!;

export function GuideArrow({
  bearing,
  onStop,
}: {
  readonly bearing: Bearing;
  readonly onStop: () => void;
}): JSX.Element {
  const direction = directionOf(bearing.degrees);
  return (
    <section class="guide" aria-label="Way to the note">
      <span class="arrow" style={{ rotate: `${bearing.degrees}deg` }}>
        <Icon of={ArrowUp} />
      </span>
      <p class="hint">
        {bearing.meters.toFixed(1)} m, <span aria-live="polite">{direction}</span>
      </p>
      <Button label="Stop guiding" icon={X} compact look="floating" onPress={onStop} />
    </section>
  );
}
