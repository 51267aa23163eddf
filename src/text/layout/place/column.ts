// Layout in one column with no end, as in an editor. There a paragraph's lines do not depend on where it lies, so it
// keeps them, and after an edit the paragraphs that were not touched are only stacked again.
import { firstWhere } from '../../search.ts';
import type { Paragraph, PlacedParagraph } from '../shape/paragraph.ts';
import { Cursor } from './cursor.ts';
import { shrinkWrapped, widthWithIndents, type LineBox, type LineBoxes } from './line-box.ts';
import { gutterOf, numberLists, type ListItem } from './list-markers.ts';
import { hasCaretLine } from './place-line.ts';
import { placeParagraph } from './place-paragraph.ts';
import type { Region } from './regions.ts';

/** A paragraph's lines, placed as if it were alone, and all that they depend on. */
interface Block {
  readonly width: number;
  readonly gutter: number;
  readonly hasCaretLine: boolean;
  readonly boxes: readonly LineBox[];
  /** These repeat what the boxes and attributes say, since stacking is quicker when it need not visit them. */
  readonly heights: readonly number[];
  readonly widest: number;
  readonly spaceBefore: number;
  readonly spaceAfter: number;
}

function blockOf(paragraph: Paragraph, item: ListItem | undefined, isLast: boolean, region: Region): Block {
  const { width } = region;
  const gutter = item ? gutterOf(paragraph, item.list.widest) : 0;
  const needsCaretLine = hasCaretLine(paragraph, isLast);
  // Only this file reads or writes that memo.
  const known = paragraph.memo.block as Block | undefined;
  if (known?.width === width && known.gutter === gutter && known.hasCaretLine === needsCaretLine) return known;

  const boxes: LineBox[] = [];
  const source = { paragraph, offset: 0, item, hasCaretLine: needsCaretLine, canBreak: undefined };
  placeParagraph(new Cursor([region]), source, boxes, Infinity);
  const block: Block = {
    width,
    gutter,
    hasCaretLine: needsCaretLine,
    boxes,
    heights: boxes.map(({ metrics }) => metrics.height),
    widest: boxes.reduce((most, box) => Math.max(most, widthWithIndents(box)), 0),
    spaceBefore: paragraph.attributes.spaceBefore ?? 0,
    spaceAfter: paragraph.attributes.spaceAfter ?? 0,
  };
  paragraph.memo.block = block;
  return block;
}

/** The lines of paragraphs that are stacked in a region of endless height. Each box is made when it is asked for. */
export function stackColumn(paragraphs: readonly PlacedParagraph[], region: Region): LineBoxes {
  const items = numberLists(paragraphs.map(({ paragraph }) => paragraph));
  const blocks = paragraphs.map(({ paragraph }, index) =>
    blockOf(paragraph, items[index], index === paragraphs.length - 1, region),
  );
  const firstLines: number[] = [];
  const tops: number[] = [];
  let top = 0;
  let highest = 0;
  let lowest = -Infinity;
  let widest = 0;
  for (const block of blocks) {
    if (tops.length > 0) top += block.spaceBefore;
    firstLines.push(tops.length);
    highest = Math.min(highest, top);
    for (const height of block.heights) {
      tops.push(top);
      lowest = Math.max(lowest, top + height);
      top += Math.max(0, height);
    }
    top += block.spaceAfter;
    widest = Math.max(widest, block.widest);
  }

  function at(line: number): LineBox {
    const index = firstWhere(firstLines.length, (each) => firstLines[each]! > line) - 1;
    const box = blocks[index]!.boxes[line - firstLines[index]!]!;
    const marker = box.marker && items[index]!.marker;
    return shrinkWrapped({ ...box, offset: paragraphs[index]!.offset, top: tops[line]!, marker }, widest);
  }
  return { count: tops.length, depth: lowest - highest, at };
}
