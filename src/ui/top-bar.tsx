import { Check, ChevronDown, Redo2, TriangleAlert, Undo2, X } from 'lucide';
import type { JSX } from 'preact';
import { lineUpState } from '../commands/ar/lining-up-words.ts';
import type { Uses } from '../commands/commands.ts';
import { Button, Icon } from './button.tsx';

type Parts = Uses<'notebook' | 'saveState' | 'steps' | 'mode' | 'editor' | 'navigation' | 'undoing'>;

const SAVE_WORDS = { untouched: '', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

function SaveStatus({ commands }: { readonly commands: Parts }): JSX.Element {
  const state = commands.saveState.value;
  // Each key press is saved, and a screen reader should not say so each time.
  const isQuiet = commands.editor.noteId.value !== undefined && state !== 'failed';
  return (
    <p role="status" class={`save ${state}`} aria-live={isQuiet ? 'off' : 'polite'}>
      {state === 'saved' && <Icon of={Check} />}
      {state === 'failed' && <Icon of={TriangleAlert} />}
      <span>{SAVE_WORDS[state]}</span>
    </p>
  );
}

export function TopBar({ commands }: { readonly commands: Parts }): JSX.Element {
  const { notebook, steps, mode, navigation, undoing } = commands;
  const { canUndo, canRedo } = steps;
  const ar = mode.ar.value;
  const room = notebook.room.value;
  const opens = ar ? 'line-up' : 'rooms';
  return (
    <header class="top-bar">
      <h1 class="unseen">Herenote</h1>
      {ar && <Button label="Leave AR" icon={X} compact look="floating" onPress={() => ar.leave()} />}
      <button
        type="button"
        class="button floating room-button"
        aria-expanded={navigation.sheet.value === opens}
        onClick={() => navigation.toggleSheet(opens)}
      >
        {!ar && <img src="icons/icon.svg" alt="Rooms:" width={26} height={26} />}
        <span>
          <bdi>{room.name}</bdi> {ar && <small aria-live="polite">{lineUpState(ar.visit.value)}</small>}
          {!ar && room.local.ending.value && <small>No longer shared</small>}
        </span>
        <Icon of={ChevronDown} />
      </button>
      <SaveStatus commands={commands} />
      {/* Both or neither, so that one never takes the other's place under a finger. */}
      {(canUndo.value || canRedo.value) && (
        <>
          <Button
            label="Undo"
            icon={Undo2}
            compact
            look="floating"
            disabled={!canUndo.value}
            onPress={() => undoing.undo()}
          />
          <Button
            label="Redo"
            icon={Redo2}
            compact
            look="floating"
            disabled={!canRedo.value}
            onPress={() => undoing.redo()}
          />
        </>
      )}
    </header>
  );
}
