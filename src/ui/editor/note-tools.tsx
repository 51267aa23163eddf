import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Bold,
  Copy,
  Heading,
  ImagePlus,
  Italic,
  List,
  ListChecks,
  Maximize2,
  Minimize2,
  RotateCcw,
  RotateCw,
  Strikethrough,
  type IconNode,
} from 'lucide';
import type { JSX } from 'preact';
import type { Uses } from '../../commands/commands.ts';
import { addPhoto, type PhotoParts } from '../../commands/editor/add-photo.ts';
import { toggleLines, toggleMarks, type Writing } from '../../notes/markdown/formatting.ts';
import { hasWords, type Note } from '../../notes/note.ts';
import { Button } from '../button.tsx';
import { LanguagePicker } from './language-picker.tsx';

export type ToolParts = PhotoParts & Uses<'settings' | 'mode' | 'arranging'>;

type Tool = readonly [label: string, icon: IconNode, run: (commands: ToolParts, note: Note) => unknown];

const formatting =
  (tool: (writing: Writing) => Writing): Tool[2] =>
  ({ editor }) =>
    editor.format(tool);

const WRITING: readonly Tool[] = [
  ['Bold', Bold, formatting((writing) => toggleMarks(writing, '**'))],
  ['Italic', Italic, formatting((writing) => toggleMarks(writing, '_'))],
  ['Strike through', Strikethrough, formatting((writing) => toggleMarks(writing, '~~'))],
  ['Heading', Heading, formatting((writing) => toggleLines(writing, 'heading'))],
  ['Bullets', List, formatting((writing) => toggleLines(writing, 'bullet'))],
  ['Checklist', ListChecks, formatting((writing) => toggleLines(writing, 'checkbox'))],
  ['Add a photo', ImagePlus, addPhoto],
  ['Duplicate', Copy, ({ arranging }, note) => arranging.duplicate(note)],
];

const ARRANGING: readonly Tool[] = [
  ['Smaller', Minimize2, ({ arranging }, note) => arranging.resize(note, -1)],
  ['Larger', Maximize2, ({ arranging }, note) => arranging.resize(note, 1)],
  ['Turn left', RotateCcw, ({ arranging }, note) => arranging.turn(note, 1)],
  ['Turn right', RotateCw, ({ arranging }, note) => arranging.turn(note, -1)],
  ['Move left', ArrowLeft, ({ arranging }, note) => arranging.slide(note, -1, 0)],
  ['Move right', ArrowRight, ({ arranging }, note) => arranging.slide(note, 1, 0)],
  ['Move up', ArrowUp, ({ arranging }, note) => arranging.slide(note, 0, 1)],
  ['Move down', ArrowDown, ({ arranging }, note) => arranging.slide(note, 0, -1)],
];

/** The editor's less used controls. They are also the keyboard's way to all that gestures do. */
export function NoteTools({ commands, note }: { readonly commands: ToolParts; readonly note: Note }): JSX.Element {
  const { rooms, room } = commands.notebook;
  return (
    <div class="tools">
      <div role="group" aria-label="Tools">
        {[...WRITING, ...(note.place ? ARRANGING : [])].map(([label, icon, run]) => (
          <Button key={label} label={label} icon={icon} compact onPress={() => run(commands, note)} />
        ))}
      </div>
      {rooms.value.length > 1 && hasWords(note) && (
        <div role="group" class="room-moves" aria-label="Move to another room">
          {rooms.value
            .filter((other) => other !== room.value && !other.isReadOnly.value)
            .map((other) => (
              <Button
                key={other.id}
                label={`Move to ${other.name.value}`}
                look="tonal"
                onPress={() => commands.arranging.moveToRoom(note, other)}
              />
            ))}
        </div>
      )}
      {/* In AR, Chrome would not paint the list that a select opens. */}
      {commands.platform.speech.hasRecogniser() && !commands.mode.ar.value && (
        <LanguagePicker setting={commands.settings.dictationLanguage} />
      )}
    </div>
  );
}
