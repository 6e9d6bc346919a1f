// A step as labelled tables. The window and `posun replay` show the same ones.
import type { Estimate, FilterStep } from '../filter/inspect';

export interface Label {
  readonly name: string;
  readonly unit: string;
}

export interface StepTable {
  /** How a cell's unit follows from those of its row and column. */
  readonly units: string;
  readonly rows: readonly Label[];
  readonly columns: readonly Label[];
  readonly values: readonly number[][];
  /** From −1 to 1, for a heat map: a covariance's correlation, or else the value beside the table's largest. */
  readonly shades: readonly number[][] | null;
}

export interface TableView {
  /** Only the states of the first, second or third of the step's components; null for all. */
  readonly axis: number | null;
  readonly asCorrelation: boolean;
}

export const TABLE_NAMES = [
  'Phi',
  'Q',
  'xPrior',
  'PPrior',
  'z',
  'R',
  'H',
  'S',
  'K',
  'xPosterior',
  'PPosterior',
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** Some of a vector's elements, with their labels. */
interface Side {
  readonly at: readonly number[];
  readonly labels: readonly Label[];
}

/** More states than this are shown one component at a time, unless all are asked for. */
const MOST_STATES_TOGETHER = 12;

export function shownAxis({ states, components }: FilterStep, wanted: number | 'all' | 'auto'): number | null {
  if (wanted === 'auto') return states.length > MOST_STATES_TOGETHER ? 0 : null;
  return wanted === 'all' ? null : Math.min(wanted, components.length - 1);
}

export function tablesOf(step: FilterStep, { axis, asCorrelation }: TableView): Record<TableName, StepTable> {
  const shown = [...step.states.keys()].filter(
    (at) => axis === null || step.states[at].component === step.components[axis],
  );
  const states: Side = {
    at: shown,
    labels: shown
      .map((at) => step.states[at])
      .map(({ name, component, unit }) => ({ name: `${name} ${component}`, unit })),
  };
  const measured: Side = { at: [...step.measured.keys()], labels: step.measured.map((name) => ({ name, unit: 'mm' })) };
  const cells = (rows: Side, columns: Side, cell: (i: number, j: number) => number): number[][] =>
    rows.at.map((i) => columns.at.map((j) => cell(i, j)));

  const matrix = (rows: Side, columns: Side, M: number[][]): StepTable => {
    const values = cells(rows, columns, (i, j) => M[i][j]);
    const largest = values.flat().reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
    const shades = values.map((row) => row.map((value) => Math.sign(value) * Math.sqrt(Math.abs(value) / largest)));
    return {
      units: 'row unit / column unit',
      rows: rows.labels,
      columns: columns.labels,
      values,
      shades,
    };
  };
  const covariance = (side: Side, P: number[][]): StepTable => {
    const shades = cells(side, side, (i, j) => P[i][j] / Math.sqrt(P[i][i] * P[j][j]) || 0);
    const values = asCorrelation ? shades : cells(side, side, (i, j) => P[i][j]);
    const units = asCorrelation ? 'as correlation' : 'row unit × column unit';
    return { units, rows: side.labels, columns: side.labels, values, shades };
  };
  const vectors = (rows: Side, columns: Record<string, number[]>): StepTable => ({
    units: 'row unit',
    rows: rows.labels,
    columns: Object.keys(columns).map((name) => ({ name, unit: '' })),
    values: rows.at.map((i) => Object.values(columns).map((column) => column[i])),
    shades: null,
  });

  const { prior, posterior, u, z, innovation, S } = step;
  return {
    Phi: matrix(states, states, step.Phi),
    Q: covariance(states, step.Q),
    xPrior: vectors(states, {
      'x⁻': prior.x,
      σ: sigmasOf(prior),
      ...(u.some(Boolean) && { u }),
    }),
    PPrior: covariance(states, prior.P),
    z: vectors(measured, {
      z,
      'H x⁻': step.measured.map((name, c) => step.predicted.x[step.components.indexOf(name)] ?? z[c] - innovation[c]),
      v: innovation,
      '√S': sigmasOf({ P: S }),
    }),
    R: covariance(measured, step.R),
    H: matrix(measured, states, step.H),
    S: covariance(measured, S),
    K: matrix(states, measured, step.K),
    xPosterior: vectors(states, {
      'K v': step.K.map((gains) => gains.reduce((sum, gain, c) => sum + gain * innovation[c], 0)),
      'x⁺': posterior.x,
      σ: sigmasOf(posterior),
    }),
    PPosterior: covariance(states, posterior.P),
  };
}

function sigmasOf({ P }: Pick<Estimate, 'P'>): number[] {
  return P.map((row, at) => Math.sqrt(row[at]));
}
