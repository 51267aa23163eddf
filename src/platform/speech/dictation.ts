import { computed, signal } from '@preact/signals';
import { microphone } from './microphone.ts';
import { onDevice } from './on-device.ts';
import { recognise, type Ending } from './recognition.ts';
import type { Phrase } from './transcript.ts';

// Android's recogniser takes a moment to come free after its last use.
const BUSY_RETRY_MS = 400;

export type DictationProblem =
  'silence' | 'not-understood' | 'denied' | 'busy' | 'no-microphone' | 'offline' | 'unavailable' | 'language';

const PROBLEMS: Readonly<Record<string, DictationProblem>> = {
  'no-speech': 'silence',
  'no-match': 'not-understood',
  'audio-capture': 'no-microphone',
  'language-not-supported': 'language',
  network: 'offline',
  busy: 'busy',
};

function problemOf({ fault, started }: Ending): DictationProblem | undefined {
  if (fault === undefined || fault === 'aborted') return undefined;
  // Android reports a busy recogniser with the code for a refusal.
  if (fault === 'not-allowed') return started || microphone.peek() === 'granted' ? 'busy' : 'denied';
  if (fault === 'stalled' && started) return 'silence';
  return PROBLEMS[fault] ?? 'unavailable';
}

type OnPhrases = (phrases: readonly Phrase[]) => void;

interface Run {
  readonly stop: AbortController;
  readonly cancel: AbortController;
}

/** Listens for as long as the person keeps talking, over as many recognitions as that takes, one at a time. */
export class Dictation {
  /** Why the latest dictation ended badly, if it did. */
  readonly problem = signal<DictationProblem | undefined>(undefined);
  readonly #run = signal<Run | undefined>(undefined);
  readonly isListening = computed(() => this.#run.value !== undefined);
  #previous = Promise.resolve();

  /** Whether it is listening, and has not been asked to stop. */
  get isGoingOn(): boolean {
    return this.#run.peek()?.stop.signal.aborted === false;
  }

  /** `onPhrases` gets the whole dictation each time that it changes. Resolves when no more words can come. */
  listen(language: string, onPhrases: OnPhrases): Promise<void> {
    this.cancel();
    const run = { stop: new AbortController(), cancel: new AbortController() };
    this.#run.value = run;
    this.#previous = this.#previous.then(async () => {
      const problem = await this.#hear(run, language, onPhrases);
      if (this.#run.peek() !== run) return;
      this.problem.value = problem;
      this.#run.value = undefined;
    });
    return this.#previous;
  }

  /** Stops listening. The final words may still arrive. */
  stop(): void {
    this.#run.peek()?.stop.abort();
  }

  /** Stops listening and is free for another dictation, which starts once this one's final words have arrived. */
  release(): void {
    this.stop();
    this.problem.value = this.#run.value = undefined;
  }

  /** Stops at once. The words reported so far are the last. */
  cancel(): void {
    const run = this.#run.peek();
    this.problem.value = undefined;
    this.#run.value = undefined;
    run?.cancel.abort();
  }

  async #hear(run: Run, language: string, onPhrases: OnPhrases): Promise<DictationProblem | undefined> {
    const [stop, cancel] = [run.stop.signal, run.cancel.signal];
    let earlier: readonly Phrase[] = [];
    let mayRetry = true;
    while (!stop.aborted && !cancel.aborted && !document.hidden) {
      const isOnDevice = onDevice.stateOf(language) === 'available';
      const ending = await recognise({
        language,
        stop,
        cancel,
        isOnDevice,
        onPhrases: (phrases) => onPhrases([...earlier, ...phrases]),
      });
      earlier = [...earlier, ...ending.phrases.map(({ words }) => ({ words, isFinal: true }))];
      if (isOnDevice && ending.fault !== undefined && !ending.started) onDevice.giveUp(language);
      const problem = problemOf(ending);
      if (problem === 'busy' && mayRetry) {
        mayRetry = false;
        await new Promise((resolve) => setTimeout(resolve, BUSY_RETRY_MS));
      } else if (ending.fault !== undefined || ending.phrases.length === 0) {
        const isJustFinished = earlier.length > 0 || stop.aborted;
        return isJustFinished && (problem === 'silence' || problem === 'not-understood') ? undefined : problem;
      } else {
        mayRetry = true;
      }
    }
    return undefined;
  }
}
