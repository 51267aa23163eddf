import { computed, effect } from '@preact/signals';
import { DAY_MS } from '../../notes/note.ts';
import type { StorageFault } from '../../platform/storage/database.ts';
import type { StoredNotebook } from '../../platform/storage/open-notebook.ts';
import { askForPersistence, persistence } from '../../platform/storage/persistence.ts';
import type { Model, Notice } from '../model.ts';
import { exportEverything } from './with-exchange.ts';

// Until then the person is trying the app out, and the line in the menu is enough.
const WORTH_A_WARNING_MS = DAY_MS;

const FAULTS: Readonly<Record<StorageFault, string>> = {
  full: 'This device’s storage is full. Free some space, and saving goes on by itself. Until then, keep this page open or export.',
  refused:
    'This browser’s storage cannot be reached. Allow site data, and saving goes on by itself. Until then, keep this page open or export.',
  newer:
    'Your notes were saved by a newer Herenote, and are left untouched. Export anything that you wrote here, then update or reload.',
};
const DAMAGED =
  'Some saved changes could not be read. They are set aside, and the rest is here. If something is missing, import your last export.';
export const MAY_BE_CLEARED =
  'This browser has not promised to keep your notes, and may clear them to make room. Install the app, or export now and then.';

/** Says what is wrong with storage, for as long as it is. */
export function watchStorage(model: Model, { fault, isDamaged }: StoredNotebook): void {
  const { notebook, notice, settings } = model;
  const withExport = (words: string): Notice => ({
    words,
    actions: [{ label: 'Export now', run: () => exportEverything(model) }],
  });
  if (isDamaged) model.warn(DAMAGED);

  effect(() => {
    if (!fault.value) return undefined;
    const words = FAULTS[fault.value];
    const shown = (notice.value =
      model.saveState.value === 'failed' ? withExport(words) : { words: `Earlier notes are not shown. ${words}` });
    return () => {
      if (notice.peek() === shown) notice.value = undefined;
    };
  });

  const hasNotes = computed(() => notebook.rooms.value.some(({ notes }) => notes.value.length > 0));
  const hasOldNotes = notebook.rooms.value.some(
    ({ notes }) => Date.now() - (notes.value[0]?.createdAt ?? Infinity) > WORTH_A_WARNING_MS,
  );
  async function ask(): Promise<void> {
    await askForPersistence();
    if (persistence.value === 'granted' || !hasOldNotes || settings.knowsOfEviction.value || notice.value) return;
    settings.knowsOfEviction.value = true;
    notice.value = withExport(MAY_BE_CLEARED);
  }
  effect(() => {
    if (hasNotes.value) void ask();
  });
  // Chrome's answer changes once the app is installed.
  addEventListener('appinstalled', () => void askForPersistence());
}
