import { Command, CommanderError } from 'commander';
import manifest from '../../package.json';
import { messageOf } from '../../shared/errors';
import { compareCommand } from './compare';
import { convertCommand } from './convert';
import { detectCommand } from './detect';
import { doctorCommand } from './doctor';
import { exportCommand } from './export';
import { fetchCommand } from './fetch';
import { INPUTS_FIRST } from './flags';
import { getdataCommand } from './getdata';
import { initCommand } from './init';
import { monitorCommand } from './monitor';
import { replayCommand } from './replay';
import { reportCommand } from './report';
import { serveCommand } from './serve';
import { solveCommand } from './solve';
import { EXIT_USAGE, examples, report } from './terminal';
import { unpackCommand } from './unpack';
import { addWindowAction } from './window';

const program = new Command('posun')
  .description(manifest.description)
  .version(manifest.version)
  .usage('[input...] [options]\n       posun <command> [input...] [options]')
  .enablePositionalOptions()
  .helpCommand(true)
  .showHelpAfterError('(add --help for the options and examples)')
  .configureOutput({
    outputError(message, write) {
      const isSwallowed =
        message.includes("argument 'input'") && process.argv.some((word) => /^--(history|subtract)$/.test(word));
      write(isSwallowed ? `error: ${INPUTS_FIRST}\n` : message);
    },
  })
  .exitOverride()
  .addHelpText(
    'after',
    examples(
      'posun                          open the window on a simulated demo',
      'posun POTS.tenv3               open the window on a station',
      'posun detect POTS.tenv3        print its jumps',
    ),
  );
for (const command of [
  detectCommand(),
  replayCommand(),
  compareCommand(),
  reportCommand(),
  convertCommand(),
  exportCommand(),
  fetchCommand(),
  serveCommand(),
  unpackCommand(),
  solveCommand(),
  initCommand(),
  doctorCommand(),
  monitorCommand(),
  getdataCommand(),
]) {
  program.addCommand(command.copyInheritedSettings(program));
}
addWindowAction(program);
// Flags before a command's name would be taken by the window and then ignored.
program.hook('preSubcommand', (_, command) => {
  const early = program.options.find((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
  if (early) program.error(`error: write ${early.long} after '${command.name()}'`);
});

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe when it has seen enough.
  if (error.code !== 'EPIPE') report({ problems: [`cannot write the output: ${error.message}`] });
  process.exit();
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else report({ problems: [messageOf(error)] });
});
