// Which epochs of a station's files make a session. The survey and the cut both start here, so they agree.
import type { ObservationHeader } from './header';
import { LABELS } from './header-records';
import { intervalMsOf } from './interval';
import type { ObservationEpoch, ObservationFile } from './observation-file';

export interface SessionEpoch {
  readonly file: ObservationFile;
  readonly epoch: ObservationEpoch;
}

export interface SessionEpochs {
  /** In time order, each time once. */
  readonly epochs: readonly SessionEpoch[];
  readonly intervalMs: number;
  /** The one in force at the last of the epochs. */
  readonly header: ObservationHeader;
  /** How many more there are with another antenna, eccentricity or marker. */
  readonly otherSetupEpochs: number;
}

export function sessionEpochs(files: readonly ObservationFile[], startMs: number, endMs: number): SessionEpochs {
  if (files.length === 0) throw new Error('a session needs an observation file');
  const parts = files
    .map((file) => partOf(file, startMs, endMs))
    .filter(({ epochs }) => epochs.length > 0)
    // Where files overlap the fullest is taken, whatever order they were given in.
    .sort(
      (a, b) =>
        b.epochs.length * b.intervalMs - a.epochs.length * a.intervalMs ||
        a.intervalMs - b.intervalMs ||
        b.file.header.version - a.file.header.version ||
        Number(a.file.name > b.file.name) - Number(a.file.name < b.file.name),
    );
  if (parts.length === 0) {
    const header = nearestHeader(files, endMs);
    return { epochs: [], intervalMs: intervalMsOf([], header.intervalSeconds), header, otherSetupEpochs: 0 };
  }
  const intervalMs = prevailing(
    parts,
    (part) => part.intervalMs,
    (part) => part.epochs.length * part.intervalMs,
  )[0].intervalMs;
  const byTime = new Map<number, SessionEpoch>();
  for (const part of parts) {
    for (const epoch of part.epochs) {
      const isSurplus = part.intervalMs < intervalMs && epoch.nominalMs % intervalMs !== 0;
      if (!isSurplus && !byTime.has(epoch.nominalMs)) byTime.set(epoch.nominalMs, { file: part.file, epoch });
    }
  }
  const all = [...byTime.values()].sort((a, b) => a.epoch.nominalMs - b.epoch.nominalMs);
  // An engine applies one antenna to the whole session, so a mixture would give a position that never was.
  const setups = new Map<ObservationHeader, string>();
  for (const { file, epoch } of all)
    if (!setups.has(epoch.header)) setups.set(epoch.header, setupOf(epoch.header, file));
  const epochs = prevailing(
    all,
    ({ epoch }) => setups.get(epoch.header),
    () => 1,
  );
  const { header } = epochs[epochs.length - 1].epoch;
  return { epochs, intervalMs, header, otherSetupEpochs: all.length - epochs.length };
}

function partOf(file: ObservationFile, startMs: number, endMs: number) {
  const epochs = file.epochs.filter(
    ({ nominalMs, satellites }) => nominalMs >= startMs && nominalMs < endMs && satellites > 0,
  );
  const timesMs = epochs.map(({ nominalMs }) => nominalMs);
  return { file, epochs, intervalMs: intervalMsOf(timesMs, epochs[0]?.header.intervalSeconds ?? null) };
}

/** The items of the kind that weighs most; of equal kinds, the one that first appears later. */
function prevailing<Item>(items: readonly Item[], kindOf: (item: Item) => unknown, weightOf: (item: Item) => number) {
  const weights = new Map<unknown, number>();
  for (const item of items) weights.set(kindOf(item), (weights.get(kindOf(item)) ?? 0) + weightOf(item));
  const [kind] = [...weights].reduce((best, next) => (next[1] >= best[1] ? next : best));
  return items.filter((item) => kindOf(item) === kind);
}

/** What must not differ under one header. */
function setupOf({ equipment, marker, records }: ObservationHeader, file: ObservationFile): string {
  return JSON.stringify([
    equipment.antenna.replace(/ +NONE$/, ''),
    equipment.eccentricityMetres,
    // Files may spell a station's name differently, but a new name within one file is a new place.
    marker === file.header.marker ? '' : marker,
    records.filter(({ label }) => label === LABELS.scale).map(({ content }) => content.trim()),
  ]);
}

/** The last in force before that time, or else the earliest. */
function nearestHeader(files: readonly ObservationFile[], timeMs: number): ObservationHeader {
  const candidates = files.flatMap(
    ({ epochs }) => epochs.findLast(({ nominalMs }) => nominalMs < timeMs) ?? epochs[0] ?? [],
  );
  candidates.sort((a, b) => a.nominalMs - b.nominalMs);
  return (candidates.findLast(({ nominalMs }) => nominalMs < timeMs) ?? candidates[0] ?? files[0]).header;
}
