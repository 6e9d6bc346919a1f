import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Asked } from './useCall';

/** Stands in for an answer that has not come. `doing` is such as "Filtering P157". */
export function Waiting({ asked, doing }: { asked: Asked<unknown>; doing: string }): ReactElement {
  if (asked.state !== 'stopped') return <p className="hint">{doing}…</p>;
  return (
    <div className="hint">
      <p role={asked.error ? 'alert' : 'status'}>
        {doing} {asked.error ? `failed: ${asked.error}` : 'was cancelled.'}
      </p>
      <Button size="xs" onClick={asked.retry}>
        Run again
      </Button>
    </div>
  );
}
