import type { Notice, NoticeKind } from '../alerts/message';
import { listText } from './plan';

const MOST_ALIKE = 5;
/** These have one cause when they come in crowds. */
const BUNDLED: readonly NoticeKind[] = ['silent', 'resumed', 'processing'];

/** Makes one notice of an hour's many of a kind, so that a data centre's outage sends one message. */
export function bundled(notices: readonly Notice[]): Notice[] {
  return notices.flatMap((notice) => {
    const alike = BUNDLED.includes(notice.kind) ? notices.filter(({ kind }) => kind === notice.kind) : [];
    if (alike.length <= MOST_ALIKE) return [notice];
    if (notice !== alike[0]) return [];
    const stations = alike.map(({ station }) => station ?? '');
    const text = `${notice.text.replace(/\.?$/, '.')} The like holds for ${listText(stations.slice(1))}.`;
    return [{ ...notice, station: null, stations, text }];
  });
}
