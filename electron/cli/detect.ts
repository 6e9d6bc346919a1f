import { Command } from 'commander';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { withWorkbench } from './read-inputs';
import { resultTable } from './result-table';
import { examples, print, report } from './terminal';

export function detectCommand(): Command {
  const command = new Command('detect')
    .description('find when stations jumped, and by how much')
    .argument('<input...>', 'series files or folders of them, gzipped or not')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples(
        'posun detect P157.cwu.igs14.csv.gz',
        'posun detect series/ --mode live --reference GOPE --json > result.json',
        'posun detect POTS.tenv3 --method paper --model seasonal --alpha 0.0001',
        'posun detect P157 --columns epoch,north,east,up,snorth,seast,sup --unit mm',
      ),
    );
  return addInputFlags(addDetectionFlags(command)).action(async (inputs: string[], { json }: { json?: boolean }) => {
    await withWorkbench(inputs, settingsOf(command), async ({ analyses }) => {
      const { result, warnings } = await analyses.ofNetwork();
      report({ warnings });
      await print([json ? `${JSON.stringify(result, null, 2)}\n` : resultTable(result)]);
    });
  });
}
