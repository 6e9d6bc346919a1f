import { ByteWriter, CR, LF } from './bytes';
import { toGpsClock } from './header';
import { hasForm, mergedForm } from './merged-types';
import type { ObservationFile } from './observation-file';
import { rewriteEpoch } from './rewrite-epoch';
import { sessionEpochs } from './session-epochs';
import { headerText } from './write-header';

/**
 * One plain RINEX file in GPS time, of the epochs that `surveySession` counts. It has no events: its header states
 * what they changed.
 */
export function cutSession(files: readonly ObservationFile[], startMs: number, endMs: number): Uint8Array {
  const { epochs, intervalMs, header } = sessionEpochs(files, startMs, endMs);
  const headers = [...new Set([...epochs.map(({ epoch }) => epoch.header), header])];
  const form = mergedForm(headers);
  const copied = new Set(
    headers.filter((own) => hasForm(own, form) && toGpsClock(startMs, own.timeSystem) === startMs),
  );
  const [firstMs, lastMs] = [epochs.at(0)?.epoch.timeMs ?? startMs, epochs.at(-1)?.epoch.timeMs ?? startMs];
  const output = new ByteWriter();
  output.writeText(headerText(header, form, { firstMs, lastMs, intervalMs }));
  output.reserve(epochs.reduce((sum, { epoch }) => sum + epoch.end - epoch.start, 0));
  epochs.forEach(({ file, epoch }, index) => {
    // The signal behind a RINEX 2 type is not known, so its phase may not run on into a later version's.
    const restartsPhase = index > 0 && epochs[index - 1].epoch.header.version < 3 !== epoch.header.version < 3;
    if (copied.has(epoch.header) && !restartsPhase) {
      copyLines(file.bytes.subarray(epoch.start, epoch.end), output);
      return;
    }
    for (const line of rewriteEpoch({ file, epoch }, form, restartsPhase)) {
      output.writeText(line);
      output.endLine();
    }
  });
  return output.bytes.subarray(0, output.length);
}

function copyLines(lines: Uint8Array, output: ByteWriter): void {
  let start = 0;
  for (let end = lines.indexOf(CR); end >= 0; end = lines.indexOf(CR, start)) {
    output.write(lines.subarray(start, end));
    start = end + 1;
  }
  output.write(lines.subarray(start));
  if (lines.at(-1) !== LF) output.endLine();
}
