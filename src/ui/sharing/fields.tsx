import { useSignal, type Signal } from '@preact/signals';
import { House, KeyRound, UserRound, type IconNode } from 'lucide';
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

interface CodeFieldProps {
  readonly label: string;
  readonly icon: IconNode;
  readonly value: Signal<string>;
  readonly maxLength?: number;
  readonly inputMode?: 'url';
  /** The label of its button. Enter does the same. */
  readonly action: string;
  readonly onSubmit: (value: string) => void;
}

/** For a token or a link, which a keyboard must not correct or remember. */
export function CodeField({ label, icon, value, action, onSubmit, ...attributes }: CodeFieldProps): JSX.Element {
  const submit = (): void => onSubmit(value.value.trim());
  return (
    <>
      <label class="field">
        <Icon of={icon} />
        <input
          {...attributes}
          aria-label={label}
          placeholder={label}
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
          value={value}
          onInput={(event) => (value.value = event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
      </label>
      <Button label={action} look="primary" onPress={submit} />
    </>
  );
}

/** Asks for the token of the relay's host, which is kept nowhere. */
export function TokenField({ onToken }: { readonly onToken: (token: string) => void }): JSX.Element {
  const token = useSignal('');
  return (
    <CodeField
      label="The host’s token"
      icon={KeyRound}
      value={token}
      maxLength={200}
      action="Use this token"
      onSubmit={onToken}
    />
  );
}
