import type { ReactElement } from 'react';
import type { Chart } from '../../shared/chart/chart';
import { MARK_SHAPES, shapesAmong } from '../../shared/chart/history-marks';
import type { Palette } from '../../shared/chart/palette';
import { usePalette } from '../common/usePalette';

type Entry = [name: string, mark: ReactElement];

export function Legend({ chart }: { chart: Chart }): ReactElement {
  const palette = usePalette();
  const tests = chart.tests.map(({ name }) => name);
  const when = (isDrawn: unknown, entry: Entry): Entry[] => (isDrawn ? [entry] : []);
  const stroke = (d: string, color: string, dashes?: string): ReactElement => (
    <path d={d} stroke={color} strokeWidth={1.5} strokeDasharray={dashes} />
  );
  const entries: Entry[] = [
    ['measured', <circle key="dot" cx={12} cy={6} r={2.5} fill={palette.measured} />],
    [
      'filtered, 95%',
      <g key="track">
        <rect y={1} width={18} height={10} fill={palette.band} />
        {stroke('M0 6h18', palette.filtered)}
      </g>,
    ],
    ['predicted', stroke('M0 6h18', palette.filtered, '5 3')],
    ...when(chart.components[0].smoothedMm, ['smoothed', stroke('M0 6h18', palette.smoothed)]),
    ...when(chart.neighbour, [
      `${chart.neighbour?.station}, shifted`,
      <path key="square" d="M10 4h5v5h-5z" fill={palette.neighbour} />,
    ]),
    ['outlier', <path key="diamond" d="M12 2l4 4-4 4-4-4z" fill={palette.outlier} />],
    ['off scale', <path key="triangle" d="M12 2l4 8h-8z" fill={palette.outlier} />],
    ['gap', <path key="bar" d="M8 6h10v4H8z" fill={palette.gap} />],
    ['jump', stroke('M13 0v12', palette.event)],
    ['other event', stroke('M13 0v12', palette.event, '2 2')],
    ...historyEntries(chart, palette),
    ...tests.map((name, rank): Entry => [name, stroke('M0 6h18', palette.tests[rank])]),
    ['threshold', stroke('M0 6h18', tests.length > 1 ? palette.text : palette.tests[0], '7 4')],
  ];
  return <Entries entries={entries} />;
}

/** For a chart that has no other legend. */
export function HistoryLegend({ chart }: { chart: Chart }): ReactElement | null {
  const entries = historyEntries(chart, usePalette());
  return entries.length > 0 ? <Entries entries={entries} /> : null;
}

function historyEntries({ marks }: Chart, palette: Palette): Entry[] {
  return shapesAmong(marks).map((shape) => [
    MARK_SHAPES[shape].name,
    <path key={shape} d={`M12 6${MARK_SHAPES[shape].path}`} fill={palette.history} />,
  ]);
}

function Entries({ entries }: { entries: readonly Entry[] }): ReactElement {
  return (
    <ul className="legend" aria-label="Legend">
      {entries.map(([name, mark]) => (
        <li key={name}>
          <svg width={18} height={12} aria-hidden="true">
            {mark}
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
