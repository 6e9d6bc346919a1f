// What the browser and Electron tests both do with the window.
import { expect } from 'vitest';
import { MARGIN } from '../../shared/chart/chart-layout';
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

/** Drops files as the desktop does, with their paths. They reach another element just as they are let go. */
export async function drop(page, files, x = 500) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const [type, y] of Object.entries({ dragEnter: 20, dragOver: 20, drop: 300 }))
    await session.send('Input.dispatchDragEvent', { type, x, y, data });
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
  // The filtered track, the outliers and the statistic are all drawn.
  for (const colour of [
    [0, 114, 178],
    [213, 94, 0],
    [0, 122, 90],
  ]) {
    await expect.poll(() => pixelsOf(page, colour)).toBeGreaterThan(100);
  }
  expect(await page.locator('.chart-marks .jumps').getAttribute('d')).toMatch(/^M\d/);

  expect(await summaryOf(page)).toMatch(/Velocity \(mm\/yr\): north \+20\./);
  await page.getByRole('combobox', { name: 'Model', exact: true }).selectOption('constant');
  await expect.poll(() => summaryOf(page)).toContain('No velocity in this model');
  await page.getByRole('combobox', { name: 'Model', exact: true }).selectOption('linear');
  await expect.poll(() => summaryOf(page)).toMatch(/north \+20\./);
  expect((await eventCells(page, '2024-12-05'))[1]).toBe('jump');
}

/** Waits until the inspector shows this time, such as "2024-12-05 12:00". */
export const atEpoch = (page, time) =>
  page
    .locator('.inspector-heading[aria-busy="false"]')
    .getByRole('heading', { name: `${time} UTC` })
    .waitFor();

export async function goToDate(page, typed, time = `${typed} 12:00`) {
  await page.getByLabel('Go to date').fill(typed);
  await page.keyboard.press('Enter');
  await atEpoch(page, time);
}

/** Waits until the chart is that of the span and the settings now chosen. */
export const drawn = (page) =>
  page.locator('.analysis[aria-busy="false"] .drawing[data-state="done"] canvas').waitFor();

/** The cells of one of the inspector's tables, by rows. */
export const cellsOf = (page, name) =>
  page
    .getByRole('table', { name })
    .evaluate((table) =>
      [...table.tBodies[0].rows].map((row) => [...row.cells].slice(1).map((cell) => Number(cell.textContent))),
    );

/** The span in view, which the chart's description gives to the minute. */
export async function spanInView(page) {
  const description = await page.locator('.chart [role="img"]').getAttribute('aria-label');
  const [fromMs, toMs] = description.match(/\d{4}-\d\d-\d\d \d\d:\d\d/g).map((time) => Date.parse(`${time}Z`));
  return { fromMs, toMs };
}

/** Where a time lies on the page, in the chart's first panel. */
export async function pointAt(page, epochMs) {
  const [{ x, y, width }, { fromMs, toMs }] = await Promise.all([
    page.locator('.chart').boundingBox(),
    spanInView(page),
  ]);
  return [
    x + MARGIN.left + ((width - MARGIN.left - MARGIN.right) * (epochMs - fromMs)) / (toMs - fromMs),
    y + MARGIN.top + 30,
  ];
}
