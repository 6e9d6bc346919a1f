import { describe, expect, test } from 'vitest';
import { posun } from '../support/command';
import { needsSamples } from '../support/needs';
import { chromiumPages, expectAccessible, exported } from '../support/page';
import { sample } from '../support/paths';
import { atEpoch, cellsOf, drawn, goToDate, P157, pixelsOf, pointAt, showing, spanInView } from '../support/window';

const openPage = chromiumPages();
needsSamples();

const RECENT = [P157, '--from', '2023-01-01'];
const POTS = [sample('europe/POTS.txyz2.gz'), '--to', '2000-12-31'];

async function open(args, station, options) {
  const page = await openPage(args, options);
  await showing(page, station);
  await drawn(page);
  return page;
}

const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const toFourDigits = (rows) => rows.map((row) => row.map((value) => Number(value.toPrecision(4))));
const shownMatrices = async (page) =>
  toFourDigits([...(await cellsOf(page, 'Kalman gain')), ...(await cellsOf(page, 'State covariance'))]);

describe.each([
  ['robust, archive', RECENT, 'P157', '2024-12-20', []],
  ['robust, live', [...RECENT, '--mode=live'], 'P157', '2024-12-20', []],
  ['paper, geocentric', [...POTS, '--method=paper'], 'POTS', '2000-06-20', ['--frame=geocentric']],
])('%s', (_, args, station, day, frame) => {
  test('the gain and covariance are those of posun replay, however the epoch is reached', async () => {
    const { step } = JSON.parse(posun(['replay', ...args, ...frame, '--epoch', day, '--json']).stdout);
    const expected = toFourDigits([...step.K, ...step.posterior.P]);
    const page = await open(args, station);
    await page.getByLabel('States shown').selectOption('all');
    if (frame.length > 0) await page.getByLabel('Axes').selectOption('geocentric');
    const slider = page.getByRole('slider', { name: 'Epoch' });

    await goToDate(page, day);
    await expect.poll(() => shownMatrices(page)).toEqual(expected);
    const [index, text] = await Promise.all([slider.inputValue(), page.locator('.inspector').innerText()]);
    const ways = [
      () => press(page, 'ArrowLeft', 'ArrowLeft', 'ArrowRight', 'ArrowRight'),
      () =>
        press(page, 'Home')
          .then(() => slider.fill(String(index - 1)))
          .then(() => press(page, 'ArrowRight')),
      () =>
        press(page, 'End')
          .then(() => slider.fill(String(+index + 1)))
          .then(() => press(page, 'ArrowLeft')),
    ];
    for (const way of ways) {
      await slider.focus();
      await way();
      expect(await slider.inputValue()).toBe(index);
      await expect.poll(() => page.locator('.inspector').innerText()).toBe(text);
    }
  });
});

test('the replay is run from the keyboard and by the pointer, and dims the future', async () => {
  // The service refuses the text that is no date.
  const page = await open([...RECENT, '--mode=live'], 'P157', { expected: /status of 400/ });
  const slider = page.getByRole('slider', { name: 'Epoch' });
  const index = async () => Number(await slider.inputValue());
  const verdict = () => page.locator('.verdict').innerText();
  expect(await page.locator('.future').count()).toBe(0);

  await slider.press('Home');
  await atEpoch(page, '2023-01-02 12:00');
  expect(await verdict()).toContain('has not started');
  await press(page, '.', 'Space');
  await expect.poll(index).toBeGreaterThan(20);
  await page.getByRole('button', { name: 'Pause' }).click();
  expect(await page.getByLabel('Speed').inputValue()).toBe('30');
  const paused = await index();
  await page.getByRole('button', { name: 'Step forward' }).click();
  expect(await index()).toBe(paused + 1);

  await press(page, 'g');
  await page.keyboard.type('no date\n');
  await expect
    .poll(() => page.getByLabel('Go to date').evaluate((field) => field.validationMessage))
    .toContain('Write a time like');
  await goToDate(page, '1. 12. 2024', '2024-12-01 12:00');
  await press(page, ']');
  await atEpoch(page, '2024-12-05 12:00');
  // At its onset the live detector does not know of the jump yet.
  const jumps = async () => (await page.locator('.chart-marks .jumps').getAttribute('d')).split('M').length;
  const unaware = await jumps();
  await press(page, ']');
  await atEpoch(page, '2024-12-06 12:00');
  expect(await verdict()).toMatch(/^Alarm: a jump/);
  expect(await jumps()).toBe(unaware + 1);
  const [x] = await pointAt(page, Date.parse('2024-12-06T12:00Z'));
  expect(Math.abs((await page.locator('.future').boundingBox()).x - x)).toBeLessThan(6);
  expect(await page.locator('.prediction[points*=","]').count()).toBe(3);

  await press(page, '+', '+', '+', '+', '+');
  await drawn(page);
  await page.mouse.click(...(await pointAt(page, Date.parse('2024-12-10T12:00Z'))));
  await atEpoch(page, '2024-12-10 12:00');
  // The view follows the epoch.
  await press(page, 'End');
  await expect.poll(async () => (await spanInView(page)).fromMs).toBeGreaterThan(Date.parse('2026-01-01'));

  const black = () => pixelsOf(page, [17, 17, 17]);
  const unsmoothed = await black();
  await press(page, 'm');
  await expect.poll(black).toBeGreaterThan(unsmoothed + 200);
  await press(page, 'i');
  await page.locator('.inspector').waitFor({ state: 'detached' });
});

test('the inspector shows equations, ellipses and correlations; a table is copied and saved, and a cell plotted', async () => {
  const page = await open([...POTS, '--method=paper'], 'POTS');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await goToDate(page, '2000-06-20');
  expect(await page.locator('.inspector .katex').count()).toBe(8);
  expect(await page.locator('.ellipses ellipse').count()).toBe(3);
  await page.getByRole('button', { name: 'Φ Transition' }).click();
  expect((await cellsOf(page, 'Transition'))[0]).toEqual([1, 0, 0, 0, 0, 0]);

  const P = await cellsOf(page, 'State covariance');
  await page.getByLabel('Correlation').check();
  await expect
    .poll(async () => (await cellsOf(page, 'State covariance'))[0][3])
    .toBeCloseTo(P[0][3] / Math.sqrt(P[0][0] * P[3][3]), 2);

  const gain = await cellsOf(page, 'Kalman gain');
  await page.getByRole('region', { name: 'Weigh' }).getByRole('button', { name: 'Copy' }).click();
  const [heading, ...rows] = (await page.evaluate(() => navigator.clipboard.readText()))
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  expect(heading).toEqual(['row', 'unit', 'north', 'east', 'up']);
  expect(toFourDigits(rows.map((row) => row.slice(2).map(Number)))).toEqual(gain);
  expect(JSON.parse((await exported(page, 'POTS K', 'JSON')).bytes)[3]).toMatchObject({
    row: 'velocity north',
    north: Number(rows[3][2]),
  });

  await page.getByRole('table', { name: 'Kalman gain' }).locator('tbody td').first().click();
  await page.getByRole('img', { name: 'K: position north, north through time' }).waitFor();
  await press(page, 'ArrowDown', 'ArrowRight', 'Enter');
  await page.getByRole('img', { name: 'K: position east, east through time' }).waitFor();
  await atEpoch(page, '2000-06-20 12:00');

  const svg = String((await exported(page, 'POTS series', 'SVG')).bytes);
  for (const words of ['POTS, less its velocity', 'North (mm)', 'filtered, with 95% band'])
    expect(svg).toContain(words);
  expect(String((await exported(page, 'POTS series', 'PNG')).bytes.subarray(1, 4))).toBe('PNG');
  await expectAccessible(page);
});
