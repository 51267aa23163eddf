import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { continueList } from '../../notes/formatting.ts';
import { LONGEST_NOTE, type Note } from '../../notes/note.ts';
import type { Model } from '../model.ts';
import { isTouchScreen } from '../touch-screen.ts';

/** The open note's text. Its selection and the paper's follow each other. */
export function NoteBox({ model, note }: { readonly model: Model; readonly note: Note }): JSX.Element {
  const [box, isComposing] = [useRef<HTMLTextAreaElement>(null), useRef(false)];
  const { editing } = model;
  const [isListening, { start, end }] = [editing.dictation.isListening.value, editing.selection.value];

  useLayoutEffect(() => {
    const opener = document.activeElement;
    // A tap on a written note is as often to read it as to change it.
    if (!isTouchScreen() || (editing.isNew.peek() && !editing.dictation.isListening.peek())) box.current?.focus();
    return () => opener instanceof HTMLElement && opener.focus({ preventScroll: true });
  }, [note.id]);

  useLayoutEffect(() => {
    if (!isListening || !box.current) return;
    if (isTouchScreen()) box.current.blur();
    else box.current.focus();
  }, [isListening]);

  useLayoutEffect(() => {
    if (isListening && box.current && end === note.text.length) box.current.scrollTop = box.current.scrollHeight;
  }, [note.text]);

  useLayoutEffect(() => {
    const area = box.current;
    // Setting the selection would end a composition.
    if (!area || isComposing.current || (area.selectionStart === start && area.selectionEnd === end)) return;
    area.setSelectionRange(start, end);
    if (!isTouchScreen()) area.focus();
  }, [start, end, note.text]);

  useLayoutEffect(() => {
    const follow = (): void => {
      const [area, known] = [box.current, editing.selection.peek()];
      if (!area || document.activeElement !== area || area.value !== editing.note.peek()?.text) return;
      if (area.selectionStart !== known.start || area.selectionEnd !== known.end)
        editing.selection.value = { start: area.selectionStart, end: area.selectionEnd };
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
    if (area.value.length > LONGEST_NOTE) {
      area.value = note.text;
      return model.warn(`A note holds up to ${LONGEST_NOTE.toLocaleString()} characters, so that was not added.`);
    }
    const typed = { text: area.value, selection: { start: area.selectionStart, end: area.selectionEnd } };
    const { text, selection } = inputType === 'insertLineBreak' ? continueList(typed) : typed;
    editing.type(text, selection);
  }

  return (
    <textarea
      ref={box}
      aria-label="Note text"
      placeholder={isListening ? 'Speak now…' : 'Write a note…'}
      dir="auto"
      rows={2}
      value={note.text}
      onInput={({ currentTarget, inputType }) => onInput(currentTarget, inputType)}
      onCompositionStart={() => (isComposing.current = true)}
      onCompositionEnd={() => (isComposing.current = false)}
      onFocus={() => isTouchScreen() && editing.dictation.stop()}
    />
  );
}
