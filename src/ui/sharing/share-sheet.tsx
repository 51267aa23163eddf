import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { stateWords, whoIsHere } from '../../commands/sharing/sharing-words.ts';
import type { Sharing } from '../../commands/sharing/sharing.ts';
import type { Room } from '../../notes/room.ts';
import type { RoomSync } from '../../sharing/room-sync.ts';
import { Button } from '../button.tsx';
import { Sheet } from '../sheet.tsx';
import { NameField, RoomNameField, TokenField } from './fields.tsx';
import type { SharingProps } from './on-demand.tsx';
import { RoomLink } from './room-link.tsx';
import { WaysOut } from './ways-out.tsx';

const TOKEN_WORDS = {
  'needs-token':
    'This server takes a new room only with its host’s token. The host gets it with “herenote --show-token”. Those who join do not need it.',
  'checking-token': 'Asking the server…',
  'wrong-token': 'That is not this server’s token. Check it, and try again.',
};

function Unshared({ sharing, room }: { readonly sharing: Sharing; readonly room: Room }): JSX.Element {
  const attempt = sharing.attempt.value;
  if (attempt.kind === 'working') return <p class="empty">Making a link…</p>;
  if (attempt.kind === 'needs-token' || attempt.kind === 'checking-token' || attempt.kind === 'wrong-token') {
    return (
      <>
        <p class="about" role="alert">
          {TOKEN_WORDS[attempt.kind]}
        </p>
        <TokenField onToken={(token) => void sharing.share(room, token)} />
      </>
    );
  }
  const hasFailed = attempt.kind === 'failed';
  return (
    <>
      <p class="about" role="alert">
        {hasFailed ? attempt.words : 'This room is only on this device.'}
      </p>
      <Button label={hasFailed ? 'Try again' : 'Make a link'} look="tonal" onPress={() => void sharing.share(room)} />
    </>
  );
}

function Standing({ sync }: { readonly sync: RoomSync }): JSX.Element {
  const state = sync.state.value;
  const others = sync.others.value;
  const trouble = state.kind === 'stalled' ? state.trouble : undefined;
  return (
    <>
      <p class="about standing">
        {stateWords(state, sync.unsentNotes.value.size)} {others.length > 0 && <bdi>{whoIsHere(others)}.</bdi>}
      </p>
      {trouble === 'token' && <TokenField onToken={(token) => sync.retry(token)} />}
    </>
  );
}

export function ShareSheet({ commands, sharing }: SharingProps): JSX.Element {
  const room = commands.notebook.room.value;
  const sync = sharing.rooms.of(room);
  // Every device's first room is “My room”. The field stays while it is being filled in.
  const isUnnamed = useMemo(() => !room.details.peek().name && !room.isReadOnly.peek(), [room]);
  return (
    <Sheet title="Sharing" onClose={commands.navigation.closeSheet}>
      <div class="choices long">
        {sync ? (
          <>
            <Standing sync={sync} />
            <RoomLink sharing={sharing} room={room}>
              {isUnnamed && <RoomNameField steps={commands.steps} room={room} />}
              <NameField name={commands.settings.ownName} />
            </RoomLink>
            <WaysOut sharing={sharing} room={room} />
          </>
        ) : (
          <Unshared sharing={sharing} room={room} />
        )}
      </div>
    </Sheet>
  );
}
