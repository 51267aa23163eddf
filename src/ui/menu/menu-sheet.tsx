import { Clapperboard, ImageOff, Settings, Trash2, Type, Users } from 'lucide';
import type { JSX } from 'preact';
import type { Uses } from '../../commands/commands.ts';
import { Button } from '../button.tsx';
import { Sheet } from '../sheet.tsx';
import { DataChoices, type DataParts } from './data-choices.tsx';

export function MenuSheet({
  commands,
}: {
  readonly commands: DataParts & Uses<'sharing' | 'notebook' | 'steps'>;
}): JSX.Element {
  const { notebook, steps, mode, navigation } = commands;
  const isHome = !mode.ar.value;
  const room = notebook.room.value;
  const photoId = isHome && !room.isReadOnly.value ? mode.preview.value?.tour.value?.stopId.value : undefined;
  function removePhoto(id: string): void {
    navigation.closeSheet();
    steps.removePhoto(room, id);
    commands.notices.announce(room.role.value ? 'Photo removed, for everyone in this room.' : 'Photo removed.');
  }
  return (
    <Sheet title="Menu" onClose={navigation.closeSheet}>
      <div class="choices">
        <Button label="Share this room" icon={Users} look="tonal" onPress={() => void commands.sharing.shareRoom()} />
        {!mode.hasNoPicture.value && (
          <Button label="Opening roll" icon={Clapperboard} look="tonal" onPress={() => navigation.openRoll()} />
        )}
        {photoId && (
          <Button label="Remove this photo" icon={ImageOff} look="tonal" onPress={() => removePhoto(photoId)} />
        )}
        <Button label="Bin" icon={Trash2} look="tonal" onPress={() => navigation.toggleSheet('bin')} />
        <Button label="Settings" icon={Settings} look="tonal" onPress={() => navigation.toggleSheet('settings')} />
        {isHome && (
          <Button
            label="Text engine studio"
            icon={Type}
            look="tonal"
            onPress={() => {
              navigation.closeSheet();
              location.hash = 'studio';
            }}
          />
        )}
        {isHome && <DataChoices commands={commands} />}
      </div>
    </Sheet>
  );
}
