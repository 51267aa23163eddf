// What the page asks of the text worker. Free of HarfBuzz, so that the page can import it.
import type { MarkedLine } from '../notes/markdown/markdown.ts';
import type { PaperName } from '../notes/papers.ts';
import type { RollWords } from '../notes/roll.ts';
import type { AtlasFormat, AtlasPatch } from '../text/atlas/quad-format.ts';
import type { TextRange } from '../text/attributed/attributed-text.ts';
import type { BackendOptions } from '../text/field/choose-generator.ts';
import type { Rect } from '../text/rect.ts';

/** For the same memory, an `sdf` of twice the size draws small text and CJK better than an `mtsdf`: see docs/atlases.md. */
export const NOTE_ATLAS: AtlasFormat = { field: 'sdf', fontSize: 64, spread: 6 };

export interface PaperRequest {
  readonly kind: 'paper';
  readonly text: string;
  /** Read by the page, which has the Markdown parser anyway. */
  readonly lines: readonly MarkedLine[];
  readonly paper: PaperName;
  /** JPEG files, by the ids in the text. */
  readonly pictures: Readonly<Record<string, Uint8Array>>;
  /** While it is being written. Where it is empty, it is the caret. */
  readonly selection?: TextRange;
  /** Dictated words that may yet change. */
  readonly interim?: TextRange;
}

export interface LabelRequest {
  readonly kind: 'label';
  readonly text: string;
  readonly paper: PaperName;
  /** How many more notes it stands for. */
  readonly others: number;
}

export const LABEL_PX = { fontSize: 13, height: 24, padding: 9 };

/** What the count of a label's other notes adds to its width. The page makes room for it before it has been set. */
export const countWidthPx = (others: number): number => (others > 0 ? 30 + 8 * Math.floor(Math.log10(others)) : 0);

export type Request = PaperRequest | LabelRequest;

/** What a tap on part of a paper does, other than open it. */
export type Target = { readonly rect: Rect } & (
  { readonly kind: 'checkbox'; readonly offset: number } | { readonly kind: 'link'; readonly link: string }
);

/** From the top left corner: of a paper in metres, or of a label in CSS pixels. */
export interface Lettering {
  readonly quads: Float32Array;
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
  readonly targets: readonly Target[];
  /** Whether a font that is not here yet would change it. */
  readonly isProvisional: boolean;
}

/** One part of a roll, about its top middle, in widths of the roll, with an atlas of its own. */
export interface RollPart {
  readonly quads: Float32Array;
  readonly width: number;
  readonly height: number;
  readonly format: AtlasFormat;
  readonly patches: readonly AtlasPatch[];
}

export type RollLettering = Readonly<Record<'intro' | 'title' | 'crawl', RollPart>>;

/** Sets text off the main thread. */
export interface LetteringService {
  /**
   * Each key's glyphs stay in the atlas until it is lettered again or released. `patches` are the glyphs that no earlier
   * answer has carried. Call it again only once it has answered.
   */
  letter(
    requests: ReadonlyMap<string, Request>,
    released: readonly string[],
  ): Promise<{ lettered: Map<string, Lettering>; patches: AtlasPatch[] }>;
  /** The place for a caret that is nearest to a point of a paper. */
  offsetAt(request: PaperRequest, x: number, y: number): Promise<number>;
  letterRoll(words: RollWords, language?: string): Promise<RollLettering>;
  /** Also called when a font is given up on. Returns a function that stops it. */
  onFontArrived(listener: () => void): () => void;
}

/** What the worker itself offers. `start` comes first. */
export interface TextWorker extends Omit<LetteringService, 'onFontArrived'> {
  start(backend: BackendOptions, onFontArrived: () => void): Promise<void>;
  /** The page must say so, because Chromium fires no `online` event in a worker. */
  reconnected(): void;
}
