import { frameChange } from '../series/joining/frames';
import type { ProcessingChange, Series } from '../series/series';

/** The reference frame of each row of a file. */
export class FrameLog {
  /** Number 0 stands for a row that names no frame. */
  private readonly numbers = new Map<string, number>([['', 0]]);
  private readonly names = [''];
  private readonly frameOfRow: Uint32Array;

  constructor(capacity: number) {
    this.frameOfRow = new Uint32Array(capacity);
  }

  note(row: number, name: string): void {
    const key = name.toUpperCase();
    if (!this.numbers.has(key)) this.numbers.set(key, this.names.push(name) - 1);
    this.frameOfRow[row] = this.numbers.get(key) as number;
  }

  /** The series in its latest frame, with a processing change wherever the frame changes. Of one epoch's `rows`, the last counts. */
  applyTo(series: Series, rows: Uint32Array, epochOfRow: Float64Array): Series {
    const inOrder = [...rows].sort((a, b) => epochOfRow[a] - epochOfRow[b]);
    const changes: ProcessingChange[] = [];
    let present = '';
    for (const [rank, row] of inOrder.entries()) {
      const [frame, epochMs] = [this.names[this.frameOfRow[row]], epochOfRow[row]];
      if (frame === '' || epochMs === epochOfRow[inOrder[rank + 1]]) continue;
      if (present !== '' && frame !== present) changes.push(frameChange(epochMs, present, frame));
      present = frame;
    }
    const processingChanges = [...(series.processingChanges ?? []), ...changes].sort((a, b) => a.epochMs - b.epochMs);
    return {
      ...series,
      referenceFrame: present || series.referenceFrame,
      ...(processingChanges.length > 0 && { processingChanges }),
    };
  }
}
