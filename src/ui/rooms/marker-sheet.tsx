import { Download, Printer } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Uses } from '../../commands/commands.ts';
import { noteMarkerShown } from '../../commands/rooms.ts';
import { markerIdOf } from '../../notes/notebook.ts';
import { linkToRoom } from '../../notes/room-link.ts';
import { BORDER_OUTER_SIDE_MM } from '../../vision/marker/marker-design.ts';
import { Button } from '../button.tsx';
import { Sheet } from '../sheet.tsx';

type Parts = Uses<'notebook' | 'notices' | 'navigation' | 'files'>;

export function MarkerSheet({ commands }: { readonly commands: Parts }): JSX.Element | null {
  const room = commands.notebook.room.value;
  const name = room.name.value;
  const [svg, setSvg] = useState<string>();
  useEffect(() => {
    import('../../platform/marker/marker-svg.ts').then(
      ({ markerSvg }) => setSvg(markerSvg(linkToRoom(location.href, markerIdOf(room)), name)),
      (error: unknown) =>
        commands.notices.fail(
          'Loading the marker',
          error,
          'The marker could not be loaded. Connect, reload and try again.',
        ),
    );
  }, [room, name]);
  return svg === undefined ? null : <DrawnMarker commands={commands} svg={svg} />;
}

function DrawnMarker({ commands, svg }: { readonly commands: Parts; readonly svg: string }): JSX.Element {
  const room = commands.notebook.room.value;
  const name = room.name.value;
  const source = `data:image/svg+xml,${encodeURIComponent(svg)}`;

  useEffect(() => {
    noteMarkerShown(room);
    // The print styles show this copy and nothing else.
    const printed = Object.assign(document.createElement('img'), { className: 'printed', alt: '', src: source });
    document.body.append(printed);
    return () => printed.remove();
  }, [source]);

  function save(): void {
    const file = new File([svg], 'herenote-marker.svg', { type: 'image/svg+xml' });
    void commands.files.save(file, `Saved as ${file.name}.`);
  }

  return (
    <Sheet title="Room marker" onClose={commands.navigation.closeSheet}>
      <div class="choices">
        <img class="marker" src={source} alt={`Marker for ${name}`} />
        <p class="about">
          Print it at 100%, so that the black frame is {BORDER_OUTER_SIDE_MM / 10}&nbsp;cm wide, and tape it flat to a
          wall. Point the phone at it once in AR, with the room lined up. From then on it lines the room up with no
          taps.
        </p>
        <div class="actions">
          <Button label="Save" icon={Download} look="tonal" onPress={save} />
          <Button label="Print" icon={Printer} look="primary" onPress={() => print()} />
        </div>
      </div>
    </Sheet>
  );
}
