import { computed, signal } from '@preact/signals';
import { logFailure } from '../../platform/diagnostics/log.ts';

const ANNOUNCEMENT_MS = 4000;
// A long announcement stays for as long as a slow reader needs.
const MS_A_CHARACTER = 80;
const MENTION_MS = 8000;

export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
  /** Whether the notice stays afterwards, because it has more steps to follow. */
  readonly keepsNotice?: boolean;
}

/** Something that needs reading, and what can be done about it. */
export interface Notice {
  readonly words: string;
  readonly actions?: readonly NoticeAction[];
  /** It takes the place of an earlier one on the same topic, and of no other. By default its words are its topic. */
  readonly topic?: string;
  /**
   * What ends it, besides being answered or dismissed: the next tap on the room, or going in or out of AR. With
   * `read`, nothing else does. By default it is `mode`.
   */
  readonly until?: 'tap' | 'mode' | 'read';
  /** Called when the person has dismissed or answered it. */
  readonly onRead?: () => void;
}

/** Something that is wrong for a time. It can be folded down to its title, but only its end takes it away. */
export interface Fault extends Pick<Notice, 'words' | 'actions'> {
  readonly title: string;
}

const topicOf = ({ topic, words }: Notice): string => topic ?? words;

/** All that the app has to tell the person. Nothing here ever hides something else. */
export class Notices {
  /** Goes with every message about a failure that the person cannot be expected to understand. */
  readonly reportAction: NoticeAction;
  readonly #announcement = signal<string | undefined>(undefined);
  #announcementTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #faults = signal<readonly Fault[]>([]);
  readonly #notices = signal<readonly Notice[]>([]);

  /** Oldest first. */
  readonly faults = computed(() => this.#faults.value);
  /** Newest first. */
  readonly shown = computed(() => this.#notices.value);

  readonly announcement = computed(() => this.#announcement.value);

  constructor(copyReport: () => void) {
    this.reportAction = { label: 'Copy a report', run: copyReport };
  }

  /** Says something in passing. */
  announce(words: string): void {
    this.#announcement.value = words;
    clearTimeout(this.#announcementTimer);
    const lastsMs = Math.max(ANNOUNCEMENT_MS, MS_A_CHARACTER * words.length);
    this.#announcementTimer = setTimeout(() => this.endAnnouncement(), lastsMs);
  }

  /** Shows a notice that needs no answer, so it goes by itself, or at the next tap. */
  mention(notice: Notice): void {
    const passing: Notice = { ...notice, until: 'tap' };
    this.show(passing);
    setTimeout(() => this.#drop((each) => each === passing), MENTION_MS);
  }

  endAnnouncement(): void {
    this.#announcement.value = undefined;
  }

  /** It takes the place of an earlier message on the same `topic`. */
  warn(words: string, topic?: string): void {
    this.show({ words, topic });
  }

  /** Logs that `what` failed, and tells the person `words`, with a report to copy. */
  fail(what: string, error: unknown, words: string): void {
    logFailure(what, error);
    this.show({ words, topic: what, actions: [this.reportAction] });
  }

  /** Returns a function that says that it is over. */
  raise(fault: Fault): () => void {
    this.#faults.value = [...this.#faults.peek(), fault];
    return () => {
      this.#faults.value = this.#faults.peek().filter((each) => each !== fault);
    };
  }

  show(notice: Notice): void {
    this.#notices.value = [notice, ...this.#notices.peek().filter((each) => topicOf(each) !== topicOf(notice))];
  }

  dismiss(notice: Notice): void {
    this.#drop((each) => each === notice);
    notice.onRead?.();
  }

  /** Dismisses a notice, and does what was chosen. */
  answer(notice: Notice, action: NoticeAction): void {
    if (!action.keepsNotice) this.dismiss(notice);
    action.run();
  }

  onTap(): void {
    this.#drop(({ until }) => until === 'tap');
  }

  onModeChange(): void {
    this.#drop(({ until }) => until !== 'read');
  }

  #drop(isOver: (notice: Notice) => boolean): void {
    const notices = this.#notices.peek();
    if (notices.some(isOver)) this.#notices.value = notices.filter((notice) => !isOver(notice));
  }
}
