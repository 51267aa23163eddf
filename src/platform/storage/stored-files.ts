/** Fires `stored` in this page whenever a photo, or what the camera has learned, has been stored. */
export const storedFiles = new EventTarget();

export const announceStored = (): void => void storedFiles.dispatchEvent(new Event('stored'));
