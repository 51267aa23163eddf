import { Link } from 'lucide';
import type { JSX } from 'preact';
import type { Joining, Offer } from '../../commands/sharing/joining.ts';
import { Button } from '../button.tsx';
import { Sheet } from '../sheet.tsx';
import { CodeField, NameField } from './fields.tsx';
import type { SharingProps } from './on-demand.tsx';

/** On iOS a link opens in the browser, and never in the installed app, which has its own notes. There it is pasted. */
function LinkField({ joining, words }: { readonly joining: Joining; readonly words: string }): JSX.Element {
  return (
    <>
      <p class="about" role="alert">
        {words}
      </p>
      <CodeField
        label="Link"
        icon={Link}
        inputMode="url"
        value={joining.link}
        action="Open the link"
        onSubmit={(link) => void joining.read(link)}
      />
    </>
  );
}

function Offered({ commands, sharing, offer }: SharingProps & { readonly offer: Offer }): JSX.Element {
  const { invitation, relative } = offer;
  const accept = (merges: boolean) => () => sharing.joining.accept(offer, merges);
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
      {relative && !relative.role.value ? (
        <>
          <p class="about">
            This device has an earlier copy of it, “<bdi>{relative.name}</bdi>”.
            {mayEdit && ' If you merge them, all that was written or deleted there goes to everyone who has this link.'}
          </p>
          <Button label="Join, and merge them" look="tonal" onPress={accept(true)} />
          <Button label="Join, and keep both" look="tonal" onPress={accept(false)} />
        </>
      ) : (
        <Button label="Join" look="primary" onPress={accept(true)} />
      )}
    </>
  );
}

const WORDS = { asking: 'Paste the link that you were sent.', reading: 'Fetching the room…' };

export function JoinSheet({ commands, sharing }: SharingProps): JSX.Element {
  const state = sharing.joining.state.value;
  return (
    <Sheet title="A shared room" onClose={commands.navigation.closeSheet}>
      <div class="choices">
        {state.kind === 'offer' ? (
          <Offered commands={commands} sharing={sharing} offer={state} />
        ) : (
          <LinkField joining={sharing.joining} words={state.kind === 'failed' ? state.words : WORDS[state.kind]} />
        )}
      </div>
    </Sheet>
  );
}
