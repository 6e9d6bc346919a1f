import { type ReactElement, useState } from 'react';
import { MARK_SHAPES, shapeOf } from '../../shared/chart/history-marks';
import type { LoggedChange } from '../../shared/detection/result';
import { findingText, historyCountText, loggedTimeText, sourcesText } from '../../shared/history/wording';
import { zoomTo } from '../replay/playhead';
import { obey } from '../shell/commands';

/** The station's logged changes, with what the series says of each. */
export function HistoryList({ history }: { history: readonly LoggedChange[] }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details className="station-history" onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>History: {historyCountText(history)}</summary>
      {isOpen && (
        <div>
          <table aria-label="History">
            <thead>
              <tr>
                <th scope="col">When (UTC)</th>
                <th scope="col">What</th>
                <th scope="col">In the series (north / east / up)</th>
              </tr>
            </thead>
            <tbody>
              {history.map((change) => (
                <tr key={`${change.at} ${change.description}`} className={change.status}>
                  <td>
                    <button
                      type="button"
                      title="Zoom to this change"
                      onClick={() => zoomTo(Date.parse(change.event ?? change.at))}
                    >
                      {loggedTimeText(change)}
                    </button>
                  </td>
                  <td title={`From ${sourcesText(change)}`}>
                    <span aria-hidden="true">{MARK_SHAPES[shapeOf(change.kind)].sign}</span> {change.description}
                  </td>
                  <td>{findingText(change)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <button type="button" onClick={() => obey('history')}>
            Add or remove history files…
          </button>
        </div>
      )}
    </details>
  );
}
