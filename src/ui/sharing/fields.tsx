import { useSignal, type Signal } from '@preact/signals';
import { House, KeyRound, UserRound } from 'lucide';
import type { JSX } from 'preact';
import type { Steps } from '../../commands/steps.ts';
import type { Room } from '../../notes/room.ts';
import { LONGEST_NAME } from '../../sharing/presence.ts';
import { Button, Icon } from '../button.tsx';

export function NameField({ name }: { readonly name: Signal<string> }): JSX.Element {
  return (
    <label class="field">
      <Icon of={UserRound} />
      <input
        aria-label="Your name"
        placeholder="Your name, for the others"
        autocomplete="given-name"
        maxLength={LONGEST_NAME}
        value={name}
        onInput={(event) => (name.value = event.currentTarget.value)}
      />
    </label>
  );
}

export function RoomNameField({ steps, room }: { readonly steps: Steps; readonly room: Room }): JSX.Element {
  return (
    <label class="field">
      <Icon of={House} />
      <input
        aria-label="Room name"
        placeholder="A name for this room"
        maxLength={LONGEST_NAME}
        value={room.details.value.name ?? ''}
        onInput={({ currentTarget }) => steps.renameRoom(room, currentTarget.value, currentTarget)}
      />
    </label>
  );
}

/** Asks for the token of the relay's host, which is kept nowhere. */
export function TokenField({ onToken }: { readonly onToken: (token: string) => void }): JSX.Element {
  const token = useSignal('');
  return (
    <>
      <label class="field">
        <Icon of={KeyRound} />
        <input
          aria-label="The host’s token"
          placeholder="The host’s token"
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
          maxLength={200}
          value={token}
          onInput={(event) => (token.value = event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && onToken(token.value.trim())}
        />
      </label>
      <Button label="Use this token" look="primary" onPress={() => onToken(token.value.trim())} />
    </>
  );
}
