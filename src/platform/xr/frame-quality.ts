/** How finely a frame is drawn. */
export interface Quality {
  /** Of the viewport's width and height. */
  readonly scale: number;
  /** Of the usual samples for a pixel of text. A larger pixel covers more of a glyph, and would else take more. */
  readonly sampleShare: number;
}

const QUALITIES: readonly Quality[] = [
  { scale: 1, sampleShare: 1 },
  { scale: 0.85, sampleShare: 0.5 },
  { scale: 0.7, sampleShare: 0.33 },
  { scale: 0.5, sampleShare: 0.2 },
];
const LOWEST = QUALITIES.length - 1;

// Phones give no frame rate, and draw a frame for each of the camera's pictures.
const CAMERA_HERTZ = 30;
// Frames are judged a spell at a time, so that one slow frame changes nothing.
const SPELL_MS = 1000;
// A frame that takes this many times the pace has missed its turn, and is not only uneven.
const LATE_PACES = 1.5;
const MOST_LATE_SHARE = 0.15;
// A longer gap is a hidden page or a prompt, and says nothing of drawing.
const LONGEST_INTERVAL_MS = 500;
// Quality goes up a step after this many calm spells. Each step up that fails doubles the number.
const FIRST_PATIENCE_SPELLS = 4;
const MOST_PATIENCE_SPELLS = 256;
const TRIAL_SPELLS = 15;
// If the lowest quality leaves frames taking this share of their time, drawing was not what held them up.
const NO_BETTER_SHARE = 0.9;

/**
 * Lowers the quality a step at a time while frames run late, or while the browser advises it, which Chrome does from
 * the GPU's load before any frame is dropped. It tries a step up after a calm, and ever more rarely if that fails.
 */
export class FrameQuality {
  #level = 0;
  #lastMs: number | undefined;
  #intervalsMs: number[] = [];
  #spellMs = 0;
  /** The browser's advice at the end of the last spell. */
  #lastAdvice = 1;
  #calmSpells = 0;
  #patienceSpells = FIRST_PATIENCE_SPELLS;
  #spellsSinceRaised = Infinity;
  /** The usual interval when quality was last at its highest. */
  #fullQualityMs = 0;
  /** A slower pace that lowering could not mend, such as a camera's in dim light. */
  #acceptedPaceMs = 0;

  /** Takes a frame's time, the session's frame rate and the advised scale, and gives the quality to draw with. */
  onFrame(nowMs: number, hertz: number | undefined, advisedScale: number | undefined): Quality {
    const intervalMs = nowMs - (this.#lastMs ?? -Infinity);
    this.#lastMs = nowMs;
    if (intervalMs < LONGEST_INTERVAL_MS) {
      this.#intervalsMs.push(intervalMs);
      this.#spellMs += intervalMs;
    }
    if (this.#spellMs >= SPELL_MS) {
      this.#judgeSpell(1000 / (hertz || CAMERA_HERTZ), advisedScale ?? 1);
      this.#intervalsMs = [];
      this.#spellMs = 0;
    }
    return QUALITIES[this.#level]!;
  }

  #judgeSpell(devicePaceMs: number, advice: number): void {
    const usualMs = this.#usualIntervalMs();
    if (this.#level === 0) this.#fullQualityMs = usualMs;
    // Stalls may have filled the whole spell before the first step down.
    if (this.#level === 1) this.#fullQualityMs = Math.min(this.#fullQualityMs, usualMs);
    if (this.#lateShare(devicePaceMs) === 0) this.#acceptedPaceMs = 0;
    const isLate = this.#lateShare(Math.max(devicePaceMs, this.#acceptedPaceMs)) > MOST_LATE_SHARE;
    // Advice that is rising is only slow to follow the last step down.
    const isAdvisedLower = advice <= (QUALITIES[this.#level + 1]?.scale ?? 0) && advice <= this.#lastAdvice;
    const isNoBetter = this.#level === LOWEST && advice === 1 && usualMs > NO_BETTER_SHARE * this.#fullQualityMs;
    this.#lastAdvice = advice;
    this.#spellsSinceRaised++;
    if (isLate && isNoBetter) this.#acceptPace();
    else if (isLate || isAdvisedLower) this.#lower();
    else this.#raiseIfDue(advice);
  }

  /** The mean without the longest few. A stall, as when a shader is compiled, would pass for the cost of drawing. */
  #usualIntervalMs(): number {
    const sortedMs = this.#intervalsMs.toSorted((a, b) => a - b);
    const keptMs = sortedMs.slice(0, Math.floor((1 - MOST_LATE_SHARE) * sortedMs.length));
    return keptMs.reduce((sum, ms) => sum + ms, 0) / keptMs.length;
  }

  #lateShare(paceMs: number): number {
    return this.#intervalsMs.filter((ms) => ms > LATE_PACES * paceMs).length / this.#intervalsMs.length;
  }

  #acceptPace(): void {
    // Not the mean: frames that take one turn and two by turns would still count as late.
    const sortedMs = this.#intervalsMs.toSorted((a, b) => a - b);
    this.#acceptedPaceMs = sortedMs[Math.floor((1 - MOST_LATE_SHARE) * sortedMs.length)]!;
    this.#level = 0;
  }

  #lower(): void {
    const hasFailedTrial = this.#spellsSinceRaised <= TRIAL_SPELLS;
    if (hasFailedTrial) this.#patienceSpells = Math.min(2 * this.#patienceSpells, MOST_PATIENCE_SPELLS);
    this.#spellsSinceRaised = Infinity;
    this.#calmSpells = 0;
    this.#level = Math.min(this.#level + 1, LOWEST);
  }

  #raiseIfDue(advice: number): void {
    if (this.#spellsSinceRaised === TRIAL_SPELLS) this.#patienceSpells = FIRST_PATIENCE_SPELLS;
    this.#calmSpells++;
    const higher = QUALITIES[this.#level - 1];
    if (!higher || this.#calmSpells < this.#patienceSpells || advice < higher.scale) return;
    this.#level--;
    this.#calmSpells = 0;
    this.#spellsSinceRaised = 0;
  }
}
