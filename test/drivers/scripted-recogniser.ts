// In place of the recogniser's worker, for tests of what the app makes of its answers.
import type { RecogniserThread } from '../../src/locating/camera/camera-feed.ts';
import type { Pose } from '../../src/space/pose.ts';
import type { Fix, Lesson, Pace, Surroundings } from '../../src/vision/recognition/protocol.ts';

export class ScriptedRecogniser {
  /** What it answers. */
  fixes: Fix[] = [];
  trueFromSeen: Pose | undefined;
  pace: Pace = 'seeking';
  surroundings: Surroundings = 'findable';
  failure: Error | undefined;
  /** While set, a picture is not answered. */
  delay: Promise<void> | undefined;

  /** What it has been told. */
  shots = [];
  lessons: readonly Lesson[] | undefined;
  refused: string[] = [];
  running = 0;
  #refusedFixes: Fix[] = [];

  start = (): RecogniserThread => {
    this.running++;
    return {
      addRoom: async ({ spots }) => [...spots.keys()],
      see: async (shot, situation) => {
        this.shots.push({ ...shot, ...situation });
        await this.delay;
        if (this.failure) throw this.failure;
        const { fixes, trueFromSeen, pace } = this;
        this.trueFromSeen = undefined;
        return { fixes, trueFromSeen, pace };
      },
      refuse: async (_room, root) => {
        this.refused.push(root);
        this.#refusedFixes = this.fixes.filter((fix) => fix.root === root);
        this.fixes = this.fixes.filter((fix) => fix.root !== root);
      },
      reinstate: async () => void (this.fixes = [...this.fixes, ...this.#refusedFixes]),
      judge: async () => this.surroundings,
      teach: async (lessons) => void (this.lessons = lessons),
      stopAfter: (lastWork) => void lastWork.then(() => this.running--),
    };
  };
}
