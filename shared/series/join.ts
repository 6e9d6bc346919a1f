import type { HistoryEntry } from '../history/entry';
import { count, timeText } from '../wording';
import { lastEpochMs, merge } from './joining/merge';
import { fitsGroup, mismatch, type SourcedSeries } from './joining/mismatch';
import { changeAtSeam, leavesStep, mayHaveTwoZeros, seamsOf } from './joining/seams';
import type { Series } from './series';

export { SAME_MARK_MM, type SourcedSeries } from './joining/mismatch';

/**
 * Joins the files of each station into one series. Files that would not fit together, and so would fake a jump
 * where they meet, stay apart as STATION, STATION/2 and so on.
 */
export function joinStations(sources: readonly SourcedSeries[]): { network: Series[]; warnings: string[] } {
  const groupsByStation = new Map<string, SourcedSeries[][]>();
  for (const source of sources) {
    const key = source.series.station.toUpperCase();
    const groups = groupsByStation.get(key) ?? [];
    groupsByStation.set(key, groups);
    const group = groups.find((members) => fitsGroup(members, source));
    if (group) group.push(source);
    else groups.push([source]);
  }

  const warnings: string[] = [];
  const network = [...groupsByStation.values()].flatMap((groups) =>
    groups.map((group, rank) => {
      const { station } = groups[0][0].series;
      const name = rank === 0 ? station : `${station}/${rank + 1}`;
      if (rank > 0) {
        const other = groups[0].find((member) => mismatch(member, group[0])) as SourcedSeries;
        const reason = `${station} is also in ${other.file}, ${mismatch(other, group[0])}`;
        warnings.push(`${group[0].file}: ${reason}; this series is kept apart as ${name}`);
      }
      const parts = group.map(({ series }) => series);
      const joined = parts.length > 1 ? joinParts(parts, (cause) => warnings.push(`${name}: ${cause}`)) : parts[0];
      return { ...joined, station: name };
    }),
  );
  return { network, warnings };
}

function joinParts(parts: readonly Series[], warn: (cause: string) => void): Series {
  const base = parts.reduce((earliest, part) => (part.epochsMs[0] < earliest.epochsMs[0] ? part : earliest));
  const { referenceFrame } = parts.reduce((latest, part) => (lastEpochMs(part) > lastEpochMs(latest) ? part : latest));
  const { columns, repeats } = merge(base, parts);
  if (repeats > 0) warn(`${count(repeats, 'repeated epoch')} across files; the last file wins`);

  if (parts.some((later, rank) => parts.slice(0, rank).some((earlier) => leavesStep(earlier, later)))) {
    warn('two files lie steadily apart where they overlap, so a step where one ends may be no motion');
  }

  const changes = parts.flatMap((part) => part.processingChanges ?? []);
  for (const [before, after] of seamsOf(parts)) {
    const change = changeAtSeam(before, after);
    if (change) changes.push(change);
    else if (mayHaveTwoZeros(before, after)) {
      warn(`there is a step where two files meet, at ${timeText(after.epochsMs[0])}; do they count from one zero?`);
    }
  }
  const processingChanges = [...new Map(changes.map((change) => [change.epochMs, change])).values()].sort(
    (a, b) => a.epochMs - b.epochMs,
  );
  const history = historyOf(parts);
  return {
    ...base,
    ...columns,
    referenceFrame: referenceFrame ?? base.referenceFrame,
    ...(processingChanges.length > 0 && { processingChanges }),
    ...(history.length > 0 && { history }),
  };
}

/** The files of one station tend to declare the same offsets. Within a part, several sources may tell of one change. */
function historyOf(parts: readonly Series[]): HistoryEntry[] {
  const keyOf = ({ atMs, what }: HistoryEntry): string => `${atMs} ${what}`;
  const known = new Set<string>();
  const entries = parts.flatMap(({ history = [] }) => {
    const fresh = history.filter((entry) => !known.has(keyOf(entry)));
    for (const entry of fresh) known.add(keyOf(entry));
    return fresh;
  });
  return entries.sort((a, b) => a.atMs - b.atMs);
}
