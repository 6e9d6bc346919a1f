// What it takes to come back to any step of a detector's filters, and get the very same numbers.
import { allocateColumn } from '../series/series';
import { type FilterModel, FilterRun, type FilterSetup, type Running } from './run';
import type { Push } from './state-space';

/** Checkpoints lie this many steps apart, or as far as keeps them within this much memory. */
const LEAST_SPACING = 64;
const MOST_CHECKPOINT_BYTES = 24e6;

/** The filters just before a step. Their models hold until the next checkpoint. */
interface Checkpoint {
  readonly row: number;
  /** The epoch that their states belong to. */
  readonly epochMs: number;
  readonly filters: readonly { readonly model: FilterModel; readonly memory: Float64Array }[];
}

/** A row for each epoch that was filtered. */
export interface Recording {
  rows: number;
  readonly epochsMs: Float64Array;
  readonly checkpoints: Checkpoint[];
  /** What one-component filters were fed, laid out like a series' positions. */
  readonly zMm: Float64Array;
  readonly variancesMm2: Float64Array;
  readonly shiftsMm: Float64Array;
  readonly extrasMm2: Float64Array;
  /** The factor that is in each row's variances because it is an outlier. */
  readonly inflations: Float64Array;
}

export class Recorder {
  readonly recording: Recording;
  private filters: readonly Running[] = [];
  private nextCheckpoint = 0;

  constructor(mostRows: number) {
    // Memory that is never written costs nothing.
    const [epochsMs, inflations, zMm, variancesMm2, shiftsMm, extrasMm2] = [1, 1, 3, 3, 3, 3].map((width) =>
      allocateColumn(width * mostRows),
    );
    this.recording = { rows: 0, checkpoints: [], epochsMs, inflations, zMm, variancesMm2, shiftsMm, extrasMm2 };
  }

  /** Comes before the filters predict from one epoch to the next. Another list means that they were made anew. */
  begin(filters: readonly Running[], fromMs: number, toMs: number): void {
    const { checkpoints, epochsMs } = this.recording;
    const row = this.recording.rows++;
    epochsMs[row] = toMs;
    if (filters === this.filters && row < this.nextCheckpoint) return;
    const kept = filters.map(({ model, filter }) => ({ model, memory: filter.memory.slice() }));
    checkpoints.push({ row, epochMs: fromMs, filters: kept });
    const bytes = kept.reduce((sum, { memory }) => sum + memory.byteLength, 0);
    this.nextCheckpoint = row + Math.max(LEAST_SPACING, (bytes * epochsMs.length) / MOST_CHECKPOINT_BYTES);
    this.filters = filters;
  }

  /** What a component's filter was fed in the step that has begun. */
  note(component: number, zMm: number, varianceMm2: number, inflation: number, push?: Push): void {
    const { recording } = this;
    const row = recording.rows - 1;
    recording.zMm[3 * row + component] = zMm;
    recording.variancesMm2[3 * row + component] = varianceMm2;
    recording.inflations[row] = inflation;
    if (!push) return;
    recording.shiftsMm[3 * row + component] = push.shiftMm;
    recording.extrasMm2[3 * row + component] = push.extraMm2;
  }
}

/**
 * The filters just before a row's step, which is the last of their setups' epochs.
 * `measure` gives z and R by row, for a filter whose input was not noted.
 */
export function runsBefore(recording: Recording, row: number, measure?: FilterSetup['measure']): FilterRun[] {
  const checkpoint = recording.checkpoints.findLast((candidate) => candidate.row <= row);
  if (!checkpoint || row >= recording.rows) throw new RangeError(`no step number ${row} was recorded`);
  const epochsMs = Float64Array.of(checkpoint.epochMs, ...recording.epochsMs.subarray(checkpoint.row, row + 1));
  return checkpoint.filters.map(({ model, memory }) => {
    const at = (index: number): number => 3 * (checkpoint.row + index - 1) + model.components[0];
    const run = new FilterRun({
      ...model,
      epochsMs,
      measure(index, z, R) {
        if (measure) measure(checkpoint.row + index - 1, z, R);
        else [z[0], R[0]] = [recording.zMm[at(index)], recording.variancesMm2[at(index)]];
      },
      pushAt: (index) => ({ shiftMm: recording.shiftsMm[at(index)], extraMm2: recording.extrasMm2[at(index)] }),
    });
    run.filter.memory.set(memory);
    for (let index = 1; index < epochsMs.length - 1; index++) run.step(index);
    return run;
  });
}
