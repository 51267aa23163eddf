import { PAPER_WIDTH_METERS } from '../../notes/paper-size.ts';
import { PAPERS } from '../../notes/papers.ts';
import { LiveAtlas, type Drawing } from '../../text/atlas/live-atlas.ts';
import type { PaintOptions } from '../../text/atlas/paint.ts';
import { QuadList, shiftQuads } from '../../text/atlas/quad-list.ts';
import { AttributedText } from '../../text/attributed/attributed-text.ts';
import { rgbaOf } from '../../text/attributed/color.ts';
import type { BackendOptions } from '../../text/field/choose-generator.ts';
import type { Frame as TextFrame } from '../../text/layout/frame.ts';
import {
  LABEL_PX,
  NOTE_ATLAS,
  countWidthPx,
  type LabelRequest,
  type Lettering,
  type LetteringService,
  type PaperRequest,
  type Request,
} from '../protocol.ts';
import { setPaper, targetsOf } from './set-paper.ts';
import { shapeAny, type LetteringAssets } from './shape-any.ts';

/** Room for about 12,000 Han characters at once. Pictures may take as much again. */
const ATLAS_BYTES = 64 * 2 ** 20;
const COUNT_GAP_PX = 1;

type SetLine = Pick<Lettering, 'quads' | 'width' | 'isProvisional'>;

/** A label's count is a drawing of its own, which goes when the label does. */
const countKeyOf = (key: string): string => `count of ${key}`;

/** The caret or the selection to paint. Neither is painted past the end of the text that the paper has room for. */
function caretOrSelection({ selection }: PaperRequest, textFrame: TextFrame): PaintOptions {
  if (!selection || selection.start > textFrame.end) return {};
  const { start, end } = selection;
  if (start === end) return { caret: { offset: start } };
  return { selection: { start, end: Math.min(end, textFrame.end) } };
}

/** The worker's side of `LetteringService`. */
export class NoteTypesetter implements Pick<LetteringService, 'letter' | 'offsetAt'> {
  readonly #assets: LetteringAssets;
  readonly #atlas: LiveAtlas;
  /** Each key's latest drawing, which keeps its glyphs in the atlas. */
  readonly #drawings = new Map<string, Drawing>();

  constructor(assets: LetteringAssets, backend: BackendOptions) {
    this.#assets = assets;
    this.#atlas = new LiveAtlas({ ...NOTE_ATLAS, ...backend, maxBytes: ATLAS_BYTES });
  }

  async letter(
    requests: ReadonlyMap<string, Request>,
    released: readonly string[],
  ): ReturnType<LetteringService['letter']> {
    for (const key of [...released, ...released.map(countKeyOf)]) this.#keep(key, undefined);
    const letterings = new Map<string, Lettering>();
    for (const [key, request] of requests) {
      const lettering =
        request.kind === 'paper' ? await this.#letterPaper(key, request) : this.#letterLabel(key, request);
      letterings.set(key, lettering);
    }
    return { lettered: letterings, patches: await this.#atlas.takePatches() };
  }

  async offsetAt(request: PaperRequest, x: number, y: number): Promise<number> {
    const { frame: textFrame, left, top } = setPaper(request, this.#assets);
    return textFrame.positionAt(x - left, y - top).offset;
  }

  async #letterPaper(key: string, request: PaperRequest): Promise<Lettering> {
    for (const [id, jpeg] of Object.entries(request.pictures)) await this.#assets.pictures.addPhoto(id, jpeg);
    const set = setPaper(request, this.#assets);
    const { frame: textFrame, left, top, height, fontSize, isProvisional } = set;
    const paint = { ...caretOrSelection(request, textFrame), color: PAPERS[request.paper].ink };
    const quads = shiftQuads(this.#draw(key, textFrame, paint), left, top);
    return { quads, width: PAPER_WIDTH_METERS, height, fontSize, targets: targetsOf(set), isProvisional };
  }

  #letterLabel(key: string, { text, paper, others }: LabelRequest): Lettering {
    const { fontSize, height, padding } = LABEL_PX;
    const { paper: paperColour, ink } = PAPERS[paper];
    const setLine = (line: string, color: string, lineKey: string): SetLine => {
      const options = { fontSize, lineHeight: height / fontSize };
      const { shaped, isProvisional } = shapeAny(new AttributedText(line), options, this.#assets);
      const textFrame = shaped.layout();
      return { quads: this.#draw(lineKey, textFrame, { color }), width: textFrame.width, isProvisional };
    };
    const words = setLine(text, ink, key);
    const count = setLine(others > 0 ? `+${others}` : '', 'white', countKeyOf(key));
    const wordsWidth = words.width + 2 * padding;
    const width = wordsWidth + countWidthPx(others);
    // A pill of the paper's colour and one of ink for the count, on a slightly larger dark one that shows as their
    // outline. The two must not overlap, which would show in a faint label.
    const pills = new QuadList();
    const countPill = { x: wordsWidth + COUNT_GAP_PX, y: 0, width: countWidthPx(others) - COUNT_GAP_PX, height };
    pills.addShape({ x: -1, y: -1, width: width + 2, height: height + 2 }, [0, 0, 0, 0.22], height / 2 + 1);
    pills.addShape({ x: 0, y: 0, width: wordsWidth, height }, rgbaOf(paperColour), height / 2);
    if (others > 0) pills.addShape(countPill, rgbaOf(ink), height / 2);
    const quads = Float32Array.from([
      ...QuadList.concat([pills]),
      ...shiftQuads(words.quads, padding, 0),
      ...shiftQuads(count.quads, countPill.x + (countPill.width - count.width) / 2, 0),
    ]);
    return { quads, width, height, fontSize, targets: [], isProvisional: words.isProvisional };
  }

  #draw(key: string, textFrame: TextFrame, options: PaintOptions): Float32Array {
    const drawing = this.#atlas.draw(textFrame, {
      ...options,
      pictures: (source) => this.#assets.pictures.find(source)?.picture,
    });
    this.#keep(key, drawing);
    return drawing.quads;
  }

  /** Replaces a key's drawing, and lets the atlas reuse the room of the old one. */
  #keep(key: string, drawing: Drawing | undefined): void {
    this.#drawings.get(key)?.release();
    if (drawing) this.#drawings.set(key, drawing);
    else this.#drawings.delete(key);
  }
}
