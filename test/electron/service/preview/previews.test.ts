import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, posun } from '../../../support/command';
import { GAGE_CSV } from '../../../support/fixtures';
import { serving } from '../../../support/project';

const bare = (days) => days.map((day) => `2020010${day} 0.00${day} 0.02${day} -0.03${day}\n`).join('');
const EAST_FIRST = { format: 'table', columns: ['epoch', 'east', 'north', 'up'], unit: 'm' };

async function previewing(files) {
  const folder = folderWith(files);
  const { call } = await serving([join(folder, 'in')], folder);
  await call('preview.takeLast');
  const { batch, names } = await call('preview.start');
  const ask = (method, request) => call(`preview.${method}`, { batch, ...request });
  const kinds = async () => {
    const list = await ask('list');
    return list.every(({ summary }) => summary) ? list.map(({ summary }) => summary.kind) : kinds();
  };
  const stations = async () => (await call('workspace.get')).stations.map(({ id }) => id).sort();
  return { folder, call, ask, names, kinds, stations };
}

test('one correction reaches the files that are alike, lasts in the recent list, and matches its flags', async () => {
  const { folder, call, ask, names, kinds, stations } = await previewing({
    'in/aaaa.txt': bare([1, 2, 3]),
    'in/bbbb.txt': bare([4, 5]),
    'in/more/cccc.txt': '20200101 1.5 2.5\n20200102 2.5 3.5\n',
    'in/steps.txt': 'AAAA  20JAN02  1  Antenna_Type_Changed\n',
    'in/tst1.csv': GAGE_CSV,
  });
  expect(names).toEqual(['aaaa.txt', 'bbbb.txt', 'more/cccc.txt', 'steps.txt', 'tst1.csv']);
  expect((await ask('file', { file: 0 })).proposal.read.unit).toBe('m');
  // No other file has been read yet.
  await ask('correct', { file: 0, read: EAST_FIRST, withAlike: true });
  const { flags, understood } = await ask('file', { file: 1 });
  expect(understood.shown.earliest[0].positionMm).toEqual([24, 4, -34]);
  expect(await kinds()).toEqual(['series', 'series', 'unsettled', 'history', 'series']);
  expect(posun(['convert', 'in/bbbb.txt', ...flags.split(' ')], folder).stdout).toMatch(/04T12:00:00Z,24(\.0+)?,4/);

  // What was only proposed for cccc does not open it.
  await ask('file', { file: 2 });
  await ask('import', { use: 'open' });
  expect(await stations()).toEqual(['AAAA', 'BBBB', 'TST1']);
  const { recent, problems } = await call('workspace.get');
  expect(problems).toEqual([expect.stringContaining('cccc.txt')]);
  await call('open.demo');
  await call('open.recent', { id: recent[0].id });
  expect(await stations()).toEqual(['AAAA', 'BBBB', 'TST1']);

  await call('preview.takeLast');
  await expect(ask('file', { file: 0 })).rejects.toThrow('other files have been chosen');
  const { batch } = await call('preview.start');
  expect((await ask('file', { batch, file: 1 })).read).toEqual(EAST_FIRST);
});

test('a file can be corrected alone and added to a project, and bad requests are refused', async () => {
  const { call, ask, kinds, stations } = await previewing({
    'in/aaaa.txt': bare([1, 2, 3]),
    'in/bbbb.txt': bare([4, 5]),
    'in/tst1.csv': GAGE_CSV,
  });
  await call('project.saveAs', { name: 'kept' });
  await kinds();
  await ask('correct', { file: 1, read: EAST_FIRST, withAlike: false });
  expect(await kinds()).toEqual(['unsettled', 'series', 'series']);
  await ask('correct', { file: 2, read: { unit: 'cm' }, withAlike: false });
  expect((await ask('file', { file: 2 })).warnings[0]).toMatch(/^this is no longer read as GAGE csv/);
  await ask('correct', { file: 2, read: {}, withAlike: false });
  await expect(ask('file', { file: 3 })).rejects.toThrow('no such file');
  await expect(ask('correct', { file: 0, read: { unit: 'km' }, withAlike: false })).rejects.toThrow('unit');
  await ask('import', { use: 'addFiles' });
  expect(await stations()).toEqual(['BBBB', 'TST1']);
  expect((await call('workspace.get')).projectFolder).toMatch(/kept$/);
  await ask('end');
  expect((await call('preview.start')).names).toEqual([]);
});
