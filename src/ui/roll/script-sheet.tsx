import { useSignal } from '@preact/signals';
import { Link, Mic, RotateCcw, Save, Square, StickyNote, Undo2 } from 'lucide';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Uses } from '../../commands/commands.ts';
import { linkToRoll } from '../../commands/roll/roll-link.ts';
import type { Script } from '../../commands/roll/script.ts';
import { ROLL_LIMITS, type RollWords } from '../../notes/roll.ts';
import { Button } from '../button.tsx';
import { DictationStatus, type StatusParts } from '../editor/dictation-status.tsx';
import { GrowingBox } from '../growing-box.tsx';
import { Sheet } from '../sheet.tsx';

export type ScriptSheetParts = StatusParts & Uses<'notebook' | 'steps' | 'notices' | 'undoing'>;

const LABELS: Readonly<Record<keyof RollWords, string>> = {
  intro: 'Intro',
  title: 'Title',
  heading: 'Heading',
  crawl: 'Crawl',
};

interface ScriptSheetProps {
  readonly commands: ScriptSheetParts;
  readonly script: Script;
  readonly onClose: () => void;
}

export function ScriptSheet({ commands, script, onClose }: ScriptSheetProps): JSX.Element {
  const { dictation, spokenPart } = script;
  const link = useSignal('');
  const words = script.words.value;
  useEffect(() => () => dictation.release(), []);
  useEffect(() => void (link.value = ''), [words]);

  async function share(): Promise<void> {
    link.value = linkToRoll(location.href, words);
    try {
      await commands.platform.copyText(link.value);
      commands.notices.announce('Link copied. It carries the words, and nothing else.');
    } catch {
      commands.notices.announce('Copy the link from the box.');
    }
  }

  function field(part: keyof RollWords): JSX.Element {
    const isListening = dictation.isListening.value && spokenPart.value === part;
    return (
      <div key={part} class="part">
        <label>
          {LABELS[part]}
          <GrowingBox
            dir="auto"
            maxLength={ROLL_LIMITS[part]}
            value={words[part]}
            onInput={(event) => script.type(part, event.currentTarget.value)}
          />
        </label>
        {commands.platform.speech.hasRecogniser() && (
          <Button
            label={isListening ? 'Stop dictating' : `Dictate the ${part}`}
            icon={isListening ? Square : Mic}
            look={isListening ? 'live' : 'plain'}
            compact
            onPress={() => (isListening ? dictation.stop() : script.dictate(part))}
          />
        )}
      </div>
    );
  }

  const { room } = commands.notebook;
  const undo = commands.steps.canUndo.value ? (
    <Button label="Undo" icon={Undo2} look="tonal" onPress={() => commands.undoing.undo()} />
  ) : undefined;
  return (
    <Sheet title="Words" onClose={onClose} action={undo}>
      <div class="choices">
        {(Object.keys(LABELS) as (keyof RollWords)[]).map(field)}
        <DictationStatus commands={commands} dictation={dictation} class="about" />
        {room.value.isReadOnly.value && (
          <p class="about">This room is only to read, so words that you write here are not kept.</p>
        )}
        {script.isLinked.value && !room.value.isReadOnly.value && (
          <Button label="Keep it in this room" icon={Save} look="tonal" onPress={() => script.keep()} />
        )}
        {room.value.notes.value.length > 0 && (
          <Button label="Roll this room’s notes" icon={StickyNote} look="tonal" onPress={() => script.useNotes()} />
        )}
        {!script.isSample.value && !script.isLinked.value && (
          <Button label="Back to the first words" icon={RotateCcw} look="tonal" onPress={() => script.reset()} />
        )}
        <Button label="Copy a link" icon={Link} look="tonal" onPress={() => void share()} />
        {link.value && (
          <label class="field">
            <input
              aria-label="Link to this roll"
              readOnly
              value={link}
              onFocus={(event) => event.currentTarget.select()}
            />
          </label>
        )}
      </div>
    </Sheet>
  );
}
