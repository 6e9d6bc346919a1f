import { Command } from 'commander';
import type { Workspace } from '../../shared/calls/workspace';
import { describeCorrections } from '../../shared/corrections/corrections';
import type { DetectionResult } from '../../shared/detection/result';
import { matchReviews } from '../../shared/notebook/reviews';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { historyTables } from './history-table';
import { withWorkbench } from './read-inputs';
import { resultTable } from './result-table';
import { examples, print, report } from './terminal';

export function detectCommand(): Command {
  const command = new Command('detect')
    .description('find when stations jumped, and by how much')
    .argument('<input...>', 'series or solution files, folders of them, or a project')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples(
        'posun detect P157.cwu.igs14.csv.gz',
        'posun detect POTS.tenv3 --history pots_20210215.log',
        'posun detect series/ --mode live --reference GOPE --json > result.json',
        'posun detect POTS.tenv3 --method paper --model seasonal --alpha 0.0001',
        'posun detect P157 --columns epoch,north,east,up,snorth,seast,sup --unit mm',
      ),
    );
  return addInputFlags(addDetectionFlags(command)).action(async (inputs: string[], { json }: { json?: boolean }) => {
    await withWorkbench(inputs, settingsOf(command), async ({ analyses, workspace }) => {
      const { result, warnings } = await analyses.ofNetwork();
      report({ warnings });
      const corrections = describeCorrections(workspace);
      await print([
        json
          ? `${JSON.stringify({ ...withReviews(result, workspace), ...(corrections.length > 0 && { corrections }) }, null, 2)}\n`
          : [resultTable(result), ...historyTables(result.stations)].join('\n'),
      ]);
    });
  });
}

/** An event that a person has reviewed in a project gets `review`. Its other fields stay the detector's. */
function withReviews(result: DetectionResult, { notebook, stations }: Workspace): DetectionResult {
  const events = matchReviews(result.events, notebook.entries, stations).events.map(({ event, review, kind }) =>
    review ? { ...event, review: { status: review.status, kind, note: review.note, at: review.reviewedAt } } : event,
  );
  return { ...result, events };
}
