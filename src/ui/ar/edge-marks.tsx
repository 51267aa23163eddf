import type { JSX } from 'preact';
import type { ArCommands } from '../../commands/ar/ar-commands.ts';
import type { EdgeMark } from '../../commands/ar/edge-marks.ts';
import { PAPERS } from '../../notes/papers.ts';
import { DEGREE } from '../../space/vector.ts';
import { directionOf } from './ar-coach.tsx';

/** Puts a mark where a line from the middle, in its direction, leaves the free part of the screen. */
function styleOf({ degrees, paper }: EdgeMark): Record<string, string> {
  const across = Math.sin(degrees * DEGREE) / innerWidth;
  const down = -Math.cos(degrees * DEGREE) / innerHeight;
  const toEdge = 50 / Math.max(Math.abs(across), Math.abs(down));
  return {
    left: `${50 + across * toEdge}%`,
    top: `${50 + down * toEdge}%`,
    rotate: `${degrees + 45}deg`,
    background: PAPERS[paper].paper,
  };
}

/** Takes the room that the controls leave free, and shows at its edge which way the nearest notes are. */
export function EdgeMarks({ ar }: { readonly ar: ArCommands }): JSX.Element | undefined {
  const marks = ar.edgeMarks.marks.value;
  const [nearest] = marks;
  return (
    nearest && (
      <div class="edge-marks" role="img" aria-label={`The nearest note is ${directionOf(nearest.degrees)}`}>
        {marks.map((mark) => (
          <span key={mark.id} style={styleOf(mark)} />
        ))}
      </div>
    )
  );
}
