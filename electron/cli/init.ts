import { Command } from 'commander';
import { initSettings } from '../project/settings-writer';
import { examples } from './terminal';

export function initCommand(): Command {
  return new Command('init')
    .description('create a project folder with a commented posun.yaml')
    .argument('<project>', 'the folder; a posun.yaml that is already there is never overwritten')
    .addHelpText('after', examples('posun init dam'))
    .action((folder: string) => {
      console.log(initSettings(folder));
      console.error('posun: fill in its stations, reference and sources, or set them up in the window’s Monitor view');
    });
}
