import type { JSX } from 'preact';
import type { ArCommands } from '../../commands/ar/ar-commands.ts';
import { explain, isCameraLooking, requestOf } from '../../commands/ar/lining-up-words.ts';
import type { Finder } from '../../locating/finder.ts';
import { firstWords } from '../../notes/markdown/markdown.ts';
import { Button } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { SpotPhoto } from './spot-photo.tsx';

const MOST_OTHER_PHOTOS = 3;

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
  return (
    <section class="card finder" aria-label="Find your notes">
      <div class="clue">
        {place.photo && <SpotPhoto key={place.photo} photoKey={place.photo} />}
        <div aria-live="polite">
          <h2>Find your notes</h2>
          <blockquote style={paperStyle(note)} dir="auto">
            <span class="words">{firstWords(note.text, 120)}</span>
          </blockquote>
          {!complaint && <p>{requestOf(finder, ar.locator, asked)}</p>}
          {!complaint && isCameraLooking(finder, ar.locator) && <OtherPhotos finder={finder} />}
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
