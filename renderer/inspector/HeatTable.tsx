import { type KeyboardEvent, memo, type ReactElement } from 'react';
import { TABLE_TITLES } from '../../shared/chart/step-stages';
import type { StepTable, TableName } from '../../shared/replay/tables';
import { numberText } from '../../shared/wording';
import type { Cell } from './CellPlot';
import { useAtRest, useInSight } from './useInSight';

const DIGITS = 4;
/** On each side of zero; inspector.css has their colours. */
const SHADES = 5;
/** More states than this head their columns with the numbers of their rows. */
const MOST_NAMED_COLUMNS = 6;
/** Of a row's name and unit together, that fit their cell. */
const MOST_LETTERS = 24;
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

/** What is scrolled out of sight follows the playhead only when that rests. */
export function HeatTable({ table, ...rest }: Props): ReactElement {
  const [ref, isInSight] = useInSight();
  const atRest = useAtRest(table);
  return (
    <div
      ref={ref}
      className="step-table"
      aria-busy={table !== atRest}
      onScroll={({ currentTarget }) => currentTarget.toggleAttribute('data-scrolled', currentTarget.scrollLeft > 0)}
    >
      <Grid {...rest} table={isInSight ? table : atRest} atRest={atRest} />
    </div>
  );
}

/** A click on a cell, or Enter, plots it through time. The arrow keys move between cells. */
const Grid = memo(
  ({ name, table, atRest, isOneAxis, plotted, onPlot }: Props & { atRest: StepTable }): ReactElement => {
    const { rows, columns } = table;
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
            <Row
              key={row.name}
              table={table}
              atRest={atRest}
              rank={i}
              label={`${isSquare ? `${i + 1} ` : ''}${short(row.name)}`}
              plottedColumn={plotted?.row === row.name ? plotted.column : null}
            />
          ))}
        </tbody>
      </table>
    );
  },
);

interface RowProps {
  readonly table: StepTable;
  readonly atRest: StepTable;
  readonly rank: number;
  readonly label: string;
  readonly plottedColumn: string | null;
}

function Row({ table, atRest, rank, label, plottedColumn }: RowProps): ReactElement {
  const [ref, isInSight] = useInSight();
  const { name, unit } = table.rows[rank];
  const shown = isInSight || atRest.rows[rank]?.name !== name ? table : atRest;
  return (
    <tr ref={ref}>
      <th scope="row" title={name} className={label.length + unit.length > MOST_LETTERS ? 'clipped' : undefined}>
        <small>{unit}</small>
        {label}
      </th>
      <Cells table={shown} rank={rank} plottedColumn={plottedColumn} />
    </tr>
  );
}

const Cells = memo(
  ({ table: { columns, values, shades }, rank, plottedColumn }: Omit<RowProps, 'atRest' | 'label'>): ReactElement[] =>
    columns.map((column, j) => (
      <td
        key={column.name}
        tabIndex={rank + j === 0 ? 0 : -1}
        data-shade={shades ? Math.round(SHADES * shades[rank][j]) : undefined}
        className={plottedColumn === column.name ? 'plotted' : undefined}
      >
        {numberText(values[rank][j], DIGITS)}
      </td>
    )),
);
