import { useSignal } from '@preact/signals';
import { CloudOff, EyeOff, LogOut, Unlink, type IconNode } from 'lucide';
import type { JSX } from 'preact';
import type { Sharing } from '../../commands/sharing/sharing.ts';
import { counted } from '../../notes/counted.ts';
import type { Room } from '../../notes/room.ts';
import { Button } from '../button.tsx';

interface WayOut {
  readonly label: string;
  readonly icon: IconNode;
  readonly warning: string;
  readonly confirmation: string;
  readonly run: (sharing: Sharing, room: Room) => unknown;
}

const LEAVE: WayOut = {
  label: 'Leave this room',
  icon: LogOut,
  warning: 'You keep a copy, which no longer follows the others. They keep the room, and its link still works.',
  confirmation: 'Leave, and keep a copy',
  run: (sharing, room) => sharing.leave(room),
};

const FOR_WRITERS: readonly WayOut[] = [
  {
    label: 'Withdraw the link to read',
    icon: EyeOff,
    warning: 'Readers keep what they have, and get nothing new. Those who can edit stay.',
    confirmation: 'Withdraw it',
    run: (sharing, room) => sharing.end(room, 'renewed'),
  },
  {
    label: 'Withdraw both links',
    icon: Unlink,
    warning:
      'Everyone else keeps what they have, and gets nothing new until you send them the new link. So do your other devices.',
    confirmation: 'Withdraw them',
    run: (sharing, room) => sharing.end(room, 'withdrawn'),
  },
  {
    label: 'Stop sharing',
    icon: CloudOff,
    warning: 'The server erases its copy, and the links stop working for everyone. Each device keeps its own copy.',
    confirmation: 'Stop, and erase the server’s copy',
    run: (sharing, room) => sharing.end(room, 'stopped'),
  },
];

/** None of these can be undone, so each says what it will do, and asks again. */
export function WaysOut({ sharing, room }: { readonly sharing: Sharing; readonly room: Room }): JSX.Element {
  const asked = useSignal<WayOut | undefined>(undefined);
  const unsentCount = sharing.rooms.of(room)?.unsentNotes.value.size ?? 0;
  const ways = room.isReadOnly.value ? [LEAVE] : [LEAVE, ...FOR_WRITERS];

  function confirm({ run }: WayOut): void {
    asked.value = undefined;
    run(sharing, room);
  }

  return (
    <>
      {ways.map((way) => (
        <div key={way.label} class="way-out">
          <Button
            label={way.label}
            icon={way.icon}
            look="tonal"
            expanded={asked.value === way}
            onPress={() => (asked.value = asked.value === way ? undefined : way)}
          />
          {asked.value === way && (
            <div ref={(element) => element?.scrollIntoView({ block: 'nearest' })} class="way-out">
              <p class="about" role="alert">
                {way.warning}{' '}
                {way === LEAVE && unsentCount > 0 && `They never get your changes to ${counted(unsentCount, 'note')}.`}
              </p>
              <Button label={way.confirmation} look="primary" onPress={() => confirm(way)} />
            </div>
          )}
        </div>
      ))}
    </>
  );
}
