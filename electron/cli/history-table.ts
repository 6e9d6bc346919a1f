import type { StationSummary } from '../../shared/detection/result';
import { digestOf } from '../../shared/history/digest';
import { findingText, historyCountText, loggedTimeText } from '../../shared/history/wording';
import { timeText } from '../../shared/wording';
import { align } from './result-table';

/** For a station alone, and for each of several. */
const MOST_LISTED = { alone: 12, amongOthers: 5 };

/** A block for each station that has a history, and one for the changes of frame and processing. */
export function historyTables(stations: readonly StationSummary[]): string[] {
  const most = stations.length > 1 ? MOST_LISTED.amongOthers : MOST_LISTED.alone;
  const fitted = stations.flatMap(({ id, processingChanges = [] }) =>
    processingChanges.map(({ at, cause }) => [id, timeText(at), cause]),
  );
  const histories = stations.flatMap(({ id, history }) => {
    if (!history) return [];
    const { listed, rest } = digestOf(history, most);
    const rows = listed.map((change) => [loggedTimeText(change), findingText(change), change.description]);
    const heading = `History of ${id}: ${historyCountText(history)}. Bounds are north / east / up, at 95%.`;
    return [`${heading}\n${align(3, rows)}${rest && `${rest} --json lists all.\n`}`];
  });
  const heading = 'Changes of frame or processing. A step is fitted at each, and is no event.';
  return [...(fitted.length > 0 ? [`${heading}\n${align(3, fitted)}`] : []), ...histories];
}
