import type { ByComponent, DetectionResult, PaperTests, StationSummary } from '../../shared/detection/result';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { count, pValueText, sizesText, timeText, withSigma } from '../../shared/wording';

/** The result for people: the stations, what each could detect, and the events with their explanations. */
export function resultTable({ stations, events }: DetectionResult): string {
  if (stations.length === 0) return '';
  const hasTests = stations.some(({ tests }) => tests);
  const hasAlarms = events.some(({ alarm }) => alarm);
  const stationTable = align(1, [
    [
      'Station',
      'Epochs',
      'Outliers',
      'First',
      'Last',
      ...headings('mm/yr'),
      ...(hasTests ? ['t rejects', 'χ² rejects'] : []),
    ],
    ...stations.map(({ id, epochs, outliers, first, last, velocity, velocitySigma, tests }) => [
      id,
      String(epochs),
      String(outliers),
      first.slice(0, 10),
      last.slice(0, 10),
      ...cells(velocity, velocitySigma, 2),
      ...(tests ? [share(tests.pairedT), share(tests.chiSquare)] : []),
    ]),
  ]);
  const hasCauses = events.some(({ cause }) => cause);
  const causes = ['Likely cause', ...events.map(({ cause }) => cause?.description ?? '-')];
  const eventRows = [
    ['Station', 'Onset (UTC)', 'Kind', ...headings('mm'), 'p-value', ...(hasAlarms ? ['Alarm (UTC)'] : [])],
    ...events.map(({ station, onset, kind, size, sigma, pValue, alarm }) => [
      station,
      timeText(onset),
      kind,
      ...cells(size, sigma, 1),
      pValueText(pValue),
      ...(hasAlarms ? [alarm ? timeText(alarm.at) : '-'] : []),
    ]),
  ];
  const eventTable = align(3, eventRows, hasCauses ? causes : undefined);
  const explanations = events.map(({ onset, explanation }) => `${timeText(onset)}  ${explanation}\n`).join('');
  // The paper's method has no evidence to speak of, and may have thousands of events.
  const aboutEvents = events.length === 0 ? ['No events.\n'] : hasTests ? [eventTable] : [eventTable, explanations];
  return [stationTable, ...detectableTable(stations), ...aboutEvents].join('\n');
}

function detectableTable(stations: readonly StationSummary[]): string[] {
  const after = stations[0].minimalDetectableJump?.map(({ epochs }) => `After ${count(epochs, 'epoch')}`);
  if (!after) return [];
  const rows = stations.map(({ id, minimalDetectableJump = [] }) => [id, ...minimalDetectableJump.map(sizesText)]);
  return [`Minimal detectable jump, north / east / up (mm)\n${align(1, [['Station', ...after], ...rows])}`];
}

function headings(unit: string): string[] {
  return ['North', 'East', 'Up'].map((name) => `${name} (${unit})`);
}

function cells(values: ByComponent, sigmas: ByComponent, decimals: number): string[] {
  return COMPONENTS.map((component) => withSigma(values[component], sigmas[component], decimals));
}

function share({ tested, rejected }: PaperTests['pairedT']): string {
  return tested === 0 ? '-' : `${((100 * rejected) / tested).toFixed(2)}%`;
}

/** The first `textColumns` are set to the left, and the numbers after them to the right. A remark ends its row. */
export function align(textColumns: number, rows: readonly string[][], remarks: readonly string[] = []): string {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row, rank) => `${[...row.map(pad), remarks[rank] ?? ''].join('  ').trimEnd()}\n`).join('');
}
