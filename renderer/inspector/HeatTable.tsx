import type { KeyboardEvent, ReactElement } from 'react';
import { TABLE_TITLES } from '../../shared/chart/step-stages';
import type { StepTable, TableName } from '../../shared/replay/tables';
import { numberText } from '../../shared/wording';
import type { Cell } from './CellPlot';

const DIGITS = 4;
/** On each side of zero; inspector.css has their colours. */
const SHADES = 5;
/** More states than this head their columns with the numbers of their rows. */
const MOST_NAMED_COLUMNS = 6;
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  readonly name: TableName;
  readonly table: StepTable;
  /** Then the states' names need not say their component. */
  readonly isOneAxis: boolean;
  readonly plotted: Cell | null;
  onPlot(cell: Cell): void;
}

/** A click on a cell, or Enter, plots it through time. The arrow keys move between cells. */
export function HeatTable({ name, table, isOneAxis, plotted, onPlot }: Props): ReactElement {
  const { rows, columns, values, shades } = table;
  const isNumbered = columns.length > MOST_NAMED_COLUMNS;
  const isSquare = isNumbered && rows.length === columns.length;
  const short = (label: string): string =>
    (isOneAxis ? label.replace(/ (north|east|up|X|Y|Z)$/, '') : label).replace(/T[\d:.]+Z/, '');
  const plot = (target: EventTarget): void => {
    if (!(target instanceof HTMLTableCellElement) || target.tagName !== 'TD') return;
    const [row, column] = [
      rows[(target.parentElement as HTMLTableRowElement).sectionRowIndex],
      columns[target.cellIndex - 1],
    ];
    if (row && column) onPlot({ table: name, row: row.name, column: column.name });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLTableElement>): void => {
    const { key, target, currentTarget } = event;
    if (key === 'Enter') plot(target);
    if (!(key in MOVES) || !(target instanceof HTMLTableCellElement)) return;
    event.preventDefault();
    const row =
      currentTarget.tBodies[0].rows[(target.parentElement as HTMLTableRowElement).sectionRowIndex + MOVES[key][0]];
    row?.cells[target.cellIndex + MOVES[key][1]]?.focus();
  };
  return (
    <div className="step-table">
      <table aria-label={TABLE_TITLES[name].title} onClick={({ target }) => plot(target)} onKeyDown={onKeyDown}>
        <thead>
          <tr>
            <td className={rows.length > 3 ? 'long-names' : undefined} />
            {columns.map((column, j) => (
              <th
                key={column.name}
                scope="col"
                title={`${column.name} ${column.unit && `(${column.unit})`}`}
                aria-label={column.name}
              >
                {isSquare ? j + 1 : short(column.name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={row.name}>
              <th scope="row" title={row.name}>
                <small>{row.unit}</small>
                {isSquare && `${i + 1} `}
                {short(row.name)}
              </th>
              {columns.map((column, j) => (
                <td
                  key={column.name}
                  tabIndex={i + j === 0 ? 0 : -1}
                  data-shade={shades ? Math.round(SHADES * shades[i][j]) : undefined}
                  className={plotted?.row === row.name && plotted.column === column.name ? 'plotted' : undefined}
                >
                  {numberText(values[i][j], DIGITS)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
