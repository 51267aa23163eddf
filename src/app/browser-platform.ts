import type { Platform } from '../commands/platform.ts';
import { writeReport } from '../platform/diagnostics/report.ts';
import { download } from '../platform/files/download.ts';
import { pickPhoto } from '../platform/files/pick-photo.ts';
import { savesBySharing, shareFile } from '../platform/files/share.ts';
import { shrinkPhoto } from '../platform/files/shrink-photo.ts';
import { speech } from '../platform/speech/speech.ts';
import { faultOf } from '../platform/storage/database.ts';
import { countLearned, eraseLearned, readLearned, saveLearned } from '../platform/storage/learned.ts';
import { countPhotos, erasePhotos, photoKeys, readPhoto, savePhotos, watchPhotos } from '../platform/storage/photos.ts';

/** The real browser, as the commands are handed it. */
export const browserPlatform: Platform = {
  speech,
  readPhoto,
  savePhotos,
  countPhotos,
  photoKeys,
  erasePhotos,
  watchPhotos,
  readLearned,
  saveLearned,
  countLearned,
  eraseLearned,
  storageFaultOf: faultOf,
  pickPhoto,
  shrinkPhoto,
  download,
  shareFile,
  savesBySharing,
  copyText: async (text) => navigator.clipboard.writeText(text),
  openLink: (address) => void open(address, '_blank', 'noopener,noreferrer'),
  writeReport,
  loadSurroundings: async () => (await import('../platform/relay/surroundings.ts')).surroundings,
};
