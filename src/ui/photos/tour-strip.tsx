import { Box } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Stop, Tour } from '../../commands/mode.ts';
import { quoteOf } from '../../commands/quote.ts';
import { Icon } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { Thumbnail } from './thumbnail.tsx';

const MOST_NAMED = 3;
const MOST_DOTS = 4;

export interface TourStripProps {
  readonly tour: Tour;
}

function nameOf({ notes }: Stop, index: number): string {
  const named = notes.slice(0, MOST_NAMED).map(({ text }) => quoteOf(text, 30));
  if (notes.length > MOST_NAMED) named.push(`${notes.length - MOST_NAMED} more`);
  return named.length > 0 ? `Photo ${index + 1}, of ${named.join(', ')}` : `Photo ${index + 1}`;
}

/** The overview and each photo of the room, to choose from. */
export function TourStrip({ tour }: TourStripProps): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  const stopId = tour.stopId.value;
  const stops = tour.stops.value;
  const shownAt = stops.findIndex(({ id }) => id === stopId);
  useEffect(() => {
    const chosen = strip.current!.querySelector(':checked')?.parentElement;
    if (chosen) strip.current!.scrollLeft = chosen.offsetLeft + (chosen.offsetWidth - strip.current!.offsetWidth) / 2;
  }, [stopId]);

  const choice = (id: string | undefined, name: string): JSX.Element => (
    <input
      type="radio"
      name="view"
      aria-label={name}
      title={name}
      checked={id === stopId}
      onChange={() => tour.goTo(id)}
    />
  );
  return (
    <div ref={strip} class="card tour" role="radiogroup" aria-label="Views of the room">
      <div class="overview">
        <Icon of={Box} />
        {choice(undefined, 'Overview')}
      </div>
      {stops.map((stop, index) => (
        <div key={stop.id}>
          <Thumbnail id={stop.id} crop={async () => ({ ...stop, x: 0.5, y: 0.5, share: 1 })} />
          <span class="dots">
            {stop.notes.slice(0, MOST_DOTS).map((note) => (
              <i key={note.id} style={paperStyle(note)} />
            ))}
          </span>
          {choice(stop.id, nameOf(stop, index))}
        </div>
      ))}
      <span class="unseen" aria-live="polite">
        {shownAt < 0 ? 'Overview' : nameOf(stops[shownAt]!, shownAt)}
      </span>
    </div>
  );
}
