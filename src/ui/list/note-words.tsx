import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import {
  readMarkdown,
  withoutBlankEnd,
  wordsOfLine,
  type MarkedLine,
  type Stretch,
} from '../../notes/markdown/markdown.ts';
import type { Room } from '../../notes/room.ts';
import { matchesIn } from '../../notes/search.ts';
import type { TextRange } from '../../text/attributed/attributed-text.ts';

interface NoteWordsProps {
  readonly room: Room;
  readonly text: string;
  readonly query: string;
  readonly onTick: (lineStart: number) => void;
}

function Photo({ jpeg }: { readonly jpeg: Uint8Array }): JSX.Element {
  const url = useMemo(() => URL.createObjectURL(new Blob([jpeg.slice()], { type: 'image/jpeg' })), [jpeg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt="Photo" />;
}

/** Marks that are typed but not shown. Their own `dir` keeps the x of a tick from setting the line's direction. */
const hidden = (marks: string): JSX.Element => (
  <span hidden dir="ltr">
    {marks}
  </span>
);

function highlighted(text: string, { start, end }: TextRange, matches: readonly TextRange[]): ComponentChildren[] {
  const parts: ComponentChildren[] = [];
  let at = start;
  for (const match of matches.filter((each) => each.start < end && each.end > start)) {
    const from = Math.max(start, match.start);
    const to = Math.min(end, match.end);
    parts.push(text.slice(at, from), <mark>{text.slice(from, to)}</mark>);
    at = to;
  }
  return [...parts, text.slice(at, end)];
}

/** A note's Markdown as HTML. Nothing in the text is ever taken for markup. */
export function NoteWords({ room, text, query, onTick }: NoteWordsProps): JSX.Element {
  const matches = matchesIn(text, query);

  function show(stretch: Stretch): ComponentChildren {
    const { start, end, isHidden, isBold, isItalic, isStruck, link, picture } = stretch;
    const jpeg = picture === undefined ? undefined : room.picture(picture);
    if (jpeg) return <Photo jpeg={jpeg} />;
    if (isHidden || picture) return hidden(text.slice(start, end));
    let words: ComponentChildren = highlighted(text, stretch, matches);
    if (isBold) words = <strong>{words}</strong>;
    if (isItalic) words = <em>{words}</em>;
    if (isStruck) words = <s>{words}</s>;
    return link ? (
      <a href={link} target="_blank" rel="noopener noreferrer">
        {words}
      </a>
    ) : (
      words
    );
  }

  function marker(line: MarkedLine): JSX.Element | undefined {
    const { kind, start, markLength, number, isChecked } = line;
    if (kind === 'bullet') return <span class="bullet" data-mark="•" />;
    if (kind === 'number') {
      const bullet = <span class="bullet" data-mark={`${number}.`} />;
      const isFound = matches.some((match) => match.start < start + markLength && match.end > start);
      return isFound ? (
        <span>
          <mark>{bullet}</mark>
        </span>
      ) : (
        bullet
      );
    }
    if (kind !== 'checkbox') return undefined;
    return (
      <label>
        <input
          type="checkbox"
          aria-label={wordsOfLine(text, line).trim() || 'Empty item'}
          checked={isChecked}
          disabled={room.isReadOnly.value}
          onChange={() => onTick(start)}
        />
      </label>
    );
  }

  return (
    <div class="words marked">
      {readMarkdown(withoutBlankEnd(text)).map((line, index) => (
        <div key={index} class={`line-${line.kind}`} dir="auto" style={{ paddingInlineStart: `${line.depth}em` }}>
          {index > 0 && hidden('\n')}
          {marker(line)}
          <span>{line.stretches.map(show)}</span>
        </div>
      ))}
    </div>
  );
}
