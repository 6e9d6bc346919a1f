import type { ReactElement } from 'react';
import type { Palette } from '../../shared/chart/palette';

export function Legend({ palette, tests }: { palette: Palette; tests: readonly string[] }): ReactElement {
  const stroke = (d: string, color: string, dashes?: string): ReactElement => (
    <path d={d} stroke={color} strokeWidth={1.5} strokeDasharray={dashes} />
  );
  const entries: [string, ReactElement][] = [
    ['measured', <circle key="dot" cx={12} cy={6} r={2.5} fill={palette.measured} />],
    [
      'filtered, with 95% band',
      <g key="track">
        <rect y={1} width={18} height={10} fill={palette.band} />
        {stroke('M0 6h18', palette.filtered)}
      </g>,
    ],
    ['outlier', <path key="diamond" d="M12 2l4 4-4 4-4-4z" fill={palette.outlier} />],
    ['off the scale', <path key="triangle" d="M12 2l4 8h-8z" fill={palette.outlier} />],
    ['jump', stroke('M13 0v12', palette.event)],
    ['excursion or transient', stroke('M13 0v12', palette.event, '2 2')],
    ...tests.map((name, rank): [string, ReactElement] => [name, stroke('M0 6h18', palette.tests[rank])]),
    ['threshold', stroke('M0 6h18', tests.length > 1 ? palette.text : palette.tests[0], '7 4')],
  ];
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
