import { useSignal } from '@preact/signals';
import { Check, ChevronDown, Mic, Pin, Square, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { hasWords, type Note } from '../../notes/note.ts';
import { PAPERS, PAPER_NAMES } from '../../notes/papers.ts';
import { estimatedMeters } from '../../notes/real-place.ts';
import { Button } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { DictationStatus, type StatusParts } from './dictation-status.tsx';
import { useFreeArea } from './free-area.ts';
import { NoteBox } from './note-box.tsx';
import { NoteTools, type ToolParts } from './note-tools.tsx';
import { usePasteAndDrop } from './paste-and-drop.ts';

type Parts = StatusParts & ToolParts;

interface EditorProps {
  readonly commands: Parts;
  readonly note: Note;
}

function PaperPicker({ commands: { editor }, note }: EditorProps): JSX.Element {
  return (
    <div class="papers" role="radiogroup" aria-label="Paper colour">
      {PAPER_NAMES.map((paper) => (
        <input
          key={paper}
          type="radio"
          name="paper"
          style={paperStyle({ paper })}
          aria-label={PAPERS[paper].label}
          checked={paper === note.paper}
          onChange={() => editor.change('the colour', { paper })}
        />
      ))}
    </div>
  );
}

function DistanceSlider({ commands: { arranging }, note }: EditorProps): JSX.Element | null {
  const { place } = note;
  const meters = place?.kind === 'real' ? estimatedMeters(place) : undefined;
  if (meters === undefined) return null;
  const shown = `${meters.toFixed(2)} m`;
  return (
    <label class="distance">
      Distance
      <input
        type="range"
        min={0.2}
        max={5}
        step={0.01}
        value={meters}
        aria-valuetext={shown}
        onInput={(event) => arranging.setDistance(note, event.currentTarget.valueAsNumber)}
      />
      <span aria-hidden="true">{shown}</span>
    </label>
  );
}

/** The card in which a note of a room that may only be read is shown whole. */
export function NoteReader({ commands, note }: EditorProps): JSX.Element {
  usePasteAndDrop(commands);
  return (
    <section ref={useFreeArea()} class="card editor" aria-label="Note" style={paperStyle(note)}>
      <div class="writing">
        <NoteBox editor={commands.editor} note={note} isReadOnly />
      </div>
      <div class="actions">
        <Button label="Done" icon={Check} look="primary" onPress={() => commands.navigation.closeEditor()} />
      </div>
    </section>
  );
}

/** The card in which the open note is written. */
export function Editor({ commands, note }: EditorProps): JSX.Element {
  const { editor, navigation, mode, platform } = commands;
  const ar = mode.ar.value;
  const isListening = editor.dictation.isListening.value;
  const showsTools = useSignal(false);
  const card = useFreeArea();
  usePasteAndDrop(commands);

  function onKeyDown({ key, ctrlKey, metaKey, isComposing }: KeyboardEvent): void {
    if (!isComposing && key === 'Enter' && (ctrlKey || metaKey)) navigation.closeEditor();
  }

  const isFromThisVisit = note.place?.kind === 'real' && ar?.visit.value.frames.isOwn(note.place.frame) === true;
  const isUnstuck = ar ? !ar.located.value.has(note.id) : !note.place && mode.preview.value !== undefined;
  return (
    <section ref={card} class="card editor" aria-label="Note editor" style={paperStyle(note)} onKeyDown={onKeyDown}>
      <DictationStatus commands={commands} dictation={editor.dictation} class="message" />
      <div class="writing">
        <NoteBox editor={editor} note={note} />
        <Button
          label="More tools"
          icon={ChevronDown}
          compact
          expanded={showsTools.value}
          onPress={() => (showsTools.value = !showsTools.value)}
        />
      </div>
      {showsTools.value && <NoteTools commands={commands} note={note} />}
      {isFromThisVisit && <DistanceSlider commands={commands} note={note} />}
      {isUnstuck && hasWords(note) && (
        <Button label="Stick it now" icon={Pin} look="tonal" onPress={() => navigation.pickUp(note.id)} />
      )}
      <PaperPicker commands={commands} note={note} />
      <div class="actions">
        <Button label="Delete" icon={Trash2} compact onPress={() => navigation.closeEditor('delete')} />
        <Button
          label={isListening ? 'Stop dictating' : 'Dictate'}
          shortLabel={isListening ? 'Stop' : undefined}
          icon={isListening ? Square : Mic}
          look={isListening ? 'live' : 'tonal'}
          disabled={!platform.speech.hasRecogniser()}
          onPress={() => (isListening ? editor.dictation.stop() : editor.dictate())}
        />
        <Button label="Done" icon={Check} look="primary" onPress={() => navigation.closeEditor()} />
      </div>
    </section>
  );
}
