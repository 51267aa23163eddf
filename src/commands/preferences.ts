// What Settings and the first hints can do, beyond assigning to a setting.
import type { Uses } from './commands.ts';

type Parts = Uses<'platform' | 'notices'>;

/** Resolves to whether they have gone. */
export async function erasePhotos({ platform, notices }: Parts): Promise<boolean> {
  try {
    await platform.erasePhotos();
    notices.announce('Photos erased.');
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
