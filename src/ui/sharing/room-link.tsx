import { useSignal } from '@preact/signals';
import { Copy, Send } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { encode } from 'uqr';
import type { Sharing } from '../../commands/sharing/sharing.ts';
import type { Share } from '../../notes/local-facts.ts';
import type { Room } from '../../notes/room.ts';
import { canShareLinks, shareLink } from '../../platform/files/share.ts';
import { pathOfModules } from '../../platform/marker/marker-svg.ts';
import { Button } from '../button.tsx';

const ROLES = [
  ['edit', 'To edit'],
  ['read', 'Only to read'],
] as const;

function QrCode({ link }: { readonly link: string }): JSX.Element {
  const { size, data } = useMemo(() => encode(link, { border: 4 }), [link]);
  return (
    <svg class="link-code" role="img" aria-label="QR code of the link" viewBox={`0 0 ${size} ${size}`}>
      <rect width={size} height={size} fill="#fff" />
      <path d={pathOfModules(data)} fill="#000" shape-rendering="crispEdges" />
    </svg>
  );
}

interface LinkProps {
  readonly sharing: Sharing;
  readonly room: Room;
  /** They go above the QR code, which would push them off a phone's screen. */
  readonly children: ComponentChildren;
}

/** A shared room's link, to edit or to read, in every form that it can be handed on in. */
export function RoomLink({ sharing, room, children }: LinkProps): JSX.Element | null {
  const chosen = useSignal<Share['role']>('edit');
  const role = room.isReadOnly.value ? 'read' : chosen.value;
  const link = sharing.linkTo(room, role);
  if (!link) return null;
  return (
    <>
      {!room.isReadOnly.value && (
        <div class="switch link-roles" role="group" aria-label="What the link allows">
          {ROLES.map(([each, label]) => (
            <button key={each} type="button" aria-pressed={each === role} onClick={() => (chosen.value = each)}>
              {label}
            </button>
          ))}
        </div>
      )}
      <div class="link-row">
        <label class="field">
          <input
            readOnly
            aria-label="Link to this room"
            value={link}
            onFocus={(event) => event.currentTarget.select()}
          />
        </label>
        <Button label="Copy the link" icon={Copy} compact look="tonal" onPress={() => void sharing.copyLink(link)} />
        {canShareLinks() && (
          <Button label="Send the link" icon={Send} compact look="tonal" onPress={() => void shareLink(link)} />
        )}
      </div>
      <p class="about">
        <strong>Keep this link somewhere safe.</strong> It brings the room back on a new phone, and nobody can make it
        again. Whoever has it can {role === 'edit' ? 'read and change' : 'read'} the notes, and see the photos of the
        room.
      </p>
      {children}
      <QrCode link={link} />
      {sharing.isOnlyOnThisComputer && (
        <p class="about">
          This address works only on this computer. For phones, start Herenote with --lan, and open the address that it
          shows.
        </p>
      )}
    </>
  );
}
