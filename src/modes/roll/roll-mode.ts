import { effect } from '@preact/signals';
import type { Uses } from '../../commands/commands.ts';
import { Player } from '../../commands/roll/player.ts';
import { rollInLink } from '../../commands/roll/roll-link.ts';
import { Script, type ScriptParts } from '../../commands/roll/script.ts';
import type { LetteringService, RollLettering } from '../../lettering/protocol.ts';
import type { RollWords } from '../../notes/roll.ts';
import { ROLL_ONLY, RollCamera } from '../../scene/roll/roll-camera.ts';
import { RollMeshes } from '../../scene/roll/roll-meshes.ts';
import { atSpot } from '../../scene/roll/room-staging.ts';
import { secondsOf } from '../../scene/roll/timeline.ts';
import type { Stage } from '../../scene/stage.ts';

// A still picture of the very start would be an empty sky.
const STILL_AT_SECONDS = 1.5;

export interface RollParts {
  readonly commands: ScriptParts & Uses<'mode' | 'navigation'>;
  readonly stage: Stage;
  readonly lettering: LetteringService;
}

/** Has a script's words set whenever they change, or a font arrives. Returns a function that stops it. */
function keepLettered(service: LetteringService, script: Script, onSet: (roll: RollLettering) => void): () => void {
  let queue = Promise.resolve();
  let latest = 0;

  function letterAgain(): void {
    const words = script.words.value;
    const language = script.language.value;
    const request = ++latest;
    const letter = async (): Promise<void> => {
      // Keys come faster than a roll is set, and only the last matters.
      if (request === latest) onSet(await service.letterRoll(words, language));
    };
    // The service tells the person of its own failure.
    queue = queue.then(letter).catch(() => {});
  }

  const stops = [service.onFontArrived(letterAgain), effect(letterAgain)];
  return () => stops.forEach((stop) => stop());
}

function show({ commands, stage, lettering }: RollParts, script: Script, closed: AbortSignal): void {
  const player = new Player();
  const spot = commands.mode.ar.peek()?.rollSpot;
  const camera = spot ? undefined : new RollCamera(stage.scene);
  let meshes: RollMeshes | undefined;
  let drawnSeconds: number | undefined;

  const stopLettering = keepLettered(lettering, script, (roll) => {
    if (closed.aborted) return;
    meshes?.dispose();
    meshes = new RollMeshes(stage.scene, roll, camera ? ROLL_ONLY : 1);
    player.duration.value = secondsOf(roll);
    stage.invalidate();
  });
  const stopAnimating = stage.animate(() => {
    const here = spot?.now;
    const staging = camera?.staging() ?? (here && atSpot(here));
    player.advanceTo(performance.now(), meshes !== undefined && staging !== undefined);
    meshes?.show(player.seconds.value, staging);
    const hasChanged = drawnSeconds !== player.seconds.value;
    drawnSeconds = player.seconds.value;
    return hasChanged || player.isPlaying.value;
  });
  const stopFollowing = effect(() => {
    const hasWork = player.isPlaying.value || player.seconds.value !== drawnSeconds;
    if (hasWork) stage.wake();
  });

  player.isPlaying.value = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  if (!player.isPlaying.value) player.seconds.value = STILL_AT_SECONDS;
  stage.canvas.inert = true;
  commands.navigation.showRoll({ player, script });
  closed.addEventListener('abort', () => {
    stopLettering();
    stopAnimating();
    stopFollowing();
    meshes?.dispose();
    camera?.dispose();
    stage.canvas.inert = false;
    stage.invalidate();
  });
}

/** Plays the room's roll, or the one in a link's fragment, until `closed`. */
export function playRoll(parts: RollParts, link: string | undefined, closed: AbortSignal): void {
  const { commands } = parts;
  let linked: RollWords | undefined;
  try {
    linked = link?.includes('&') ? rollInLink(link) : undefined;
  } catch (error) {
    commands.navigation.closeRoll();
    return commands.notices.warn((error as Error).message);
  }
  show(parts, new Script(commands, linked), closed);
}
