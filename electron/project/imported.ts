import type { CrossTable } from '../../shared/series/cross-covariance';
import { crossTable, rowsOf, tablesOf } from '../../shared/series/cross-table';
import { joinStations, type SourcedSeries } from '../../shared/series/join';
import { fitsGroup } from '../../shared/series/joining/mismatch';
import type { Series } from '../../shared/series/series';

/** A series that remembers what decides whether a later file joins it. */
export interface ImportedSeries extends Series {
  readonly source: {
    /** As the file names it: P314 for the series P314/2. */
    readonly station: string;
    readonly file: string;
    readonly format: string;
  };
}

export function imported(series: Series, file: string, format: string): ImportedSeries {
  return { ...series, source: { station: series.station, file, format } };
}

export type SeriesName = Pick<ImportedSeries, 'station' | 'source'>;

/** Whether a file's station is this series, by the name that it came with or by the one that it has now. */
export function goesBy({ station, source }: SeriesName, name: string): boolean {
  return [station, source.station].some((own) => own.toUpperCase() === name.toUpperCase());
}

/** Joins files to a project's series by the rules of `joinStations`. Those keep their names, which reviews refer to. */
export function joinImported(
  stored: readonly ImportedSeries[],
  added: readonly ImportedSeries[],
): { network: ImportedSeries[]; warnings: string[] } {
  const known = [...stored];
  const groups = new Map(stored.map((series) => [series.station, [sourced(series)]]));
  const keptApart: string[] = [];
  const named = added.map((series) => {
    const namesakes = known.filter((one) => goesBy(one, series.station));
    if (namesakes.length === 0) return series;
    const groupOf = ({ station }: SeriesName): SourcedSeries[] => groups.get(station) ?? [];
    const fitting = namesakes.find((namesake) => fitsGroup(groupOf(namesake), sourced(series)));
    if (fitting) {
      groupOf(fitting).push(sourced(series));
      return { ...series, station: fitting.station };
    }
    const apart = { ...series, station: freeName(series.station, known) };
    known.push(apart);
    groups.set(apart.station, [sourced(apart)]);
    keptApart.push(
      `${series.source.file}: the project has ${series.station} from ${namesakes[0].source.file}, which differs in ` +
        `format, frame, centre, sigmas or place; this series is kept apart as ${apart.station}`,
    );
    return apart;
  });
  const { network, warnings } = joinStations([...stored, ...named].map(sourced));
  // A joined series has every field of its earliest part.
  const joined = withTables(network as ImportedSeries[], tablesBySource([...stored, ...added]));
  return { network: joined, warnings: [...keptApart, ...warnings] };
}

/** The series' cross covariances, as one table for each format of source. */
export function tablesBySource(network: readonly ImportedSeries[]): Map<string, CrossTable> {
  const having = network.filter((series) => series.crossTable);
  return new Map(
    [...new Set(having.map(({ source }) => source.format))].map((format) => {
      const tables = tablesOf(having.filter(({ source }) => source.format === format));
      const merged = tables.length > 1 ? crossTable(tables.flatMap((table) => rowsOf(table))) : null;
      return [format, merged ?? tables[0]];
    }),
  );
}

export function withTables(
  network: readonly ImportedSeries[],
  tables: ReadonlyMap<string, CrossTable>,
): ImportedSeries[] {
  return network.map((series) => {
    const table = tables.get(series.source.format);
    return table ? { ...series, crossTable: table } : series;
  });
}

function sourced(series: ImportedSeries): SourcedSeries {
  return { series, file: series.source.file, format: series.source.format };
}

export function freeName(station: string, known: readonly SeriesName[]): string {
  const taken = new Set(known.map((series) => series.station.toUpperCase()));
  let rank = 2;
  while (taken.has(`${station}/${rank}`.toUpperCase())) rank++;
  return `${station}/${rank}`;
}
