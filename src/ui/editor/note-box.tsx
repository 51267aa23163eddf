import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { NoteEditor } from '../../commands/editor/note-editor.ts';
import { directionOf } from '../../notes/markdown/direction.ts';
import type { Writing } from '../../notes/markdown/formatting.ts';
import type { Note } from '../../notes/note.ts';
import { GrowingBox } from '../growing-box.tsx';
import { isTouchScreen } from '../touch-screen.ts';

const writingIn = ({ value, selectionStart, selectionEnd }: HTMLTextAreaElement): Writing => ({
  text: value,
  selection: { start: selectionStart, end: selectionEnd },
});

interface NoteBoxProps {
  readonly editor: NoteEditor;
  readonly note: Note;
  readonly isReadOnly?: boolean;
}

/** The open note's text. Its selection and the paper's follow each other. */
export function NoteBox({ editor, note, isReadOnly }: NoteBoxProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  /** What the box itself last reported. Giving that back to it would end a composition. */
  const reported = useRef<Writing | undefined>(undefined);
  const shown = useRef(note);
  const isListening = editor.dictation.isListening.value;
  const selection = editor.selection.value;
  const { start, end } = selection;
  const boxText = editor.boxText.value;

  useLayoutEffect(() => {
    const opener = document.activeElement;
    // A tap on a written note is as often to read it as to change it.
    if (!isTouchScreen() || (editor.isNew.peek() && !editor.dictation.isListening.peek())) box.current?.focus();
    return () => opener instanceof HTMLElement && opener.focus({ preventScroll: true });
  }, [note.id]);

  useLayoutEffect(() => {
    if (!isListening || !box.current) return;
    if (isTouchScreen()) box.current.blur();
    else box.current.focus();
  }, [isListening]);

  useLayoutEffect(() => {
    // The browser scrolls to words that are typed, but not to those that are dictated or pasted.
    const hasNewWords = shown.current.id === note.id && shown.current.text !== note.text;
    shown.current = note;
    if (
      hasNewWords &&
      box.current &&
      end === note.text.length &&
      (isListening || document.activeElement === box.current)
    )
      box.current.scrollTop = box.current.scrollHeight;
  }, [note.text]);

  useLayoutEffect(() => {
    const area = box.current;
    const isOwn = reported.current?.selection === selection && reported.current.text === note.text;
    // While a composition holds an earlier text, the selection is of another one.
    if (!area || area.value !== note.text || isOwn || (area.selectionStart === start && area.selectionEnd === end))
      return;
    area.setSelectionRange(start, end);
    // After a tool or a click on the paper, writing goes on. Undo may be pressed again, so it keeps the focus.
    if (!isTouchScreen() && document.activeElement?.matches('body, canvas, .tools *')) area.focus();
  }, [selection, note.text, boxText]);

  useLayoutEffect(() => {
    const follow = (): void => {
      const area = box.current;
      const known = editor.selection.peek();
      if (!area || document.activeElement !== area || area.value !== editor.note.peek()?.text) return;
      if (area.selectionStart === known.start && area.selectionEnd === known.end) return;
      reported.current = writingIn(area);
      editor.select(reported.current.selection);
    };
    // A press on the paper or on a tool would otherwise put the keyboard away.
    const keepFocus = (event: MouseEvent): void => {
      const isOnField = event.target instanceof Element && event.target.matches('textarea, select, [type=range]');
      if (document.activeElement === box.current && !isOnField) event.preventDefault();
    };
    const listening = new AbortController();
    document.addEventListener('selectionchange', follow, { capture: true, signal: listening.signal });
    document.addEventListener('mousedown', keepFocus, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  function onInput(area: HTMLTextAreaElement, inputType: string): void {
    reported.current = writingIn(area);
    const isTaken = editor.typeKey(reported.current, inputType === 'insertLineBreak');
    if (!isTaken) area.value = note.text;
  }

  return (
    <GrowingBox
      boxRef={box}
      aria-label="Note text"
      placeholder={isListening ? 'Speak now…' : 'Write a note…'}
      // Left to itself, the box would take the x of a tick for the first letter.
      dir={note.text.includes('[') ? directionOf(note.text) : 'auto'}
      value={boxText}
      readOnly={isReadOnly}
      onCompositionStart={() => editor.setComposing(true)}
      onCompositionEnd={() => editor.setComposing(false)}
      onBlur={() => editor.setComposing(false)}
      onInput={({ currentTarget, inputType }) => onInput(currentTarget, inputType)}
      onFocus={() => isTouchScreen() && editor.dictation.stop()}
    />
  );
}
