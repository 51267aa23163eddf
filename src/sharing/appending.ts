import type { Channel } from './channel.ts';
import type { Progress } from './progress.ts';
import { randomName } from './protocol/bytes.ts';
import { PART_BYTES } from './protocol/limits.ts';

async function eraseUnfinished({ connection }: Channel, progress: Progress): Promise<void> {
  if (progress.unfinished) await connection.ask('eraseFiles', { files: [progress.unfinished.file] });
  progress.unfinished = undefined;
}

/**
 * Adds an update to the log, and resolves to its number. A long one goes as a file. If the connection fails, the next
 * call with the same update goes on with that, and a call with another erases it.
 */
export async function append(
  channel: Channel,
  progress: Progress,
  update: Uint8Array,
  covers?: number,
): Promise<number> {
  const { connection } = channel;
  if (progress.unfinished && progress.unfinished.update !== update) await eraseUnfinished(channel, progress);
  if (update.length <= PART_BYTES) return channel.append(update, { covers });

  const listing = progress.unfinished && (await connection.ask('listFiles', {}));
  const file = progress.unfinished?.file ?? randomName();
  const firstPart = listing?.files.find((listed) => listed.file === file)?.storedParts;
  progress.unfinished = { file, update };
  try {
    await channel.putFile(file, update, { firstPart, holds: covers === undefined ? 'record' : 'snapshot' });
    const number = await channel.append(update, { covers, file });
    progress.unfinished = undefined;
    return number;
  } catch (error) {
    if (!connection.closed.aborted) await eraseUnfinished(channel, progress);
    throw error;
  }
}
