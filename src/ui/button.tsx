import type { IconNode } from 'lucide';
import { h, type JSX } from 'preact';

export function Icon({ of }: { readonly of: IconNode }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

interface ButtonProps {
  readonly label: string;
  /** The label's first words, shown where all of it would not fit. */
  readonly shortLabel?: string;
  readonly icon?: IconNode;
  /** Shows the icon alone. The label is still its name and its tooltip. */
  readonly compact?: boolean;
  readonly look?: 'floating' | 'primary' | 'plain' | 'tonal' | 'live';
  readonly expanded?: boolean;
  /** It can still have the focus, which would otherwise be lost when a press disables it. */
  readonly disabled?: boolean;
  readonly onPress: () => void;
}

export function Button({
  label,
  shortLabel,
  icon,
  compact,
  look = 'plain',
  expanded,
  disabled,
  onPress,
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${look}${compact ? ' compact' : ''}`}
      aria-label={compact || shortLabel ? label : undefined}
      title={compact ? label : undefined}
      aria-expanded={expanded}
      aria-disabled={disabled}
      onClick={() => disabled || onPress()}
    >
      {icon && <Icon of={icon} />}
      {!compact && <span>{shortLabel ?? label}</span>}
    </button>
  );
}
