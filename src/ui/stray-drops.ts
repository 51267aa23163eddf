import type { Uses } from '../commands/commands.ts';

/** A file input takes what is dropped on it. */
const isStrayFile = ({ dataTransfer, target }: DragEvent): boolean =>
  dataTransfer?.types.includes('Files') === true && !(target instanceof HTMLInputElement && target.type === 'file');

/** Keeps the browser from leaving the app to show a file that was dropped while no note was open. */
export function catchStrayDrops({ editor, notices }: Uses<'editor' | 'notices'>, overlay: HTMLElement): void {
  addEventListener('dragover', (event) => {
    if (isStrayFile(event)) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    if (!isStrayFile(event)) return;
    event.preventDefault();
    const isStudioOpen = overlay.closest('[inert], [hidden]') !== null;
    if (!editor.note.peek() && !isStudioOpen) notices.announce('Open a note first, and then drop the picture.');
  });
}
