// Rules P2, P3 and X1 to X8: the levels that the paragraph's direction and its explicit controls give.
import { B, BN, FSI, L, LRO, PDF, PDI, R, RLE, RLI, RLO, isRemoved, isStrong, opensIsolate } from './classes.ts';

const DEEPEST = 125;
// Stands for the paragraph itself among the offsets at which isolates open.
const PARAGRAPH = -1;

/** A paragraph after its explicit controls have been applied. */
export interface ExplicitLevels {
  readonly baseLevel: number;
  readonly levels: Uint8Array;
  /** The classes, with overrides applied. */
  readonly types: Uint8Array;
  /** Where each isolate that is closed opens, by the offset at which it closes. */
  readonly openings: ReadonlyMap<number, number>;
}

interface Embedding {
  readonly level: number;
  /** The class that it forces on its characters. */
  readonly override?: number;
  readonly isIsolate?: boolean;
}

/** Pairs the isolates' controls, and finds whether the first letter directly inside each is right-to-left. */
function scanIsolates(classes: Uint8Array): { openings: Map<number, number>; startsRight: Map<number, boolean> } {
  const openings = new Map<number, number>();
  const startsRight = new Map<number, boolean>();
  const open = [PARAGRAPH];
  for (let at = 0; at < classes.length; at++) {
    const type = classes[at]!;
    const inside = open[open.length - 1]!;
    if (opensIsolate(type)) open.push(at);
    else if (type === PDI && inside !== PARAGRAPH) openings.set(at, open.pop()!);
    else if (isStrong(type) && !startsRight.has(inside)) startsRight.set(inside, type !== L);
  }
  return { openings, startsRight };
}

/** The embeddings that are open, and counts of those that were too deep to open. */
class Embeddings {
  top: Embedding;
  readonly #below: Embedding[] = [];
  #isolates = 0;
  #excessIsolates = 0;
  #excessEmbeddings = 0;

  constructor(level: number) {
    this.top = { level };
  }

  open(isRightToLeft: boolean, kind: Omit<Embedding, 'level'>): void {
    const level = this.top.level + (this.top.level % 2 === Number(isRightToLeft) ? 2 : 1);
    if (level <= DEEPEST && this.#excessIsolates === 0 && this.#excessEmbeddings === 0) {
      this.#below.push(this.top);
      this.top = { ...kind, level };
      if (kind.isIsolate) this.#isolates++;
    } else if (kind.isIsolate) {
      this.#excessIsolates++;
    } else if (this.#excessIsolates === 0) {
      this.#excessEmbeddings++;
    }
  }

  closeEmbedding(): void {
    if (this.#excessIsolates > 0) return;
    if (this.#excessEmbeddings > 0) this.#excessEmbeddings--;
    else if (!this.top.isIsolate) this.top = this.#below.pop() ?? this.top;
  }

  closeIsolate(): void {
    if (this.#excessIsolates > 0) {
      this.#excessIsolates--;
    } else if (this.#isolates > 0) {
      this.#excessEmbeddings = 0;
      this.#isolates--;
      while (!this.top.isIsolate) this.top = this.#below.pop()!;
      this.top = this.#below.pop()!;
    }
  }
}

/** Applies a paragraph's explicit controls. Without a `givenLevel`, its first letter decides its direction. */
export function explicitLevels(classes: Uint8Array, givenLevel: number | undefined): ExplicitLevels {
  const { openings, startsRight } = scanIsolates(classes);
  const baseLevel = givenLevel ?? Number(startsRight.get(PARAGRAPH) === true);
  const levels = new Uint8Array(classes.length);
  const types = classes.slice();
  const embeddings = new Embeddings(baseLevel);
  for (let at = 0; at < classes.length; at++) {
    const type = classes[at]!;
    if (type === PDI) embeddings.closeIsolate();
    levels[at] = type === B ? baseLevel : embeddings.top.level;
    if (type === B || type === BN) continue;
    if (type === PDF) embeddings.closeEmbedding();
    else if (type === LRO || type === RLO) embeddings.open(type === RLO, { override: type === RLO ? R : L });
    else if (isRemoved(type)) embeddings.open(type === RLE, {});
    else types[at] = embeddings.top.override ?? type;
    if (opensIsolate(type))
      embeddings.open(type === FSI ? startsRight.get(at) === true : type === RLI, { isIsolate: true });
  }
  return { baseLevel, levels, types, openings };
}
