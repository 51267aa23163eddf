import { batch, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { ArSample } from '../../locating/ar-sample.ts';
import { Locator } from '../../locating/locator.ts';
import type { LocatedNote, Visit } from '../../locating/visit.ts';
import type { WayMaker } from '../../locating/ways/way.ts';
import type { Note, NoteId } from '../../notes/note.ts';
import { isWithinScan } from '../../notes/real-place.ts';
import type { ArSession } from '../../platform/xr/ar-session.ts';
import type { Pose } from '../../space/pose.ts';
import type { Placed } from '../../space/snap.ts';
import { poseOnSurface } from '../../space/surface.ts';
import type { DrawnNotes } from '../gestures/drawn-notes.ts';
import { NoteDrag, type DragParts } from '../gestures/note-drag.ts';
import type { RoomView } from '../mode.ts';
import { RoomPhotographer, type EncodePhoto } from '../photos/room-photographer.ts';
import { EdgeMarks } from './edge-marks.ts';
import { Guide } from './guide.ts';
import { LiningUp, type LiningUpParts } from './lining-up.ts';
import { Photographer, type KeepPhoto } from './photographer.ts';
import { RollSpot } from './roll-spot.ts';
import { Sticking, type StickingParts } from './sticking.ts';
import { TrackingWatch } from './tracking-watch.ts';

export type ArParts = LiningUpParts & StickingParts & DragParts;

/** What one session brings with it. */
export interface ArEquipment {
  readonly session: ArSession;
  readonly drawn: DrawnNotes;
  readonly ways: readonly WayMaker[];
  readonly keepPhoto: KeepPhoto;
  readonly encodePhoto: EncodePhoto;
}

/** All that a person can do in one AR session. It is the mode from its making until `end`. */
export class ArCommands implements RoomView {
  /** Whether the HTML controls can be seen. */
  readonly hasOverlay: boolean;
  readonly locator: Locator;
  readonly visit: ReadonlySignal<Visit>;
  readonly located: ReadonlySignal<ReadonlyMap<NoteId, LocatedNote>>;
  readonly liningUp: LiningUp;
  readonly sticking: Sticking;
  readonly rollSpot: RollSpot;
  readonly guide = new Guide();
  readonly edgeMarks: EdgeMarks;
  readonly isNoteInView = signal(false);
  readonly #watch = new TrackingWatch();
  readonly tracking = this.#watch.state;
  readonly #parts: ArParts;
  readonly #equipment: ArEquipment;
  readonly #drag: NoteDrag;
  readonly #roomPhotographer: RoomPhotographer;
  readonly #stops: (() => void)[];
  #isDragging = false;

  constructor(parts: ArParts, equipment: ArEquipment) {
    const { notebook, editor, navigation, mode } = parts;
    const { session, drawn, ways, keepPhoto } = equipment;
    this.#parts = parts;
    this.#equipment = equipment;
    this.hasOverlay = session.hasOverlay;
    navigation.closePanels();
    this.locator = new Locator(notebook.room, editor.visibleNotes);
    this.visit = this.locator.visit;
    this.located = this.locator.located;
    this.liningUp = new LiningUp(parts, this.locator, ways);
    this.#roomPhotographer = new RoomPhotographer(parts, this.locator, equipment.encodePhoto);
    const photographers = { ofSpots: new Photographer(keepPhoto), ofRoom: this.#roomPhotographer };
    this.sticking = new Sticking(parts, drawn, this.locator, photographers);
    this.rollSpot = new RollSpot(this.locator.drift);
    this.edgeMarks = new EdgeMarks(this.locator.drift);
    this.#drag = new NoteDrag(parts, drawn);

    // A tap that missed is out of date once the person has gone on to something else.
    const distractions = [navigation.noteInHand, navigation.sheet, this.visit];
    this.#stops = [
      this.locator.followDrift(this.rollSpot.footholds),
      ...distractions.map((each) => each.subscribe(() => this.sticking.dismissMissed())),
      effect(() => {
        if (!navigation.rollRequest.value) this.rollSpot.clear();
      }),
    ];
    mode.enterAr(this);
  }

  placed(): Map<NoteId, Placed> {
    return this.#equipment.drawn.placed();
  }

  staysOn(note: Note, shift: Pose): boolean {
    return isWithinScan(note.place, shift);
  }

  /** Acts on a sample's taps and drags. A tap goes to the roll if that is on, else to the ways, else to the notes. */
  onSample(sample: ArSample): void {
    this.#watch.observe({ hasSurface: sample.aim.surface !== undefined }, performance.now());
    this.rollSpot.isTracked = true;
    if (sample.isInterrupted) this.#drag.cancel();
    const isRolling = this.#parts.navigation.rollRequest.value !== undefined;
    const unused = this.liningUp.onSample(sample);
    if (isRolling) this.rollSpot.onSample(unused);
    else this.sticking.onSample(unused);
    this.#isDragging = this.#drag.follow(isRolling ? [] : sample.contacts, this.sticking.groundAt(sample.viewer));

    const sought = this.located.value.get(this.guide.sought.value ?? '');
    this.guide.onSample(sample, sought && this.locator.drift.toSession(sought.pose).position);
  }

  /** In place of a sample, while the device does not know where it is. */
  onUntracked(): void {
    this.#watch.observe(undefined, performance.now());
    this.rollSpot.isTracked = false;
    this.liningUp.onTrackingLost();
    this.sticking.dismissMissed();
    // A drag and the marks outlast a few dropped poses.
    if (this.tracking.value !== 'lost') return;
    this.#drag.cancel();
    this.edgeMarks.clear();
  }

  onOriginLost(): void {
    this.#drag.cancel();
    this.rollSpot.clear();
    this.liningUp.onOriginLost();
    this.#roomPhotographer.onOriginLost();
  }

  /** Where a tap would start a note. Nothing while the person is doing something else. */
  ghostPose({ aim, viewer }: ArSample): Pose | undefined {
    if (!aim.surface || this.#isBusy || this.#equipment.drawn.pick(aim.ray)) return undefined;
    return poseOnSurface(aim.surface, viewer);
  }

  /** Has marks point to the nearest notes, unless one is in view or the person is doing something else. */
  markNearest(sample: ArSample, isAnyInView: boolean): void {
    this.isNoteInView.value = isAnyInView;
    if (isAnyInView || this.#isBusy) this.edgeMarks.clear();
    else this.edgeMarks.point(sample, this.located.value);
  }

  get #isBusy(): boolean {
    const { editor, navigation } = this.#parts;
    const open = editor.note.value ?? navigation.sheet.value ?? navigation.rollRequest.value;
    return this.#isDragging || (open ?? this.visit.value.finder.value ?? this.guide.sought.value) !== undefined;
  }

  /** Asks the session to end. */
  leave(): void {
    this.#equipment.session.end();
  }

  /** For when it has ended, for whatever reason. */
  end(): void {
    const { notebook, notices, navigation, mode } = this.#parts;
    for (const stop of this.#stops) stop();
    notebook.isChosenByHand = false;
    this.liningUp.end();
    this.#roomPhotographer.end();
    this.#drag.cancel();
    batch(() => {
      navigation.putBack();
      navigation.closeRoll();
      mode.leaveAr();
      notices.onModeChange();
      notices.endAnnouncement();
    });
    this.locator.end();
  }
}
