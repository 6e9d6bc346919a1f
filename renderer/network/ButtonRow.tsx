import { Button } from '@mantine/core';
import type { ReactElement } from 'react';

export interface Action {
  readonly name: string;
  readonly symbol: string;
  /** Absent while there is nothing to do. */
  readonly act?: () => void;
}

export function ButtonRow({ actions }: { actions: readonly Action[] }): ReactElement {
  return (
    <Button.Group>
      {actions.map(({ name, symbol, act }) => (
        <Button
          key={name}
          size="compact-xs"
          px={8}
          variant="default"
          aria-label={name}
          title={name}
          disabled={!act}
          onClick={act}
        >
          {symbol}
        </Button>
      ))}
    </Button.Group>
  );
}
