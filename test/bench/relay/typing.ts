// What is typed, the same for every entrant.
import type { Room } from '../../../src/notes/room.ts';

const WORDS =
  'bleed the radiator valve milk eggs Tuesday bins out call plumber fuse box spare key 牛乳 ключ مفتاح'.split(' ');
export const NOTES = 100;

/** Park and Miller's generator. Gives whole numbers below a bound. */
export function seeded(seed: number) {
  let state = seed;
  return (bound: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

export const startNotes = (room: Room) => Array.from({ length: NOTES }, () => room.startNote(undefined, 'yellow'));

/** Single keys, whole dictated words and deletions, each as a note's id and its next text. */
export function* variedEdits(room: Room, ids: string[], count: number): Generator<[string, string]> {
  const below = seeded(1);
  for (let edit = 0; edit < count; edit++) {
    const id = ids[(edit >> 4) % ids.length];
    const { text } = room.storedNote(id);
    const word = WORDS[below(WORDS.length)];
    const choices = [text + word[0], text + word[1], `${text} ${word}`, text.slice(0, -1) || word];
    yield [id, choices[below(choices.length)]];
  }
}

/**
 * `count` edits that end in the same notes whatever their number. A thousand put in ten words a note. All others type a
 * phrase key by key somewhere in a note, and delete it key by key.
 */
export function* history(room: Room, ids: string[], count: number): Generator<[string, string]> {
  const word = seeded(2);
  const below = seeded(3);
  const keysPerWord = count / 1000 - 1;
  for (let edit = 0; edit < 1000; edit++) {
    const id = ids[edit % ids.length];
    const text = `${room.storedNote(id).text}${WORDS[word(WORDS.length)]} `;
    yield [id, text];
    for (let left = keysPerWord; left > 1;) {
      const length = Math.min(left >> 1, 3 + below(20));
      const at = below(text.length);
      const typed = (keys: number): [string, string] => [
        id,
        text.slice(0, at) + 'QWERTYUIOPASDFGHJKLZXCVBNM'.slice(0, keys) + text.slice(at),
      ];
      for (let keys = 1; keys <= length; keys++) yield typed(keys);
      for (let keys = length - 1; keys >= 0; keys--) yield typed(keys);
      left -= 2 * length;
    }
  }
}
