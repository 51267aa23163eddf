import { useLayoutEffect } from 'preact/hooks';
import type { PhotoParts } from '../../commands/editor/add-photo.ts';
import { paste } from '../../commands/editor/paste.ts';
import { caretAt } from '../../commands/editor/selection.ts';
import { carriedBy } from '../../platform/files/carried.ts';

/** The offset in the text box that something was dropped on. Older browsers cannot tell. */
function offsetUnder({ target, clientX, clientY }: DragEvent): number | undefined {
  const position = document.caretPositionFromPoint?.(clientX, clientY);
  return target instanceof HTMLTextAreaElement && position?.offsetNode === target ? position.offset : undefined;
}

/** The open note takes whatever is pasted or dropped anywhere. Otherwise the browser would leave to show a file. */
export function usePasteAndDrop(commands: PhotoParts): void {
  useLayoutEffect(() => {
    const { editor } = commands;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // Words that are dragged within the box are moved by the browser.
    let isOwnDrag = false;

    function take(event: Event, data: DataTransfer | null): void {
      event.preventDefault();
      if (data) void paste(commands, carriedBy(data));
    }

    function onPaste(event: ClipboardEvent): void {
      const box = event.target;
      // On a busy page, the box tells of a moved caret only after the next key has been handled.
      const isInBox = box instanceof HTMLTextAreaElement && box.value === editor.note.peek()?.text;
      const { start, end } = editor.selection.peek();
      if (isInBox && (box.selectionStart !== start || box.selectionEnd !== end))
        editor.select({ start: box.selectionStart, end: box.selectionEnd });
      take(event, event.clipboardData);
    }

    function onDrop(event: DragEvent): void {
      if (isOwnDrag) return;
      editor.select(caretAt(offsetUnder(event) ?? editor.selection.value.end));
      take(event, event.dataTransfer);
    }

    addEventListener('paste', onPaste, options);
    addEventListener('dragstart', () => (isOwnDrag = true), options);
    addEventListener('dragend', () => (isOwnDrag = false), options);
    addEventListener('dragover', (event) => isOwnDrag || event.preventDefault(), options);
    addEventListener('drop', onDrop, options);
    return () => listening.abort();
  }, []);
}
