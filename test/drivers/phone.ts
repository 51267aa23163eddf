import { expect } from '@playwright/test';
import { App } from './app.ts';
import { VERTICAL_VIEW, apply, distance, inverse, lookingAt, plus } from './geometry.ts';
import { RoomVisitor } from './room-visitor.ts';
import { spotOn, standpointFor, widestWalls, type Spot, type Surface } from './scanned-room.ts';

/** The app on a phone in a scanned room. */
export class Phone extends App {
  surfaces: Surface[];
  #pose;
  #visitor = new RoomVisitor(this);

  enterRoom: RoomVisitor['enter'] = (choice) => this.#visitor.enter(choice);
  spot: RoomVisitor['spot'] = (name, right, up) => this.#visitor.spot(name, right, up);
  showCamera: RoomVisitor['showCamera'] = (path, until) => this.#visitor.showCamera(path, until);

  get finder() {
    return this.page.getByRole('region', { name: 'Find your notes' });
  }

  /** A spot on one of the walls, the widest first, in metres from its middle. */
  wall = (index: number, right = 0, up = 0) => spotOn(widestWalls(this.surfaces)[index], right, up);
  on = (label: 'TABLE' | 'FLOOR', right = 0, up = 0) =>
    spotOn(
      this.surfaces.find((surface) => surface.label === label),
      right,
      up,
    );
  frames = (count: number) => this.call('frames', count);

  async set(changes) {
    await this.call('set', changes);
    await this.frames(2);
  }

  hold = (pose: number[]) => this.set({ pose: (this.#pose = pose) });
  stand = (eye, target) => this.hold(lookingAt(eye, target));
  lookAt = (spot: Spot, reach?: number, aside?: number) => this.stand(standpointFor(spot, reach, aside), spot.point);

  async startAr() {
    await this.press('Start AR');
    await expect(this.button('Leave AR')).toBeVisible();
    await this.frames(3);
  }

  async leaveAr() {
    await this.press('Leave AR');
    await expect(this.button('Start AR')).toBeVisible();
  }

  /** Another day: the app is opened afresh, and the session begins somewhere else. */
  async comeBack(from: Spot) {
    await this.open();
    await this.lookAt(from, 1.3, 0.5);
    await this.startAr();
  }

  get #pixelsAtOneMeter() {
    return this.page.viewportSize().height / 2 / Math.tan(VERTICAL_VIEW / 2);
  }

  /** Where a point of the room is on the screen now. */
  pixelOf(point) {
    const [x, y, z] = apply(inverse(this.#pose), point);
    const { width, height } = this.page.viewportSize();
    return [width / 2 + (x / -z) * this.#pixelsAtOneMeter, height / 2 - (y / -z) * this.#pixelsAtOneMeter] as [
      number,
      number,
    ];
  }

  /** Walks up to a spot and taps it, off the screen's centre and clear of the controls. */
  async tap(spot: Spot, reach = 0.9) {
    const aim = plus(plus(spot.point, spot.surface.up, -0.15 * reach), spot.surface.right, 0.08 * reach);
    await this.stand(standpointFor({ ...spot, point: aim }, reach), aim);
    await this.touch(...this.pixelOf(spot.point));
  }

  /** A tap on the screen, which AR acts on only in a later frame. */
  async touch(x: number, y: number) {
    await this.page.touchscreen.tap(x, y);
    await this.frames(3);
  }

  async stick(text: string, spot: Spot) {
    await this.tap(spot);
    await this.write(text);
    return { text, spot };
  }

  /** How far the note at a spot is drawn from it, in metres: the worse of two views, so that depth counts too. */
  async errorAt(spot: Spot) {
    const { width, height } = this.page.viewportSize();
    let worst = 0;
    for (const aside of [-0.3, 0.3]) {
      await this.lookAt(spot, 0.55, aside);
      const paper = await this.paper();
      const pixels = paper ? Math.hypot(paper.x - width / 2, paper.y - height / 2) : Infinity;
      worst = Math.max(
        worst,
        (pixels / this.#pixelsAtOneMeter) * distance(standpointFor(spot, 0.55, aside), spot.point),
      );
    }
    return worst;
  }

  // The sheet's lifted edge and perspective move its box's centre by some millimetres.
  expectNoteAt = (spot: Spot, meters = 0.015) => expect.poll(() => this.errorAt(spot)).toBeLessThan(meters);

  async expectNoNoteAt(spot: Spot) {
    await this.lookAt(spot);
    expect(await this.paper()).toBeUndefined();
  }

  async asked(notes: { text: string; spot: Spot }[]) {
    const quote = await this.finder.locator('blockquote').innerText();
    return notes.find(({ text }) => text === quote);
  }

  /** Taps the true spot of each note that is asked for, and returns how many taps that took. */
  async lineUp(notes) {
    await expect(this.finder).toBeVisible();
    let taps = 0;
    for (; await this.finder.isVisible(); taps++) {
      expect(taps).toBeLessThan(4);
      await this.tap((await this.asked(notes)).spot);
    }
    return taps;
  }
}
