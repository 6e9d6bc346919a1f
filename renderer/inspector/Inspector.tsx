import { Button, Checkbox } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { InspectorView } from '../../shared/calls/replay';
import type { AnalysedStation } from '../../shared/calls/station';
import { STEP_STAGES } from '../../shared/chart/step-stages';
import { count, timeText } from '../../shared/wording';
import { SmallButton } from '../common/SmallButton';
import { useInspectorView, useMoment } from '../replay/Moment';
import { usePlayhead } from '../replay/playhead';
import { display, toggle } from '../station/display';
import { useWorkspace } from '../store';
import { type Cell, CellPlot } from './CellPlot';
import { Ellipses } from './Ellipses';
import { Equation } from './Equation';
import { TablePart } from './TablePart';
import { Tests } from './Tests';
import './inspector.css';

const stageId = (name: string): string => `stage-${name}`;

/** One step of the filter, stage by stage. Only the parts that show numbers are drawn again at each epoch. */
export function Inspector({ analysed }: { analysed: AnalysedStation }): ReactElement {
  const view = useInspectorView(analysed);
  const [cell, setCell] = useState<Cell | null>(null);
  const isArchive = useWorkspace(({ options }) => options.method === 'robust' && options.mode === 'archive');
  return (
    <aside className="inspector" aria-label="Inspector">
      <Heading />
      <div className="inspector-bar">
        <AxisChoice />
        <select
          className="plain-field"
          aria-label="Axes"
          title={analysed.geocentricObstacle ? `Local only, as ${analysed.geocentricObstacle}` : undefined}
          value={view.frame}
          onChange={({ target }) => display({ frame: target.value as InspectorView['frame'] })}
        >
          <option value="local">Local</option>
          <option value="geocentric" disabled={analysed.geocentricObstacle !== null}>
            Geocentric
          </option>
        </select>
        <Checkbox size="xs" label="Correlation" checked={view.asCorrelation} onChange={() => toggle('asCorrelation')} />
      </div>
      <Button.Group className="inspector-bar">
        {STEP_STAGES.map(({ name }, rank) => (
          <SmallButton
            key={name}
            flex="auto"
            px={2}
            onClick={() => document.getElementById(stageId(name))?.scrollIntoView()}
          >
            {rank + 1} {name}
          </SmallButton>
        ))}
      </Button.Group>
      <div className="stages">
        <Ellipses />
        {STEP_STAGES.map(({ name, equations, tables }, rank) => (
          <section key={name} id={stageId(name)} aria-label={name}>
            <header>
              <h3>
                {rank + 1} {name}
              </h3>
              {equations.map((equation) => (
                <Equation key={equation.tex} {...equation} />
              ))}
            </header>
            {tables.map((table) => (
              <TablePart key={table} name={table} plotted={cell?.table === table ? cell : null} onPlot={setCell} />
            ))}
            {tables.length === 0 && <Tests />}
          </section>
        ))}
        {isArchive && (
          <p className="dimmed">
            In archive mode the noise, the weights and the steps come from the whole series. Live mode shows what was
            known at the time.
          </p>
        )}
      </div>
      {cell && <CellPlot cell={cell} view={view} onClose={() => setCell(null)} />}
    </aside>
  );
}

function Heading(): ReactElement {
  const moment = useMoment();
  const index = usePlayhead((state) => state.index);
  const epochs = usePlayhead((state) => state.entry.epochs);
  return (
    <div className="inspector-heading" data-index={moment?.index} aria-busy={moment?.index !== index}>
      <h2>{moment ? `${timeText(moment.epochMs)} UTC` : 'Inspector'}</h2>
      <span className="dimmed">
        {moment && `${moment.index + 1} of ${epochs}`}
        {moment?.filtered && `, ${count(moment.filtered.states, 'state')}`}
      </span>
      <p className={`verdict ${moment?.verdict.kind}`} title={moment?.verdict.text}>
        {moment?.verdict.text}
      </p>
    </div>
  );
}

function AxisChoice(): ReactElement {
  const filtered = useMoment()?.filtered;
  return (
    <select
      className="plain-field"
      aria-label="States shown"
      value={filtered?.axis ?? 'all'}
      onChange={({ target: { value } }) => display({ axis: value === 'all' ? value : (Number(value) as 0 | 1 | 2) })}
    >
      <option value="all">All states</option>
      {filtered?.components.map((name, rank) => (
        <option key={name} value={rank}>
          States of {name}
        </option>
      ))}
    </select>
  );
}
