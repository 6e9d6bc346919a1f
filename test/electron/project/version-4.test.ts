import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, posun } from '../../support/command';
import { ROOT } from '../../support/paths';
import { FILES } from './version-4';

test('the stored project of version 4 opens with its history and corrections, as its files do', () => {
  const folder = folderWith(FILES);
  cpSync(join(ROOT, 'test/electron/project/version-4'), join(folder, 'site'), { recursive: true });
  const flags = ['--history', 'log.csv', '--subtract', 'load.csv', '--average', 'weekly'];
  const stored = posun(['convert', 'site'], folder).stdout;
  expect(stored).toBe(posun(['convert', 'SIMA.csv', ...flags], folder).stdout);

  const { stations, events } = JSON.parse(posun(['detect', 'site', '--json'], folder).stdout);
  // 300 days from a Wednesday touch 44 GPS weeks.
  expect(stations).toMatchObject([{ epochs: 44, history: [{ kind: 'receiver' }, { kind: 'antenna' }] }]);
  expect(events).toMatchObject([{ size: { north: expect.closeTo(20, -0.5) }, cause: { kind: 'antenna' } }]);
});
