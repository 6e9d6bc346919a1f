import { Command } from 'commander';
import { mergeResults } from '../../shared/detection/result';
import { messageOf } from '../../shared/errors';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { withInputs } from './read-inputs';
import { resultTable } from './result-table';
import { examples, print, report, withProgressBar } from './terminal';

export function detectCommand(): Command {
  const command = new Command('detect')
    .description('find when stations jumped, and by how much')
    .argument('<input...>', 'series files or folders of them, gzipped or not')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples(
        'posun detect P157.cwu.igs14.csv.gz',
        'posun detect series/ --mode live --json > result.json',
        'posun detect POTS.tenv3 --method paper --model seasonal --alpha 0.0001',
        'posun detect P157 --columns epoch,north,east,up,snorth,seast,sup --unit mm',
      ),
    );
  return addInputFlags(addDetectionFlags(command)).action(async (inputs: string[], { json }: { json?: boolean }) => {
    const settings = settingsOf(command);
    await withInputs(inputs, settings, async (network, pool) => {
      const outcomes = await withProgressBar(pool, 'Filtering', (job) =>
        Promise.allSettled(
          network.map((series) => job.run('detect', { series, options: settings.detection }, series.epochsMs.length)),
        ),
      );
      const results = outcomes.flatMap((outcome, rank) => {
        if (outcome.status === 'rejected')
          report({ problems: [`${network[rank].station}: ${messageOf(outcome.reason)}`] });
        else report(outcome.value);
        return outcome.status === 'fulfilled' ? [outcome.value] : [];
      });
      const result = mergeResults(results);
      await print([json ? `${JSON.stringify(result, null, 2)}\n` : resultTable(result)]);
    });
  });
}
