import type { ReactElement } from 'react';
import { count } from '../../shared/wording';
import { useShared } from '../store';

const COUNT_ID = 'alarm-count';

/** The count describes the tab, and is no part of its name. */
export const MONITOR_TAB = { 'aria-label': 'Monitor', 'aria-describedby': COUNT_ID };

export function AlarmCount(): ReactElement {
  const alarms = useShared((state) => state.monitor?.unacknowledged) ?? 0;
  const meaning = `${count(alarms, 'alarm')} to acknowledge`;
  return (
    <span
      id={COUNT_ID}
      className="alarm-count"
      data-count={alarms}
      role="img"
      aria-label={meaning}
      title={meaning}
      hidden={alarms === 0}
    />
  );
}
