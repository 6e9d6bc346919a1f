import { join } from 'node:path';
import { expect, test } from 'vitest';
import { clientOf } from '../support/browser';
import { folderWith } from '../support/command';
import { needsSamples } from '../support/needs';
import { chromiumPages, expectAccessible } from '../support/page';
import { sample } from '../support/paths';
import { reviewNamed } from '../support/project';

needsSamples();
const open = chromiumPages();

const dialogOf = (page) => page.getByRole('dialog', { name: 'Import preview' });
const firstEpoch = (page) => page.getByRole('table', { name: 'Earliest epochs' }).getByRole('row').nth(1).innerText();

test('an unlabelled table on the command line is proposed, corrected and opened', async () => {
  const page = await open([sample('formats/BANC.txt')]);
  const dialog = dialogOf(page);
  await page.getByRole('button', { name: 'Correct in the import preview' }).click();
  await dialog.getByText('358 epochs · 2016-11-01 12:00 to 2017-10-31 12:00 · 24.998° N 121.442° E').waitFor();
  await dialog.getByText('only a proposal').waitFor();
  await dialog.getByRole('img', { name: 'North, east and up of BANC' }).locator('canvas').waitFor();

  await dialog.getByLabel('Column 2').selectOption('latitude');
  await dialog.getByRole('alert').getByText('line 1: 121.44211252 is no latitude').waitFor();
  expect(await dialog.getByRole('button', { name: 'Open' }).isDisabled()).toBe(true);
  await dialog.getByRole('button', { name: 'Swap north and east' }).click();
  await dialog.getByText('--format table --columns epoch,longitude,latitude,height').waitFor();
  await dialog.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('heading', { name: 'BANC', exact: true }).waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('chosen files are listed, corrected together, and read again', async () => {
  // 0xC8 is Č in windows-1250 and È in windows-1252.
  const table = (site) =>
    Buffer.from(
      `Site;Date;N;E;U\n${[1, 2, 3].map((n) => `${site};03/0${n}/2023;0,00${n};0,02;0,03\n`).join('')}`,
      'latin1',
    );
  const folder = folderWith({ 'a.csv': table('\xc8AKO'), 'b.csv': table('BBBB'), 'c.txt': 'no data\n' });
  const page = await open([sample('formats/BANC.txt')]);
  const dialog = dialogOf(page);
  await page.getByRole('button', { name: 'Data', exact: true }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Import with preview' }).click(),
  ]);
  await chooser.setFiles(['a.csv', 'b.csv', 'c.txt'].map((name) => join(folder, name)));
  await dialog.getByLabel('Correct all 2 files').waitFor();
  await dialog.getByText('1 of 3 files will be left out').waitFor();
  await expect.poll(() => firstEpoch(page)).toBe('2023-03-01 12:00\t1.00\t20.00\t30.00');
  await expectAccessible(page);

  await dialog.getByLabel('Encoding').selectOption('windows-1250');
  await dialog.getByLabel('Day and month').selectOption('dmy');
  await dialog.getByText('--unit m --date-order dmy --encoding windows-1250').waitFor();
  await dialog.getByRole('listbox', { name: 'Files' }).press('ArrowDown');
  await dialog.getByText('BBBB', { exact: true }).last().waitFor();
  await expect.poll(() => firstEpoch(page)).toMatch(/^2023-01-03/);
  await dialog.getByRole('button', { name: 'Open as proposed' }).click();
  await page.getByRole('row').filter({ hasText: 'ČAKO' }).waitFor();

  await clientOf(page.url()).put(reviewNamed('unsaved'));
  await page.getByRole('button', { name: 'Data', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Read again with preview' }).click();
  await dialog.getByRole('option', { name: /^b\.csv/ }).click();
  await dialog.getByLabel('Unit').selectOption('cm');
  await expect.poll(() => firstEpoch(page)).toBe('2023-01-03 12:00\t0.01\t0.20\t0.30');
  // The corrections survive a refusal to give up unsaved work.
  await dialog.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('dialog', { name: 'Save your work first?' }).getByRole('button', { name: 'Cancel' }).click();
  await dialog.getByRole('option', { name: /^b\.csv/ }).click();
  await dialog.getByText('--unit cm').waitFor();
});
