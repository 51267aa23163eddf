import { Check, Link, Pencil, Plus, QrCode, Trash2, Users } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Uses } from '../../commands/commands.ts';
import { binRoom } from '../../commands/rooms.ts';
import type { Room } from '../../notes/room.ts';
import { Button, Icon } from '../button.tsx';
import { Sheet } from '../sheet.tsx';

type Parts = Uses<'notebook' | 'steps' | 'notices' | 'mode' | 'navigation' | 'sharing'>;

const LONGEST_NAME = 60;

function NameField({
  commands,
  room,
  onDone,
}: {
  readonly commands: Parts;
  readonly room: Room;
  readonly onDone: () => void;
}): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  return (
    <>
      <label class="field">
        <input
          ref={field}
          aria-label="Room name"
          maxLength={LONGEST_NAME}
          enterKeyHint="done"
          value={room.details.value.name ?? room.name.value}
          onInput={(event) => commands.steps.renameRoom(room, event.currentTarget.value, field)}
          onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && onDone()}
        />
      </label>
      <Button label="Keep this name" icon={Check} compact onPress={onDone} />
    </>
  );
}

export function RoomsSheet({ commands }: { readonly commands: Parts }): JSX.Element {
  const { notebook, steps, navigation } = commands;
  const current = notebook.room.value;
  const [renaming, setRenaming] = useState<Room>();

  function create(): void {
    steps.createRoom();
    setRenaming(notebook.room.value);
  }

  function showSharing(room: Room): void {
    navigation.openRoom(room);
    navigation.toggleSheet('share');
  }

  return (
    <Sheet title="Rooms" onClose={navigation.closeSheet}>
      <div class="choices">
        <ul class="rooms" aria-label="Rooms">
          {notebook.rooms.value.map((room) => (
            <li key={room.id}>
              {room === renaming ? (
                <NameField commands={commands} room={room} onDone={() => setRenaming(undefined)} />
              ) : (
                <>
                  <button
                    type="button"
                    class="room"
                    aria-current={room === current}
                    onClick={() => navigation.openRoom(room)}
                  >
                    <Icon of={Check} />
                    <bdi>{room.name}</bdi>{' '}
                    <small>
                      {room.notes.value.length}
                      {room.local.ending.value && ' · copy'}
                    </small>
                    {room.notes.value.some(({ id }) => room.local.news.value.has(id)) && <b class="news">News</b>}
                  </button>
                  {!room.isReadOnly.value && (
                    <Button
                      label={`Rename ${room.name.value}`}
                      icon={Pencil}
                      compact
                      onPress={() => setRenaming(room)}
                    />
                  )}
                  {room.role.value ? (
                    <Button
                      label={`Sharing of ${room.name.value}`}
                      icon={Users}
                      compact
                      onPress={() => showSharing(room)}
                    />
                  ) : (
                    <Button
                      label={`Delete ${room.name.value}`}
                      icon={Trash2}
                      compact
                      onPress={() => binRoom(commands, room)}
                    />
                  )}
                </>
              )}
            </li>
          ))}
        </ul>
        <Button label="New room" icon={Plus} look="tonal" onPress={create} />
        <Button
          label="Add a room from a link"
          icon={Link}
          look="tonal"
          onPress={() => void commands.sharing.openInvitation()}
        />
        {!commands.mode.ar.value && (
          <Button
            label="Marker for this room"
            icon={QrCode}
            look="tonal"
            onPress={() => navigation.toggleSheet('marker')}
          />
        )}
      </div>
    </Sheet>
  );
}
