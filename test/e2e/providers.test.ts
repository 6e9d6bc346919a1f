import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, jumpCsv } from '../support/command';
import { STEPS, startMirror } from '../support/mirror';
import { chromiumPages, expectAccessible } from '../support/page';
import { showing } from '../support/window';

const openPage = chromiumPages();

test('an address is edited, and a station is refreshed and opened by its code', async () => {
  const { env, origin, asked } = await startMirror({
    [STEPS]: 'BBBB  20JUL19  1  Antenna_Type_Changed\n',
    'moved/BBBB.csv': jumpCsv('BBBB'),
  });
  const page = await openPage([join(folderWith({ a: jumpCsv('AAAA') }), 'a')], { env });
  await showing(page, 'AAAA');
  await page.keyboard.press('Control+k');
  const dialog = page.getByRole('dialog', { name: 'Open station by code' });
  const press = (name) => dialog.getByRole('button', { name, exact: true }).click();
  await dialog.getByText('Credit: Nevada Geodetic Laboratory').waitFor();
  await page.keyboard.type('bbbb');
  await dialog.getByRole('row', { name: 'BBBB not yet' }).waitFor();
  expect(asked()).toEqual([]);
  await page.keyboard.press('Enter');
  await dialog.getByText('ngl has no station BBBB').waitFor();
  await expectAccessible(page);

  await press('Edit…');
  await dialog.getByLabel('Series addresses').fill(`${origin}/moved/{SITE}.csv`);
  await press('Save');
  await dialog.getByText('address 1: "{SITE}" is none of the fields').waitFor();
  await expectAccessible(page);
  await dialog.getByLabel('Series addresses').fill(`${origin}/moved/{STATION}.csv`);
  await press('Save');
  await press('Refresh');
  await dialog.getByRole('row', { name: /^BBBB (just now|.* ago) 2020-10-26$/ }).waitFor();
  expect(readFileSync(env.POSUN_PROVIDERS, 'utf8')).toContain(`- ${origin}/moved/{STATION}.csv\n`);
  expect(asked()).toContain('/moved/BBBB.csv');

  await press('Open');
  await showing(page, 'BBBB');
  await page
    .getByRole('table', { name: 'Events' })
    .getByText(/antenna.*changed/)
    .waitFor();
  await page.getByText('a history file of BBBB is lacking').waitFor({ state: 'attached' });
  expect(asked()).toEqual([]);
});
