import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { Uses } from '../../commands/commands.ts';
import type { Picked } from '../../commands/gestures/drawn-notes.ts';
import { NoteDrag, type DragParts } from '../../commands/gestures/note-drag.ts';
import { tapRoom, type TapParts } from '../../commands/gestures/tap.ts';
import type { Preview, Tour } from '../../commands/mode.ts';
import type { Note, NoteId, Place } from '../../notes/note.ts';
import { isWithinScan, shiftPlace, unseen } from '../../notes/real-place.ts';
import { logFailure } from '../../platform/diagnostics/log.ts';
import type { Touch } from '../../platform/input/touches.ts';
import type { NoteLayer } from '../../scene/paper/note-layer.ts';
import { listenForOrbit, type PreviewListener } from '../../scene/preview/orbit-input.ts';
import { PreviewCamera } from '../../scene/preview/preview-camera.ts';
import { previewSets, type PreviewSet } from '../../scene/preview/preview-sets.ts';
import type { Stage } from '../../scene/stage.ts';
import type { Contact } from '../../space/grip.ts';
import { compose, normalOf, type Pose } from '../../space/pose.ts';
import { pointAlong, type Ray } from '../../space/ray.ts';
import type { Placed } from '../../space/snap.ts';
import { distance } from '../../space/vector.ts';
import type { Rect } from '../../text/rect.ts';
import type { Backdrop } from './backdrop.ts';
import { ModelBackdrop } from './model-backdrop.ts';
import type { PhotoBackdrop } from './photos/photo-backdrop.ts';

const ON_SURFACE_METERS = 0.001;

interface PreviewParts {
  readonly commands: TapParts & DragParts & Uses<'placing' | 'arranging'>;
  readonly stage: Stage;
  readonly layer: NoteLayer;
  /** The largest part of the screen that the open editor leaves free. */
  readonly besideEditor: ReadonlySignal<Rect | undefined>;
}

const hasNote = (set: PreviewSet, id: NoteId | undefined): boolean => set.notes.some(({ note }) => note.id === id);

/** The room on the screen, whenever there is no AR session. */
export class PreviewMode implements Preview, PreviewListener {
  readonly sets: ReadonlySignal<readonly PreviewSet[]>;
  readonly #parts: PreviewParts;
  readonly #camera: PreviewCamera;
  readonly #model: ModelBackdrop;
  /** Its code is fetched when a room with photos is first shown. */
  readonly #photos = signal<PhotoBackdrop | 'unasked' | 'loading' | 'failed'>('unasked');
  readonly #drag: NoteDrag;
  readonly #chosenKey = signal<string | undefined>(undefined);
  /** What is drawn, and the room and set that the camera was put into on it. */
  #entered: { readonly backdrop: Backdrop; readonly key: string } | undefined;
  /** The open note, and the area that it was last brought into. */
  #closeOn: { readonly id?: NoteId; readonly area?: Rect } = {};
  /** A note that a tap opens is in view already. */
  #isTapping = false;

  /** The set of the open note, else the chosen one, else that of the newest note. */
  readonly #shown = computed((): PreviewSet => {
    const sets = this.sets.value;
    const { noteId, visibleNotes } = this.#parts.commands.editor;
    return (
      sets.find((set) => hasNote(set, noteId.value)) ??
      sets.find(({ key }) => key === this.#chosenKey.value) ??
      sets.find((set) => hasNote(set, visibleNotes.value.findLast(({ place }) => place)?.id)) ??
      sets[0]!
    );
  });
  readonly shownKey = computed(() => this.#shown.value.key);
  readonly tour = computed((): Tour | undefined => {
    const photos = this.#photos.value;
    return typeof photos === 'string' || !photos.has(this.#shown.value) ? undefined : photos.tour;
  });

  constructor(parts: PreviewParts) {
    const { commands, stage, layer } = parts;
    const { notebook, editor, mode } = commands;
    this.#parts = parts;
    this.#model = new ModelBackdrop(stage);
    this.#camera = new PreviewCamera(stage, this.#model.rig, (view) => {
      if (!mode.ar.peek()) layer.setView(view);
    });
    this.#drag = new NoteDrag(commands, layer);
    this.sets = computed(() => previewSets(editor.visibleNotes.value, notebook.room.value.links.value));
    listenForOrbit(stage.canvas, this.#camera, this);
    layer.onGrown = (id) => {
      if (id === this.#closeOn.id) this.#bringClose(id, this.#closeOn.area);
    };
    effect(() => {
      const hasPhotos = notebook.room.value.photos.all.value.length > 0;
      if (hasPhotos && !mode.ar.value && this.#photos.peek() === 'unasked') void this.#loadPhotos();
    });
    effect(() => {
      if (!mode.ar.value) return this.#draw();
      this.#chosenKey.value = undefined;
      this.#leave();
    });
  }

  show(key: string): void {
    this.#chosenKey.value = key;
  }

  placed(): Map<NoteId, Placed> {
    return this.#parts.layer.placed();
  }

  staysOn(note: Note, shift: Pose): boolean {
    const own = this.placed().get(note.id);
    if (!own) return isWithinScan(note.place, shift);
    const wanted = compose(own.pose, shift);
    const kept = this.#entered?.backdrop.keepOn(wanted);
    return kept !== undefined && distance(kept.position, wanted.position) < ON_SURFACE_METERS;
  }

  onTap(x: number, y: number): void {
    this.#isTapping = true;
    try {
      this.#tap(this.#camera.rayThrough(x, y));
    } finally {
      this.#isTapping = false;
    }
  }

  onCancel(): void {
    this.#drag.cancel();
  }

  onTouches(touches: readonly Touch[]): boolean {
    const contacts = touches.map((touch) => this.#contactOf(touch));
    return this.#drag.follow(contacts, {
      viewer: this.#camera.rig.sight.pose,
      pick: (ray) => this.#pick(ray),
      keepOn: (pose) => this.#entered?.backdrop.keepOn(pose),
      placeAt: (note, pose, shift, newSurface) => {
        if (!this.#parts.commands.arranging.mayMove(note)) return undefined;
        this.show(this.shownKey.value);
        return newSurface || !note.place ? this.#placeAt(pose) : unseen(shiftPlace(note.place, shift));
      },
    });
  }

  async #loadPhotos(): Promise<void> {
    this.#photos.value = 'loading';
    try {
      const { PhotoBackdrop } = await import('./photos/photo-backdrop.ts');
      this.#photos.value = new PhotoBackdrop(this.#parts.commands, this.#parts.stage);
    } catch (error) {
      logFailure('Loading the view of a room’s photos', error);
      this.#photos.value = 'failed';
    }
  }

  /** Nothing until it is known whether the set has photos. Its model would only flash by. */
  #backdropFor(set: PreviewSet): Backdrop | undefined {
    const photos = this.#photos.value;
    const mayHavePhotos = set.frame && this.#parts.commands.notebook.room.value.photos.all.value.length > 0;
    if (!mayHavePhotos || photos === 'failed') return this.#model;
    if (typeof photos === 'string' || photos.isReading.value) return undefined;
    return photos.has(set) ? photos : this.#model;
  }

  #leave(): void {
    this.#entered?.backdrop.hide();
    this.#entered = undefined;
    this.#closeOn = {};
  }

  #draw(): void {
    const { commands, layer, besideEditor } = this.#parts;
    const set = this.#shown.value;
    const id = commands.editor.noteId.value;
    const area = besideEditor.value;
    const backdrop = this.#backdropFor(set);
    const key = `${commands.notebook.room.value.id} ${set.key}`;
    if (backdrop !== this.#entered?.backdrop || key !== this.#entered?.key)
      untracked(() => this.#enter(backdrop, set, key));
    if (id && id !== this.#closeOn.id && !this.#isTapping) untracked(() => backdrop?.seek?.(id, set));
    layer.show(backdrop?.show(set) ?? [], commands.editor.focus.value);
    if (id !== this.#closeOn.id || area !== this.#closeOn.area) this.#bringClose(id, area);
    if (hasNote(set, id)) this.show(set.key);
    this.#closeOn = { id, area };
  }

  #enter(backdrop: Backdrop | undefined, set: PreviewSet, key: string): void {
    this.#leave();
    if (!backdrop) return;
    this.#entered = { backdrop, key };
    this.#parts.layer.locate((pose) => pose);
    backdrop.enter(set);
    this.#camera.mount(backdrop.rig);
  }

  #bringClose(id: NoteId | undefined, area: Rect | undefined): void {
    const backdrop = this.#entered?.backdrop;
    const note = id === undefined ? undefined : this.placed().get(id);
    if (!id || !note) backdrop?.goBack();
    else if (area) backdrop?.bringClose(id, note, area);
  }

  #tap(ray: Ray): void {
    const { commands, layer } = this.#parts;
    if (tapRoom(commands, layer, this.#pick(ray)) === 'used') return;
    const backdrop = this.#entered?.backdrop;
    const surface = backdrop?.surfaceUnder(ray);
    if (surface) commands.placing.stick(this.#placeAt(surface.pose));
    else backdrop?.onMiss?.();
  }

  #contactOf({ from, at, hasMoved }: Touch): Contact {
    const ray = this.#camera.rayThrough(...at);
    const found = this.#entered?.backdrop.surfaceUnder(ray);
    const surface = found && {
      point: pointAlong(ray, found.meters),
      normal: normalOf(found.pose),
      source: found.source,
    };
    return { firstRay: this.#camera.rayThrough(...from), ray, surface, hasMoved };
  }

  /** A note behind furniture cannot be reached. */
  #pick(ray: Ray): Picked | undefined {
    const note = this.#parts.layer.pick(ray);
    return note && !this.#entered?.backdrop.hides(ray, note.meters) ? note : undefined;
  }

  #placeAt(pose: Pose): Place {
    const { frame } = this.#shown.value;
    return frame ? { kind: 'real', frame, pose, source: 'preview' } : { kind: 'stand-in', pose };
  }
}
