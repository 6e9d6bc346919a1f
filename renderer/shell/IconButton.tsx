import { ActionIcon } from '@mantine/core';
import type { ComponentProps, ReactElement } from 'react';

/** Strokes on a square of 16. */
const ICONS = {
  undo: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H6',
  redo: 'm10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H10',
  theme: 'M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2v12m1.3-11.5v11m1.3-10.5v10m1.3-9v8m1.2-6.5v5',
  help: 'M5.3 5.5a2.7 2.7 0 1 1 4 2.4C8.5 8.4 8 9 8 10m0 2.8v.2',
};

type Props = Omit<ComponentProps<'button'>, 'color'> & { readonly icon: keyof typeof ICONS; readonly label: string };

export function IconButton({ icon, label, ...button }: Props): ReactElement {
  return (
    <ActionIcon variant="default" size={30} aria-label={label} title={label} {...button}>
      <svg className="header-icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </ActionIcon>
  );
}
