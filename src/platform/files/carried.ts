// An attribute's value may have brackets in it.
const TAG = /<(?:[^<>"]|"[^"]*")*>/g;

/** What a paste or a drop brings: pictures, or else words, with their HTML if they have any. */
export interface Carried {
  readonly files: readonly File[];
  readonly text: string;
  readonly html: string;
}

/**
 * Word and Excel put a picture of the selection beside its words. A browser puts a picture's tag and address beside it,
 * and a file manager its name. So beside files, text counts only if it is more than that.
 */
function isAboutFiles({ files, text, html }: Carried): boolean {
  if (text.trim() === '') return true;
  if (html !== '') return html.replace(TAG, '').trim() === '';
  return /^\w+:\/\/\S+\s*$/.test(text) || files.some(({ name }) => text.includes(name));
}

/** Reads an event's data, which lasts only as long as the event. Gives files only if they are what was meant. */
export function carriedBy(data: Pick<DataTransfer, 'files' | 'getData'>): Carried {
  const text = data.getData('text/plain').replace(/\r\n?/g, '\n');
  const carried = { files: Array.from(data.files), text, html: data.getData('text/html') };
  return isAboutFiles(carried) ? carried : { ...carried, files: [] };
}
