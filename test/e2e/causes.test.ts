import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, jumpCsv } from '../support/command';
import { chromiumPages, expectAccessible } from '../support/page';
import { atEpoch, drawn, eventCells, pixelsOf, showing } from '../support/window';

const openPage = chromiumPages();
const HISTORY_COLOUR = [0x5f, 0x3d, 0xc4];

test('a history is drawn, named as the cause, and walked by keyboard', async () => {
  const folder = folderWith({
    'site.csv': jumpCsv('SITE'),
    'own.csv': 'station,date,description\nSITE,2020-03-01,earthquake <img src=x>\nSITE,2020-07-19,antenna changed\n',
  });
  const page = await openPage([join(folder, 'site.csv'), '--history', join(folder, 'own.csv')]);
  await showing(page, 'SITE');
  await drawn(page);
  expect((await eventCells(page, '2020-07-19')).at(-1)).toBe('antenna changed that day');
  expect(await page.getByRole('list', { name: 'Legend' }).innerText()).toMatch(/equipment\s+earthquake/);
  expect(await pixelsOf(page, HISTORY_COLOUR)).toBeGreaterThan(20);
  expect(await page.locator('.history-tip[data-shape=earthquake]').textContent()).toMatch(/<img src=x>.*no event/);

  await page.getByText('History: 1 equipment change, 1 earthquake').press('Enter');
  await page.getByRole('table', { name: 'History' }).waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await atEpoch(page, '2020-03-01 12:00');
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Events' }).click();
  expect(await page.locator('td[data-column=cause]').innerText()).toBe('antenna changed that day');
  await page.locator('.event-chart .history-tip[data-shape=equipment]').waitFor({ state: 'attached' });
  expect((await page.locator('.event-chart canvas').boundingBox()).height).toBeGreaterThan(200);
});
