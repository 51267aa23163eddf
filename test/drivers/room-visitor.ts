import { matrixOf, spotIn, surfacesIn, type RoomChoice } from './furnished-room.ts';
import { furnishRoom, type Room, type SpotName, type TimedPose } from './rooms/index.ts';

/** Puts a phone in a rendered room, and carries it about there. */
export class RoomVisitor {
  readonly #phone;
  #room: Room;
  #onEachLoad: { dispose(): Promise<void> };

  constructor(phone) {
    this.#phone = phone;
  }

  /** From now on, and in every page opened later, the camera, depth, planes and hit tests are of this room. */
  async enter(choice: RoomChoice): Promise<Room> {
    const context = this.#phone.page.context();
    await this.#onEachLoad?.dispose();
    // It waits for the drivers, since scripts that are added to a page run in no set order.
    const enter = `() => location.protocol !== 'about:' && driver.enterRoom(${JSON.stringify(choice)})`;
    this.#onEachLoad = await context.addInitScript(`addEventListener('DOMContentLoaded', ${enter})`);
    await this.#phone.call('enterRoom', choice);
    this.#room = furnishRoom(choice.seed, choice);
    this.#phone.surfaces = surfacesIn(this.#room).surfaces;
    return this.#room;
  }

  /** A named spot, or a place some metres from it. `decoy` is the poster, chair or screen from another room. */
  spot(name: SpotName | 'decoy', right = 0, up = 0) {
    const spot = name === 'decoy' ? this.#room?.decoy : this.#room?.spots[name];
    if (!spot) throw new Error(`There is no spot named "${name}" here. Enter a room that has one first.`);
    return spotIn(this.#room, spot, right, up);
  }

  /**
   * Holds the phone at each pose until the app has read the camera there, however slow the machine is. Gives the path's
   * time at which `until` first held, or nothing if it never did.
   */
  async showCamera(path: TimedPose[], until = async () => false): Promise<number | undefined> {
    for (const { time, pose } of path) {
      await this.#phone.call('posePicture', matrixOf(pose));
      if (await until()) return time;
    }
    return undefined;
  }
}
