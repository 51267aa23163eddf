import { Check, ChevronDown, Redo2, TriangleAlert, Undo2, X } from 'lucide';
import type { JSX } from 'preact';
import { lineUpState } from './ar/line-up-sheet.tsx';
import { Button, Icon } from './button.tsx';
import type { Model } from './model.ts';

const SAVE_WORDS = { untouched: '', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

function SaveStatus({ model }: { readonly model: Model }): JSX.Element {
  const state = model.saveState.value;
  // Each key press is saved, and a screen reader should not say so each time.
  const isQuiet = model.editing.noteId.value !== undefined && state !== 'failed';
  return (
    <p role="status" class={`save ${state}`} aria-live={isQuiet ? 'off' : 'polite'}>
      {state === 'saved' && <Icon of={Check} />}
      {state === 'failed' && <Icon of={TriangleAlert} />}
      <span>{SAVE_WORDS[state]}</span>
    </p>
  );
}

export function TopBar({ model }: { readonly model: Model }): JSX.Element {
  const [ar, sheet, room] = [model.ar.value, model.sheet.value, model.notebook.room.value];
  const { canUndo, canRedo } = model.notebook.history;
  const opens = ar ? 'line-up' : 'rooms';
  return (
    <header class="top-bar">
      <h1 class="unseen">Herenote</h1>
      {ar && <Button label="Leave AR" icon={X} compact look="floating" onPress={() => ar.leave()} />}
      <button
        type="button"
        class="button floating room-button"
        aria-expanded={sheet === opens}
        onClick={() => model.toggleSheet(opens)}
      >
        {!ar && <img src="icons/icon.svg" alt="Rooms:" width={26} height={26} />}
        <span>
          <bdi>{room.name}</bdi> {ar && <small aria-live="polite">{lineUpState(ar.visit.value)}</small>}
        </span>
        <Icon of={ChevronDown} />
      </button>
      <SaveStatus model={model} />
      {/* Both or neither, so that one never takes the other's place under a finger. */}
      {(canUndo.value || canRedo.value) && (
        <>
          <Button
            label="Undo"
            icon={Undo2}
            compact
            look="floating"
            disabled={!canUndo.value}
            onPress={() => model.turn('undo')}
          />
          <Button
            label="Redo"
            icon={Redo2}
            compact
            look="floating"
            disabled={!canRedo.value}
            onPress={() => model.turn('redo')}
          />
        </>
      )}
    </header>
  );
}
