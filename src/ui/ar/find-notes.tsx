import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ArCommands } from '../../commands/ar/ar-commands.ts';
import { explain, isCameraLooking, requestOf } from '../../commands/ar/lining-up-words.ts';
import type { Finder } from '../../locating/finder.ts';
import { firstWords } from '../../notes/markdown/markdown.ts';
import { Button } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { SpotPhoto } from './spot-photo.tsx';

const MOST_OTHER_PHOTOS = 3;
// A slow look all round takes about this long. After that, more of the same is unlikely to help.
const PATIENCE_MS = 20_000;
const FURTHER_ADVICE = 'Not found yet. Look round from another spot, or with more light. Or tap this note’s spot.';

/** Says what to do while the camera is looking, and what else to try once it has looked for a long time. */
function LookingAdvice({ request }: { readonly request: string }): JSX.Element {
  const [isOverdue, setIsOverdue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsOverdue(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  return <p>{isOverdue ? FURTHER_ADVICE : request}</p>;
}

/** More of the places that the camera knows, any of which will do to look at. */
function OtherPhotos({ finder }: { readonly finder: Finder }): JSX.Element | null {
  const keys = finder.otherPhotos(MOST_OTHER_PHOTOS);
  if (keys.length === 0) return null;
  return (
    <div class="other-photos" role="group" aria-label="Other places to look">
      {keys.map((key) => (
        <SpotPhoto key={key} photoKey={key} isRinged={false} />
      ))}
    </div>
  );
}

export function FindNotes({ ar, finder }: { readonly ar: ArCommands; readonly finder: Finder }): JSX.Element | null {
  const visit = ar.visit.value;
  const { liningUp } = ar;
  const asked = finder.asked.value;
  const complaint = finder.complaint.value;
  if (!asked) return null;
  const { note, place } = asked;
  const isLooking = isCameraLooking(finder, ar.locator);
  const request = requestOf(finder, ar.locator, asked);
  return (
    <section class="card finder" aria-label="Find your notes">
      <div class="clue">
        {place.photo && <SpotPhoto key={place.photo} photoKey={place.photo} />}
        <div aria-live="polite">
          <h2>Find your notes</h2>
          <blockquote style={paperStyle(note)} dir="auto">
            <span class="words">{firstWords(note.text, 120)}</span>
          </blockquote>
          {!complaint && (isLooking ? <LookingAdvice key={finder.root} request={request} /> : <p>{request}</p>)}
          {!complaint && isLooking && <OtherPhotos finder={finder} />}
        </div>
      </div>
      {complaint && (
        <p class="complaint" role="alert">
          {explain(complaint)}
        </p>
      )}
      <div class="actions">
        <Button label={visit.isLinedUp.value ? 'Cancel' : 'Skip'} onPress={() => liningUp.stop()} />
        {finder.answers.value.length > 0 && !finder.isRefining && (
          <Button label="Start over" onPress={() => liningUp.startOver()} />
        )}
        {finder.canKeepFirst.value && (
          <Button label="Keep the first tap" look="tonal" onPress={() => liningUp.keepFirstTap()} />
        )}
        {finder.canAskAnother.value && (
          <Button label="Another note" look="tonal" onPress={() => liningUp.askAnother()} />
        )}
      </div>
    </section>
  );
}
