import type { JSX } from 'preact';
import type { Commands } from '../commands/commands.ts';
import { quoteOf } from '../commands/quote.ts';
import { ArCoach, GuideArrow } from './ar/ar-coach.tsx';
import { EdgeMarks } from './ar/edge-marks.tsx';
import { FindNotes } from './ar/find-notes.tsx';
import { LineUpSheet, NudgeSheet } from './ar/line-up-sheet.tsx';
import { Dock } from './dock.tsx';
import { Editor, NoteReader } from './editor/editor.tsx';
import { FirstHint, MicrophoneOffer, PreviewSwitch } from './home-hints.tsx';
import { NoteList } from './list/note-list.tsx';
import { TraySheet } from './list/tray-sheet.tsx';
import { BinSheet } from './menu/bin-sheet.tsx';
import { MenuSheet } from './menu/menu-sheet.tsx';
import { SettingsSheet } from './menu/settings-sheet.tsx';
import { Messages } from './messages/messages.tsx';
import { NoticeCard } from './messages/notice-card.tsx';
import { TourStrip } from './photos/on-demand.tsx';
import { rollControls } from './roll/roll-controls.ts';
import { MarkerSheet } from './rooms/marker-sheet.tsx';
import { RoomsSheet } from './rooms/rooms-sheet.tsx';
import { JoinSheet, ShareSheet, ShareStatus } from './sharing/on-demand.tsx';
import { TopBar } from './top-bar.tsx';
import './styles/base.css';
import './styles/layout.css';
import './styles/editor.css';
import './styles/sheet.css';
import './styles/list.css';
import './styles/rooms.css';
import './styles/ar.css';
import './styles/small-screens.css';
import { tapOrClick } from './touch-screen.ts';

const SHEETS = {
  notes: NoteList,
  tray: TraySheet,
  menu: MenuSheet,
  bin: BinSheet,
  settings: SettingsSheet,
  rooms: RoomsSheet,
  marker: MarkerSheet,
  share: ShareSheet,
  join: JoinSheet,
};
const AR_SHEETS = { 'line-up': LineUpSheet, nudge: NudgeSheet };

function OpenSheet({ commands }: { readonly commands: Commands }): JSX.Element | undefined {
  const name = commands.navigation.sheet.value;
  const ar = commands.mode.ar.value;
  if (name === 'line-up' || name === 'nudge') {
    const ArSheet = AR_SHEETS[name];
    return ar && <ArSheet commands={commands} ar={ar} />;
  }
  const Sheet = name && SHEETS[name];
  return Sheet && <Sheet commands={commands} />;
}

/** What the next tap on the room will do, when that is not to start a note. */
function Prompt({ commands }: { readonly commands: Commands }): JSX.Element | undefined {
  const ar = commands.mode.ar.value;
  const inHand = commands.navigation.noteInHand.value;
  const finder = ar?.visit.value.finder.value;
  if (ar && finder) return <FindNotes ar={ar} finder={finder} />;
  if (ar?.sticking.hasMissed.value) {
    return (
      <NoticeCard
        title="No surface found there."
        words="Plain walls are hard to see. Try near an edge or a picture, or set the distance yourself."
        actions={[{ label: 'Stick it there anyway', run: () => ar.sticking.placeMissed() }]}
        isUrgent
        onDismiss={() => ar.sticking.dismissMissed()}
      />
    );
  }
  return (
    inHand && (
      <NoticeCard
        title={`${tapOrClick()} where this should go:`}
        words={quoteOf(inHand.text, 60)}
        dismissLabel="Put it back"
        isUrgent
        onDismiss={() => commands.navigation.putBack()}
      />
    )
  );
}

/** Everything in the overlay, at home and in AR. */
export function Controls({
  commands,
  onStartAr,
}: {
  readonly commands: Commands;
  readonly onStartAr: () => void;
}): JSX.Element {
  const { notices, mode, editor, navigation } = commands;
  const ar = mode.ar.value;
  const preview = mode.preview.value;
  const note = editor.note.value;
  const roll = navigation.roll.value;
  const RollView = rollControls.value;
  // A headset does not show the page, and the editor's text box would take its keyboard.
  if (ar && !ar.hasOverlay) return <TopBar commands={commands} />;
  if (roll && RollView) return <RollView commands={commands} roll={roll} top={<Messages notices={notices} />} />;
  const isBusy = note !== undefined || navigation.sheet.value !== undefined;
  const room = commands.notebook.room.value;
  const NoteCard = room.isReadOnly.value ? NoteReader : Editor;
  const tour = ar ? undefined : preview?.tour.value;
  const bearing = ar?.guide.bearing.value;
  return (
    <>
      <div class="stack top">
        <TopBar commands={commands} />
        {room.role.value && <ShareStatus commands={commands} />}
        <Messages notices={notices} />
        {ar && <ArCoach ar={ar} isBusy={isBusy || ar.sticking.hasMissed.value || bearing !== undefined} />}
        {!ar && !isBusy && preview && <PreviewSwitch preview={preview} />}
        {!ar && <FirstHint commands={commands} isBusy={isBusy} />}
      </div>
      {ar && bearing && !isBusy && <GuideArrow bearing={bearing} onStop={() => ar.guide.seek(undefined)} />}
      <div class="stack bottom">
        {ar && <EdgeMarks ar={ar} />}
        {note ? <NoteCard commands={commands} note={note} /> : <OpenSheet commands={commands} />}
        {!isBusy && <Prompt commands={commands} />}
        <div hidden={isBusy || ar !== undefined || navigation.noteInHand.value !== undefined}>
          <MicrophoneOffer commands={commands} />
        </div>
        {tour && !isBusy && <TourStrip tour={tour} />}
        {!note && <Dock commands={commands} onStartAr={onStartAr} />}
      </div>
    </>
  );
}
