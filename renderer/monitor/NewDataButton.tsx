import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { finishTyping } from '../shell/opening';
import { act, useShared } from '../store';

/** Resolves to whether the other views now show every hour that was solved. */
export async function showNewData(): Promise<boolean> {
  await finishTyping();
  return !useShared.getState().monitor?.hasNewData || act('monitor.showNewData', {});
}

/** New hours are not shown unasked, since that would change a chart under the eyes of whoever studies it. */
export function NewDataButton(): ReactElement | null {
  if (!useShared((state) => state.monitor?.hasNewData)) return null;
  const title = 'The monitor has solved hours that Network, Station, Models and Events do not show yet';
  return (
    <Button size="xs" variant="default" title={title} onClick={showNewData}>
      Show new data
    </Button>
  );
}
