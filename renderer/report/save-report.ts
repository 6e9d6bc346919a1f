import { call } from '../bridge';
import { saveFile } from '../common/save-file';
import { reviewsStored } from '../events/reviewing';
import { fail, useShared } from '../store';

/** Makes the report of one station, or with none named of the whole network, and hands it to the user. */
export async function saveReport(station?: string): Promise<void> {
  const { stations = [] } = useShared.getState().workspace ?? {};
  if (stations.length === 0) return;
  const subject = station ?? (stations.length === 1 ? stations[0].id : 'network');
  try {
    await reviewsStored();
    saveFile(`${subject} report.html`, await call('report.make', { station }), 'text/html');
  } catch (error) {
    fail(error);
  }
}
