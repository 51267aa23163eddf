import { useSignal } from '@preact/signals';
import { Link } from 'lucide';
import type { JSX } from 'preact';
import type { Joining, Offer } from '../../commands/sharing/joining.ts';
import { Button, Icon } from '../button.tsx';
import { Sheet } from '../sheet.tsx';
import { NameField } from './fields.tsx';
import type { SharingProps } from './on-demand.tsx';

/** On iOS a link opens in the browser, and never in the installed app, which has its own notes. There it is pasted. */
function LinkField({
  joining,
  failure,
}: {
  readonly joining: Joining;
  readonly failure: string | undefined;
}): JSX.Element {
  const link = useSignal(joining.link);
  const read = (): void => void joining.read(link.value);
  return (
    <>
      <p class="about" role={failure ? 'alert' : undefined}>
        {failure ?? 'Paste the link that you were sent.'}
      </p>
      <label class="field">
        <Icon of={Link} />
        <input
          aria-label="Link"
          inputMode="url"
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
          value={link}
          onInput={(event) => (link.value = event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && read()}
        />
      </label>
      <Button label="Open the link" look="primary" onPress={read} />
    </>
  );
}

function Offered({ commands, sharing, offer }: SharingProps & { readonly offer: Offer }): JSX.Element {
  const { invitation, relative } = offer;
  // A copy is the person's own, and goes to the holders of a link only if they say so.
  const merges = useSignal(relative?.role.peek() !== undefined);
  const mayEdit = invitation.share.role === 'edit';
  return (
    <>
      <p class="invited">
        <bdi>{invitation.name?.trim() || 'My room'}</bdi>
      </p>
      <p class="about">
        You can {mayEdit ? 'read and change' : 'read'} its notes. Your other rooms stay as they are, and stay yours.
      </p>
      <NameField name={commands.settings.ownName} />
      {relative && (
        <label class="toggle">
          <span>
            Merge it with the copy here
            <small>
              {mayEdit ? 'All that was written or deleted in' : 'Nothing is sent from'} “<bdi>{relative.name}</bdi>”
              {mayEdit ? ' goes to everyone who has this link.' : '.'}
            </small>
          </span>
          <input type="checkbox" role="switch" checked={merges} onChange={() => (merges.value = !merges.value)} />
        </label>
      )}
      <Button label="Join" look="primary" onPress={() => sharing.joining.accept(offer, merges.value)} />
    </>
  );
}

export function JoinSheet({ commands, sharing }: SharingProps): JSX.Element {
  const state = sharing.joining.state.value;
  const failure = state.kind === 'failed' ? state.words : undefined;
  return (
    <Sheet title="A shared room" onClose={commands.navigation.closeSheet}>
      <div class="choices">
        {state.kind === 'offer' && <Offered commands={commands} sharing={sharing} offer={state} />}
        {state.kind === 'reading' && <p class="empty">Fetching the room…</p>}
        {(state.kind === 'asking' || failure) && <LinkField joining={sharing.joining} failure={failure} />}
      </div>
    </Sheet>
  );
}
