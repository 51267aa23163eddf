import { Check, Pencil, Plus, QrCode, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Room } from '../../notes/room.ts';
import { Button, Icon } from '../button.tsx';
import type { Model } from '../model.ts';
import { Sheet } from '../sheet.tsx';

const LONGEST_NAME = 60;

function NameField({
  model,
  room,
  onDone,
}: {
  readonly model: Model;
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
          onInput={(event) => model.notebook.renameRoom(room, event.currentTarget.value, field)}
          onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && onDone()}
        />
      </label>
      <Button label="Keep this name" icon={Check} compact onPress={onDone} />
    </>
  );
}

export function RoomsSheet({ model }: { readonly model: Model }): JSX.Element {
  const { notebook } = model;
  const current = notebook.room.value;
  const [renaming, setRenaming] = useState<Room>();

  function remove(room: Room): void {
    model.announce(`“${room.name.value}” is in the bin.`);
    notebook.deleteRoom(room);
  }
  function create(): void {
    notebook.createRoom();
    setRenaming(notebook.room.value);
  }
  function choose(room: Room): void {
    notebook.chosenId.value = room.id;
    model.closeSheet();
  }

  return (
    <Sheet title="Rooms" onClose={model.closeSheet}>
      <div class="choices">
        <ul class="rooms" aria-label="Rooms">
          {notebook.rooms.value.map((room) => (
            <li key={room.id}>
              {room === renaming ? (
                <NameField model={model} room={room} onDone={() => setRenaming(undefined)} />
              ) : (
                <>
                  <button type="button" class="room" aria-current={room === current} onClick={() => choose(room)}>
                    <Icon of={Check} />
                    <bdi>{room.name}</bdi> <small>{room.notes.value.length}</small>
                  </button>
                  <Button label={`Rename ${room.name.value}`} icon={Pencil} compact onPress={() => setRenaming(room)} />
                  <Button label={`Delete ${room.name.value}`} icon={Trash2} compact onPress={() => remove(room)} />
                </>
              )}
            </li>
          ))}
        </ul>
        <Button label="New room" icon={Plus} look="tonal" onPress={create} />
        {!model.ar.value && (
          <Button label="Marker for this room" icon={QrCode} look="tonal" onPress={() => model.toggleSheet('marker')} />
        )}
      </div>
    </Sheet>
  );
}
