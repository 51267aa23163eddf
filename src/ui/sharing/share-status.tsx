import { Cloud, CloudCheck, CloudOff } from 'lucide';
import type { JSX } from 'preact';
import { stateLabel, whoIsHere } from '../../commands/sharing/sharing-words.ts';
import { Icon } from '../button.tsx';
import type { SharingProps } from './on-demand.tsx';

const ICONS = { shared: CloudCheck, stalled: CloudOff, connecting: Cloud, sending: Cloud, files: Cloud };

/** How the open room stands with the relay, and who else has it open. It opens the sheet that says more. */
export function ShareStatus({ commands, sharing }: SharingProps): JSX.Element | null {
  const { notebook, editor, navigation } = commands;
  const sync = sharing.rooms.of(notebook.room.value);
  if (!sync) return null;
  const state = sync.state.value;
  const others = sync.others.value;
  // Each key press is sent, and a screen reader should not say so each time.
  const isQuiet = editor.noteId.value !== undefined && state.kind !== 'stalled';
  return (
    <p role="status" class={`share-status ${state.kind}`} aria-live={isQuiet ? 'off' : 'polite'}>
      <button
        type="button"
        aria-expanded={navigation.sheet.value === 'share'}
        onClick={() => navigation.toggleSheet('share')}
      >
        <span>
          <Icon of={ICONS[state.kind]} />
          <span>
            {stateLabel(state, sync.unsentNotes.value.size)}
            {sync.share.role === 'read' && ', to read'}
            {others.length > 0 && (
              <>
                {' '}
                · <bdi>{whoIsHere(others)}</bdi>
              </>
            )}
          </span>
        </span>
      </button>
    </p>
  );
}
