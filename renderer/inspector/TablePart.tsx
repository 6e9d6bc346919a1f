import { useClipboard } from '@mantine/hooks';
import { memo, type ReactElement, useEffect, useRef } from 'react';
import { TABLE_TITLES } from '../../shared/chart/step-stages';
import type { StepTable, TableName } from '../../shared/replay/tables';
import { SmallButton } from '../common/SmallButton';
import { TableExport, type TableRow } from '../common/TableExport';
import { useMoment } from '../replay/Moment';
import { usePlayhead } from '../replay/playhead';
import { display, useDisplay } from '../station/display';
import type { Cell } from './CellPlot';
import { HeatTable } from './HeatTable';

interface Props {
  readonly name: TableName;
  readonly plotted: Cell | null;
  onPlot(cell: Cell): void;
}

/** One of the step's tables under its heading, which opens and closes it. */
export function TablePart({ name, plotted, onPlot }: Props): ReactElement {
  const filtered = useMoment()?.filtered;
  const table = filtered?.tables[name];
  const latest = useRef(table);
  useEffect(() => {
    latest.current = table;
  }, [table]);
  return (
    <div className="table-part">
      <Bar name={name} units={table?.units} latest={latest} />
      {table && (
        <HeatTable name={name} table={table} isOneAxis={filtered.axis !== null} plotted={plotted} onPlot={onPlot} />
      )}
    </div>
  );
}

interface BarProps {
  readonly name: TableName;
  /** Absent while the table is. */
  readonly units: string | undefined;
  /** The numbers change at every epoch, and the bar need not. */
  readonly latest: { readonly current: StepTable | undefined };
}

const Bar = memo(({ name, units, latest }: BarProps): ReactElement => {
  const { title, symbol } = TABLE_TITLES[name];
  const closed = useDisplay((state) => state.closedTables);
  const station = usePlayhead((state) => state.entry.id);
  const clipboard = useClipboard();
  const isOpen = !closed.includes(name);
  const rows = (): TableRow[] => (latest.current ? rowsOf(latest.current) : []);
  return (
    <div className="table-bar">
      <button
        type="button"
        className="table-title"
        aria-expanded={isOpen}
        onClick={() => display({ closedTables: isOpen ? [...closed, name] : closed.filter((other) => other !== name) })}
      >
        <b>{symbol}</b> {title}
      </button>
      <span className="dimmed">{units}</span>
      {units && (
        <>
          <SmallButton onClick={() => clipboard.copy(tabbed(rows()))}>
            {clipboard.copied ? 'Copied' : 'Copy'}
          </SmallButton>
          <TableExport name={`${station} ${name}`} rows={rows} />
        </>
      )}
    </div>
  );
});

/** With every digit. */
function rowsOf({ rows, columns, values }: StepTable): TableRow[] {
  return rows.map(({ name, unit }, i) => ({
    row: name,
    unit,
    ...Object.fromEntries(columns.map((column, j) => [column.name, values[i][j]])),
  }));
}

/** As a spreadsheet takes it. */
function tabbed(rows: readonly TableRow[]): string {
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((cells) => `${cells.join('\t')}\n`).join('');
}
