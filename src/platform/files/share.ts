import { isInstalled, isIos } from '../device.ts';
import { logFailure } from '../diagnostics/log.ts';

export type ShareOutcome = 'shared' | 'closed' | 'refused';

export const canShareFiles = (): boolean =>
  'canShare' in navigator && navigator.canShare({ files: [new File([''], 'notes.txt', { type: 'text/plain' })] });

/** Opens the share sheet. Browsers allow that only soon after a press. */
async function share(data: ShareData): Promise<ShareOutcome> {
  try {
    await navigator.share(data);
    return 'shared';
  } catch (error) {
    if (error instanceof Error && error.name === 'AbortError') return 'closed';
    logFailure('Opening the share sheet', error);
    return 'refused';
  }
}

export const shareFile = (file: File): Promise<ShareOutcome> => share({ files: [file] });

export const canShareLinks = (): boolean => 'share' in navigator;
export const shareLink = (url: string): Promise<ShareOutcome> => share({ url });

/** In an app that is installed on iOS, a download may save nothing. The share sheet has "Save to Files". */
export const savesBySharing = (): boolean => isIos() && isInstalled() && 'share' in navigator;
