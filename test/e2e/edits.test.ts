import { expect, test } from 'vitest';
import { needsSamples } from '../support/needs';
import { expectWithin } from '../support/numbers';
import { chromiumPages, expectAccessible } from '../support/page';
import { sample } from '../support/paths';
import { atEpoch, drawn, eventCells, goToDate, P157, pixelsOf, pointAt, showing, summaryOf } from '../support/window';

const openPage = chromiumPages();
needsSamples();

const SPAN = ['--from', '2024-03-01', '--to', '2025-06-01'];
const at = (page, day) => pointAt(page, Date.parse(`${day}T12:00Z`));
const kindAt = async (page, day) => (await eventCells(page, day))[1];
const editsOf = (page) =>
  page
    .getByRole('list', { name: 'Edits' })
    .getByRole('button', { name: /^(Step at|Left out)/ })
    .allInnerTexts();

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test('steps are added and dragged and ranges left out on the chart, and all of it is undone', async () => {
  const page = await openPage([P157, ...SPAN]);
  await showing(page, 'P157');
  const events = () => page.getByRole('table', { name: 'Events' }).innerText();
  const original = [await summaryOf(page), await events()];
  await goToDate(page, '2024-11-20');
  for (const key of ['+', '+', '+']) await page.keyboard.press(key);
  await drawn(page);

  await page.mouse.dblclick(...(await at(page, '2024-11-10')));
  await expect.poll(() => kindAt(page, '2024-11-10')).toBe('your step');
  expect((await eventCells(page, '2024-11-10')).at(-1)).toContain('do not bear out');
  await page.getByRole('button', { name: 'Move later' }).click();
  await expect.poll(() => kindAt(page, '2024-11-11')).toBe('your step');

  await drawn(page);
  const { x, y } = await page.locator('.step-handle', { hasText: '2024-12-05' }).boundingBox();
  await drag(page, [x + 5, y + 4], await at(page, '2024-12-07'));
  await expect.poll(() => kindAt(page, '2024-12-07')).toBe('your step');
  expect(await kindAt(page, '2024-12-05')).toBeUndefined();

  await drawn(page);
  await page.keyboard.down('Shift');
  await drag(page, await at(page, '2024-11-24'), await at(page, '2024-11-20'));
  await page.keyboard.up('Shift');
  // 21 November has no solution.
  await expect.poll(() => summaryOf(page)).toContain('4 left out');

  await goToDate(page, '2024-11-01');
  await page.keyboard.press('x');
  await page.getByRole('button', { name: 'Leave out to here' }).waitFor();
  for (const key of ['ArrowRight', 'x']) await page.keyboard.press(key);
  await expect.poll(() => summaryOf(page)).toContain('6 left out');
  await expect.poll(() => page.locator('.verdict').innerText()).toContain('left out');
  await goToDate(page, '2025-03-01');
  await page.keyboard.press('s');
  await expect
    .poll(() => editsOf(page))
    .toEqual([
      'Step at 2024-11-11 12:00',
      'Step at 2024-12-07 12:00',
      'Step at 2025-03-01 12:00',
      'Left out 2024-11-20 12:00 to 2024-11-24 12:00',
      'Left out 2024-11-01 12:00 to 2024-11-02 12:00',
    ]);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Remove' }).first().click();
  await expect.poll(async () => (await editsOf(page)).length).toBe(4);
  for (let change = 0; change < 7; change++) await page.keyboard.press('Control+z');
  await expect.poll(async () => [await summaryOf(page), await events()]).toEqual(original);
  expect(await editsOf(page)).toEqual([]);
});

test('a neighbour is overlaid and subtracted, an event is reviewed, and the next station opens at the same moment', async () => {
  const page = await openPage([P157, sample('gage-mendocino-2026/P163.cwu.igs14.csv.gz'), ...SPAN]);
  await showing(page, 'P157');
  await page.getByRole('button', { name: '2024-12-05 12:00' }).click();
  await page.getByRole('button', { name: 'Confirm' }).click();
  await expect.poll(() => kindAt(page, '2024-12-05')).toBe('jump ✓');

  await page.getByLabel('Neighbour').selectOption('P163');
  await page.getByText('P163, shifted').waitFor();
  await expect.poll(() => pixelsOf(page, [47, 181, 151])).toBeGreaterThan(500);
  await page.getByLabel('Subtract').check();
  await showing(page, 'P157 − P163');
  await atEpoch(page, '2024-12-05 12:00');
  // P157 moved by about +29, −14 mm and P163 by +16, −11 mm.
  expectWithin((await eventCells(page, '2024-12-05')).slice(2, 4).map(Number.parseFloat), [13, -3], 3);

  await page.getByRole('button', { name: /^P163/ }).click();
  await showing(page, 'P163');
  await atEpoch(page, '2024-12-05 12:00');
});
