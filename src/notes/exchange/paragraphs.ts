import { safeLink } from '../markdown.ts';
import type { Notebook } from '../notebook.ts';
import type { Draft } from './drafts.ts';
import { LIMITS, limitCount } from './limits.ts';

const RULE = /^ {0,3}([-*_])(?: *\1){2,}$/;

/** One draft a paragraph. A line that only draws a rule between paragraphs is none. */
export function readParagraphs(text: string): Draft[] {
  const drafts: Draft[] = [];
  let [lines, lineNumber, length] = [Array<string>(), 0, 0];
  for (const [whole] of `${text}\n\n`.matchAll(/[^\n]*\n/g)) {
    const line = whole.trimEnd();
    lineNumber++;
    if (line !== '') {
      length += line.length + (lines.push(line) > 1 ? 1 : 0);
      limitCount(`The paragraph at line ${lineNumber - lines.length + 1}`, length, LIMITS.noteLength, 'character');
    } else if (lines.length > 0) {
      const words = lines.join('\n').trim();
      if (!RULE.test(words)) limitCount('It', drafts.push({ text: words }), LIMITS.notes, 'note');
      [lines, length] = [[], 0];
    }
  }
  return drafts;
}

/** Escapes what a note shows as typed, but another reader of Markdown would run, fetch or let swallow the rest. */
function inert(text: string): string {
  return text
    .replace(/!\[[^\][]*\]\(photo:[\w-]+\)/g, '(photo)')
    .replace(/\\.|<|```|~~~|!(?=\[)|\]:|\]\(([^()\s]*\))?/g, (found, target?: string) => {
      if (found.startsWith('\\') || (target && safeLink(target.slice(0, -1)) && !target.includes('<'))) return found;
      return found.startsWith(']') ? `]\\${found.slice(1).replaceAll('<', '%3C')}` : `\\${found}`;
    });
}

/** Every room's notes under its name, without the bin. */
export function writeMarkdown({ rooms }: Notebook): string {
  const blocks = rooms.value.map(({ name, notes }) => {
    const heading = `# ${name.value.replace(/\s+/g, ' ').replace(/[\\`*_~[\]<#&]/g, '\\$&')}`;
    return `${heading}\n\n${notes.value.map(({ text }) => `${inert(text.trim())}\n`).join('\n---\n\n')}`;
  });
  return blocks.join('\n');
}
