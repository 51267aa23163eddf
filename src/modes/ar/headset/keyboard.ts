/** A way to type on a headset. Each writes at the open note's caret. */
export interface Keyboard {
  open(): void;
  /** Erases the character before the caret. */
  erase(): void;
  /** Called before the note is changed by other means. */
  makeWay(): void;
  dispose(): void;
}
