// What Settings and the first hints can do, beyond assigning to a setting.
import type { Uses } from './commands.ts';

type Parts = Uses<'platform' | 'notices'>;

/** Erases the photos on this device. Resolves to whether they have gone. */
export async function erasePhotos({
  platform,
  notices,
  settings,
  notebook,
}: Parts & Uses<'settings' | 'notebook'>): Promise<boolean> {
  settings.photosErasedAt.value = Date.now();
  try {
    await platform.erasePhotos();
    const rooms = notebook.allRooms.peek();
    for (const { photos, role } of rooms) if (!role.peek()) photos.change([], photos.all.peek());
    const isAnyShared = rooms.some(({ role }) => role.peek());
    notices.announce(
      isAnyShared ? 'Photos erased from this device. Others in a shared room keep theirs.' : 'Photos erased.',
    );
    return true;
  } catch (error) {
    notices.fail('Erasing photos', error, 'The photos could not be erased. Reload, and try again.');
    return false;
  }
}

/** Erases what the camera has learned of every room. Resolves to whether it has gone. */
export async function eraseLearned({ platform, notices, settings }: Parts & Uses<'settings'>): Promise<boolean> {
  settings.learnedErasedAt.value = Date.now();
  try {
    await platform.eraseLearned();
    notices.announce('Erased. Each room must be lined up once by taps.');
    return true;
  } catch (error) {
    notices.fail(
      'Erasing learned rooms',
      error,
      'What the camera has learned could not be erased. Reload, and try again.',
    );
    return false;
  }
}

/** Brings up the browser's prompt. Resolves to whether the microphone was allowed. */
export async function allowMicrophone({ platform, notices }: Parts): Promise<boolean> {
  const isAllowed = await platform.speech.askForMicrophone();
  if (!isAllowed)
    notices.warn('The microphone was not allowed. You can still type, or allow it in this site’s settings.');
  return isAllowed;
}
