import { expect, test, vi } from 'vitest';
import { SaveQueue } from '../../src/platform/storage/save-queue.ts';

test('the changes of one step are one write, so a full disk keeps all of an import or none', async () => {
  const writes = [];
  const queue = new SaveQueue(async (changes) => void writes.push(changes));
  for (const change of ['room', 'pictures', 'notes']) queue.add(change);
  await vi.waitFor(() => expect(queue.state.value).toBe('saved'));
  expect(writes).toEqual([['room', 'pictures', 'notes']]);
});
