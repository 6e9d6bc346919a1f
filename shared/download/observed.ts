// Whether an observation file is what its name says, and how far into an hour it reaches.
import { InputError, quote } from '../errors';
import { HOUR_MS } from '../geodesy/time';
import { intervalMsOf } from '../rinex/interval';
import { type ObservationFile, readObservations } from '../rinex/observations';
import { CUT_SHORT, type Span, wrongTime } from './coverage';
import type { FileName } from './names';

/** Other markers are the names of places, which say nothing of the id. */
const STATION_ID = /^[A-Z\d]{4}(\d\d[A-Z]{3})?$/;

export function checkedObservations(file: string, name: FileName, content: Uint8Array): ObservationFile {
  const observations = readObservations(content, file);
  const { header, epochs, cutShort, isBrokenOff } = observations;
  // A header's last time proves nothing: receivers write it beforehand, and programs that cut files leave it.
  if (epochs.length === 0 || isBrokenOff || (cutShort && content.at(-1) === 0)) {
    throw new InputError(file, null, `${CUT_SHORT}: ${cutShort}`);
  }
  if (isOtherStation(header.marker, name.id)) {
    throw new InputError(file, null, `its marker is ${quote(header.marker)}, and its name says ${name.id}`);
  }
  // The hour before often ends with the first epoch of this one.
  const isInside = epochs.some(({ nominalMs }) => nominalMs > name.startMs && nominalMs < name.startMs + name.lengthMs);
  if (!isInside && epochs[0].nominalMs !== name.startMs) throw wrongTime(file, epochs[0].nominalMs, name);
  return observations;
}

function isOtherStation(marker: string, id: string): boolean {
  // A station that is named by letters may have its number for a marker.
  if (!STATION_ID.test(marker) || (/^\d+$/.test(marker) && /\D/.test(id.slice(0, 4)))) return false;
  // Converters fill in XXX for a country that they do not know.
  const site = marker.slice(0, 6);
  return !id.startsWith(site) && !site.startsWith(id);
}

/** For each hour, by its start: from its first epoch to the time when an epoch after its last would be due. */
export function spansByHour(files: readonly ObservationFile[]): Map<number, Span> {
  const spans = new Map<number, Span>();
  for (const { epochs, header } of files) {
    const timesMs = epochs.map(({ nominalMs }) => nominalMs);
    const intervalMs = intervalMsOf(timesMs, header.intervalSeconds);
    for (const timeMs of timesMs) {
      const hourMs = timeMs - (timeMs % HOUR_MS);
      const [fromMs, toMs] = spans.get(hourMs) ?? [timeMs, timeMs];
      spans.set(hourMs, [Math.min(fromMs, timeMs), Math.min(hourMs + HOUR_MS, Math.max(toMs, timeMs + intervalMs))]);
    }
  }
  return spans;
}
