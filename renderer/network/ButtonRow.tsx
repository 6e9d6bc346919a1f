import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { SmallButton } from '../common/SmallButton';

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
        <SmallButton key={name} name={name} disabled={!act} onClick={() => act?.()}>
          {symbol}
        </SmallButton>
      ))}
    </Button.Group>
  );
}
