import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  ChevronsDown,
  ChevronsUp,
  Crosshair,
  DoorOpen,
  MapPinOff,
  Move,
  RefreshCw,
  RotateCcw,
  RotateCw,
  Search,
  type IconNode,
} from 'lucide';
import type { JSX } from 'preact';
import type { ArCommands } from '../../commands/ar/ar-commands.ts';
import { lineUpSummary } from '../../commands/ar/lining-up-words.ts';
import type { Uses } from '../../commands/commands.ts';
import type { Nudge } from '../../space/nudge.ts';
import { Button } from '../button.tsx';
import { Sheet } from '../sheet.tsx';

interface ArSheetProps {
  readonly commands: Uses<'navigation'>;
  readonly ar: ArCommands;
}

export function LineUpSheet({ commands: { navigation }, ar }: ArSheetProps): JSX.Element {
  const visit = ar.visit.value;
  const { liningUp } = ar;
  return (
    <Sheet title={visit.room.name.value} onClose={navigation.closeSheet}>
      <p class="about">{lineUpSummary(visit)}</p>
      <div class="choices">
        {visit.unfoundCount.value > 0 && (
          <Button label="Find them" icon={Search} look="primary" onPress={() => liningUp.findMissing()} />
        )}
        {visit.isRecognised.value && (
          <Button label="That is wrong" icon={MapPinOff} look="tonal" onPress={() => liningUp.refuse()} />
        )}
        {visit.canAdjust.value && (
          <>
            <Button label="Add a tap to refine" icon={Crosshair} look="tonal" onPress={() => liningUp.refine()} />
            <Button label="Nudge the room" icon={Move} look="tonal" onPress={() => navigation.toggleSheet('nudge')} />
            <Button label="Line up again" icon={RefreshCw} look="tonal" onPress={() => liningUp.lineUpAgain()} />
          </>
        )}
        <Button label="Switch room" icon={DoorOpen} look="tonal" onPress={() => navigation.toggleSheet('rooms')} />
      </div>
    </Sheet>
  );
}

const NUDGES: readonly (readonly [Nudge, string, IconNode])[] = [
  ['left', 'Left', ArrowLeft],
  ['up', 'Up', ArrowUp],
  ['further', 'Further', ChevronsUp],
  ['anticlockwise', 'Turn left', RotateCcw],
  ['right', 'Right', ArrowRight],
  ['down', 'Down', ArrowDown],
  ['nearer', 'Nearer', ChevronsDown],
  ['clockwise', 'Turn right', RotateCw],
];

export function NudgeSheet({ commands: { navigation }, ar }: ArSheetProps): JSX.Element {
  return (
    <Sheet title="Nudge the room" onClose={navigation.closeSheet}>
      <p class="about">Each press moves the earlier notes by 1&nbsp;cm, or turns them about the spot in view.</p>
      <div class="nudges">
        {NUDGES.map(([nudge, label, icon]) => (
          <Button key={nudge} label={label} icon={icon} look="tonal" onPress={() => ar.liningUp.nudge(nudge)} />
        ))}
      </div>
    </Sheet>
  );
}
