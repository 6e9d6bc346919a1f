// What the browser and Electron tests both do with the window.
import { expect } from 'vitest';
import { settled } from './browser';
import { expectWithin } from './numbers';
import { sample } from './paths';

export const P157 = sample('gage-mendocino-2026/P157.cwu.igs14.csv.gz');

export async function showing(page, station) {
  // A network opens on its map.
  const heading = page.getByRole('heading', { name: station, exact: true });
  await expect
    .poll(
      async () => {
        await page.getByRole('tab', { name: 'Station', exact: true }).click();
        return (await heading.isVisible()) && (await page.locator('.analysis').isVisible());
      },
      { timeout: 120_000 },
    )
    .toBe(true);
  await settled(page);
}

export async function openByDialog(page, files) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open…' }).click(),
  ]);
  await chooser.setFiles(files);
}

/** Drops files as the desktop does, with their paths. */
export async function drop(page, files, x = 500) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x, y: 300, data });
}

/** Chooses an event, named as "STATION DAY", in the Events view. Returns the controls of its review. */
export async function reviewOf(page, event) {
  const [station, day] = event.split(' ');
  await page.getByRole('tab', { name: 'Events' }).click();
  await page.locator('.events-view').getByRole('row').filter({ hasText: station }).getByText(day).click();
  const review = page.getByRole('group', { name: `Review of ${event}` });
  await review.waitFor();
  return review;
}

export const summaryOf = (page) => page.getByRole('region', { name: 'Summary' }).innerText();

export const eventCells = (page, onset) =>
  page
    .getByRole('table', { name: 'Events' })
    .getByRole('row')
    .filter({ hasText: onset })
    .getByRole('cell')
    .allInnerTexts();

/** The chart's pixels of one colour. */
export const pixelsOf = (page, rgb) =>
  page.locator('.chart canvas').evaluate((canvas, colour) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4)
      if (colour.every((value, c) => Math.abs(data[at + c] - value) < 12)) count++;
    return count;
  }, rgb);

export async function openRealFileSeeJumpChangeModel(page) {
  await openByDialog(page, P157);
  await showing(page, 'P157');
  expect(await page.getByText('Simulated data').count()).toBe(0);
  const [, kind, north, east] = await eventCells(page, '2024-12-05');
  expect(kind).toBe('jump');
  expectWithin([north, east].map(Number.parseFloat), [30, -14], 5);
  // The filtered track, the events' lines, the outliers and the statistic are all drawn.
  for (const colour of [
    [0, 114, 178],
    [168, 50, 110],
    [213, 94, 0],
    [0, 122, 90],
  ]) {
    await expect.poll(() => pixelsOf(page, colour)).toBeGreaterThan(100);
  }

  expect(await summaryOf(page)).toMatch(/Velocity \(mm\/yr\): north \+20\./);
  await page.getByRole('combobox', { name: 'Model', exact: true }).selectOption('constant');
  await expect.poll(() => summaryOf(page)).toContain('No velocity in this model');
  await page.getByRole('combobox', { name: 'Model', exact: true }).selectOption('linear');
  await expect.poll(() => summaryOf(page)).toMatch(/north \+20\./);
  expect((await eventCells(page, '2024-12-05'))[1]).toBe('jump');
}
