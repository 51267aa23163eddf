import type { Note } from '../notes/note.ts';
import type { NoteLayer } from '../scene/paper/note-layer.ts';
import { compose, type Pose } from '../space/pose.ts';
import { shiftToFreeSide } from '../space/snap.ts';
import { distance } from '../space/vector.ts';
import type { Model } from '../ui/model.ts';
import type { Spacing } from '../ui/world-controls.ts';
import type { PreviewMode } from './preview-mode.ts';

const ON_SURFACE_METERS = 0.001;

/** In AR, only as far as the surface had been scanned when the note was stuck. */
function isWithinScan({ place }: Note, { position: [x, y] }: Pose): boolean {
  const surface = place?.kind === 'real' ? place.surface : undefined;
  return !surface || (x > surface.left && x < surface.right && y > surface.bottom && y < surface.top);
}

export function spacingIn(model: Model, layer: NoteLayer, preview: PreviewMode): Spacing {
  function staysOn(note: Note, shift: Pose): boolean {
    const own = layer.placed().get(note.id);
    if (model.ar.value || !own) return isWithinScan(note, shift);
    const wanted = compose(own.pose, shift);
    const kept = preview.keepOn(wanted);
    return kept !== undefined && distance(kept.position, wanted.position) < ON_SURFACE_METERS;
  }
  function besideOf(note: Note): Pose | undefined {
    const placed = layer.placed();
    const own = placed.get(note.id);
    placed.delete(note.id);
    return own && shiftToFreeSide(own, [...placed.values()], (shift) => staysOn(note, shift));
  }
  return { staysOn, besideOf };
}
