import { expect, test } from 'vitest';
import { Player } from '../../src/commands/roll/player.ts';

test.each([3, 24, 120])('at %d frames a second it keeps the same time, and loops', (rate) => {
  const player = new Player();
  player.duration.value = 10;
  player.nextSpeed();
  player.toggle();
  for (let frame = 0; frame <= 8 * rate; frame++) player.advanceTo((1000 * frame) / rate, true);
  expect(player.seconds.value).toBeCloseTo(2);
});
