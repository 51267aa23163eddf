import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { PAPERS } from '../../notes/papers.ts';
import type { AttributedText } from '../../text/attributed/attributed-text.ts';
import type { ParagraphAttributes } from '../../text/attributed/attributes.ts';
import type { Frame as TextFrame } from '../../text/layout/frame.ts';
import type { PaperRequest, Target } from '../protocol.ts';
import { noteText } from './note-text.ts';
import { shapeAny, type LetteringAssets } from './shape-any.ts';
import { wordBreakFor } from './word-break.ts';

const MARGIN_METERS = 0.012;
const LINE_HEIGHT = 1.12;
// These scripts stack marks above and below, which lines set as tightly as Latin would run together.
const TALL_LINE_HEIGHT = 1.45;
const TALL_SCRIPTS = /[\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Tamil}\p{sc=Thai}]/u;
const LARGEST_EM_METERS = 0.046;
// Still legible on a phone from arm's length. Past this the paper grows instead.
const SMALLEST_EM_METERS = 0.0125;
const TALLEST_METERS = 2.5 * PAPER_WIDTH_METERS;
// Up to this many lines read as a label and are centred. More read as prose or a list.
const MOST_CENTRED_LINES = 4;
const INTERIM_ALPHA = '8c';
// A finger is wider than a checkbox, so a tap counts this far outside it, in widths of the box. To the left, where
// there are no words, it counts twice as far.
const CHECKBOX_REACH_ACROSS = 0.3;
const CHECKBOX_REACH_UP = 0.2;

/** A note's words, laid out on its paper. All lengths are in metres. */
export interface SetPaper {
  readonly frame: TextFrame;
  readonly fontSize: number;
  /** Where the text's top left corner is, from the paper's. */
  readonly left: number;
  readonly top: number;
  /** The paper's height. */
  readonly height: number;
  /** Whether a font that is not here yet would change it. */
  readonly isProvisional: boolean;
}

type FittedText = Pick<SetPaper, 'frame' | 'fontSize' | 'isProvisional'>;

/** Lays text out at the largest size that fits a square paper. If even the smallest does not, it runs on downwards. */
function fitText(text: AttributedText, ink: string, setting: ParagraphAttributes, assets: LetteringAssets): FittedText {
  const width = PAPER_WIDTH_METERS - 2 * MARGIN_METERS;
  const lineHeight = TALL_SCRIPTS.test(text.text) ? TALL_LINE_HEIGHT : LINE_HEIGHT;
  const options = {
    fontSize: LARGEST_EM_METERS,
    color: ink,
    lineHeight,
    wordBreak: wordBreakFor(text.text),
    ...setting,
  };
  const { shaped, isProvisional } = shapeAny(text, options, assets);
  const { fontSize } = shaped.fit({
    width,
    height: width,
    minFontSize: SMALLEST_EM_METERS,
    maxFontSize: LARGEST_EM_METERS,
  });
  const textFrame = shaped.layout({
    width,
    height: TALLEST_METERS - 2 * MARGIN_METERS,
    scale: fontSize / LARGEST_EM_METERS,
    truncate: {},
  });
  return { frame: textFrame, fontSize, isProvisional };
}

/** Sets a note's words to fill its paper, in metres. */
export function setPaper(
  { text: source, lines, paper, interim, selection }: PaperRequest,
  assets: LetteringAssets,
): SetPaper {
  const { ink } = PAPERS[paper];
  let text = noteText(source, lines, LARGEST_EM_METERS, ink, assets.pictures);
  if (interim && interim.end <= text.length) {
    text = text.with({ color: ink + INTERIM_ALPHA }, interim.start, interim.end);
  }

  const mayBeLabel = !source.includes('\n') && !text.runs[0]?.attributes.listMarker;
  // Balancing moves words from line to line as more are typed, so it waits until the note has been written.
  const textWrap = selection ? 'wrap' : 'balance';
  const centred = mayBeLabel ? fitText(text, ink, { align: 'center', textWrap }, assets) : undefined;
  const isLabel = centred !== undefined && centred.frame.lines.length <= MOST_CENTRED_LINES;
  const fitted = isLabel ? centred : fitText(text, ink, { align: 'start' }, assets);
  const height = Math.max(PAPER_WIDTH_METERS, fitted.frame.height + 2 * MARGIN_METERS);
  return { ...fitted, left: MARGIN_METERS, top: (height - fitted.frame.height) / 2, height };
}

/** The checkboxes and links of a paper, with the part of it in which a tap counts for each. */
export function targetsOf({ frame: textFrame, left, top }: SetPaper): Target[] {
  const targets: Target[] = [];
  for (const { marker, runs } of textFrame.lines) {
    if (marker?.marker.kind === 'checkbox') {
      const { x, y, width } = marker.rect;
      const across = CHECKBOX_REACH_ACROSS * width;
      const up = CHECKBOX_REACH_UP * width;
      const rect = { x: left + x - 2 * across, y: top + y - up, width: width + 3 * across, height: width + 2 * up };
      targets.push({ kind: 'checkbox', offset: marker.offset, rect });
    }
    for (const { attributes, glyphIds, box } of runs) {
      if (attributes.link === undefined || glyphIds.length === 0) continue;
      targets.push({ kind: 'link', link: attributes.link, rect: { ...box, x: box.x + left, y: box.y + top } });
    }
  }
  return targets;
}
