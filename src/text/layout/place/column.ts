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

/** A block's lines, moved to their place in the text and in the column. */
function boxesAt({ boxes }: Block, offset: number, blockTop: number, item: ListItem | undefined): LineBox[] {
  let nextTop = blockTop;
  // Naming each field is several times quicker than spreading the box.
  return boxes.map(({ paragraph, range, metrics, left, room, indent, container, isLast, marker }): LineBox => {
    const top = nextTop;
    nextTop += Math.max(0, metrics.height);
    return {
      paragraph,
      offset,
      range,
      metrics,
      top,
      left,
      room,
      indent,
      container,
      isLast,
      marker: marker && item?.marker,
    };
  });
}

/** The lines of paragraphs that are stacked in a region of endless height. Boxes are made when they are asked for. */
export function stackColumn(paragraphs: readonly PlacedParagraph[], region: Region): LineBoxes {
  const items = numberLists(paragraphs.map(({ paragraph }) => paragraph));
  const blocks = paragraphs.map(({ paragraph }, index) =>
    blockOf(paragraph, items[index], index === paragraphs.length - 1, region),
  );
  const firstLines = new Int32Array(blocks.length);
  const blockTops = new Float64Array(blocks.length);
  let count = 0;
  let top = 0;
  let highest = 0;
  let lowest = -Infinity;
  let widest = 0;
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index]!;
    if (index > 0) top += block.spaceBefore;
    firstLines[index] = count;
    blockTops[index] = top;
    highest = Math.min(highest, top);
    // The heights are added one by one, as in any other frame, so that rounding puts the lines in the same places.
    for (let line = 0; line < block.heights.length; line++) {
      const bottom = top + block.heights[line]!;
      if (bottom > lowest) lowest = bottom;
      if (bottom > top) top = bottom;
    }
    top += block.spaceAfter;
    count += block.heights.length;
    widest = Math.max(widest, block.widest);
  }

  const placed = new Map<number, LineBox[]>();
  function at(line: number): LineBox {
    const index = firstWhere(firstLines.length, (each) => firstLines[each]! > line) - 1;
    if (!placed.has(index))
      placed.set(index, boxesAt(blocks[index]!, paragraphs[index]!.offset, blockTops[index]!, items[index]));
    return shrinkWrapped(placed.get(index)![line - firstLines[index]!]!, widest);
  }
  return { count, depth: lowest - highest, at };
}
