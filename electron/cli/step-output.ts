// One filter step as `posun replay` prints it. Scripts rely on the JSON's names.
import { STEP_STAGES, TABLE_TITLES } from '../../shared/chart/step-stages';
import { type DetectionOptions, isLive } from '../../shared/detection/options';
import type { Frame } from '../../shared/formats/write-csv';
import { toIso } from '../../shared/geodesy/time';
import type { Moment } from '../../shared/replay/player';
import { type StepTable, type TableName, tablesOf } from '../../shared/replay/tables';
import { numberText, timeText } from '../../shared/wording';
import { align } from './result-table';

const DIGITS = 6;

interface Shown {
  readonly station: string;
  readonly options: DetectionOptions;
  readonly frame: Frame;
  readonly moment: Moment;
}

export function stepJson({ station, options, frame, moment: { epochMs, filtered, tests, verdict } }: Shown): object {
  return {
    schema: 1,
    station,
    epoch: toIso(epochMs),
    method: options.method,
    mode: modeOf(options),
    frame,
    step: filtered && {
      epoch: toIso(filtered.epochMs),
      zero: filtered.zeroMm,
      inflation: filtered.inflation,
      ...filtered.step,
    },
    tests,
    verdict,
  };
}

export function stepText({ station, options, frame, moment }: Shown, asCorrelation: boolean): string {
  const { epochMs, filtered, tests, verdict } = moment;
  const heading = `${station} at ${timeText(epochMs)} UTC: ${options.method} method, ${modeOf(options)}, ${frame} axes\n`;
  if (!filtered) return `${heading}${verdict.text}\n`;
  const tables = tablesOf(filtered.step, { axis: null, asCorrelation });
  const stages = STEP_STAGES.flatMap(({ name, equations, tables: names }, rank) => [
    `${rank + 1} ${name}:  ${equations.map(({ number, text }) => (number ? `(${number}) ${text}` : text)).join('   ')}\n`,
    ...names.map((table) => tableText(table, tables[table])),
  ]);
  const shown = (value: number | null): string => (value === null ? '-' : numberText(value, DIGITS));
  const testTable = align(1, [
    ['Test', 'Statistic', 'Threshold'],
    ['χ² of this step', shown(filtered.step.chiSquare), '-'],
    ...tests.map(({ name, statistic, threshold }) => [name, shown(statistic), shown(threshold)]),
  ]);
  return [heading, ...stages, testTable, `Verdict: ${verdict.text}\n`].join('\n');
}

/** Columns of states bear the numbers of the rows, as their names would make a table several screens wide. */
function tableText(table: TableName, { units, rows, columns, values }: StepTable): string {
  const { title, symbol } = TABLE_TITLES[table];
  const isNumbered = columns.length > 3 && columns === rows;
  const cells = values.map((row, i) => [
    `${isNumbered ? `[${i + 1}] ` : ''}${rows[i].name}`,
    rows[i].unit,
    ...row.map((value) => numberText(value, DIGITS)),
  ]);
  const headings = columns.map(({ name }, j) => (isNumbered ? `[${j + 1}]` : name));
  return `${title} ${symbol} (${units})\n${align(2, [['', '', ...headings], ...cells])}`;
}

function modeOf(options: DetectionOptions): string {
  return isLive(options) ? 'live' : 'archive';
}
