/** Seeded choices. Each purpose has its own stream, so that a change to one part of a room leaves the rest alone. */
export class Random {
  #state: number;

  constructor(seed: number, purpose: string) {
    this.#state = seed;
    for (const letter of purpose) this.#state = this.#bits() ^ letter.charCodeAt(0);
  }

  #bits(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }

  between(least: number, most: number): number {
    return least + ((most - least) * this.#bits()) / 2 ** 32;
  }

  /** Both ends can come up. */
  whole(least: number, most: number): number {
    return Math.floor(this.between(least, most + 1));
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const ranked = items.map((item) => ({ item, rank: this.#bits() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }
}
