import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../shared/formats/write-csv';
import { folderWith, jumpCsv } from '../support/command';
import { needsSamples } from '../support/needs';
import { hourlyNetwork } from '../support/network';
import { chromiumPages, expectAccessible } from '../support/page';
import {
  drawn,
  drop,
  eventCells,
  openByDialog,
  openRealFileSeeJumpChangeModel,
  pointAt,
  showing,
  spanInView,
  summaryOf,
} from '../support/window';

const openPage = chromiumPages();

async function openWindow(args = [], station = 'SIM1') {
  const page = await openPage(args);
  await showing(page, station);
  return page;
}

describe('with real data', () => {
  needsSamples();
  test('open a file, see its jump, change the model', async () => {
    await openRealFileSeeJumpChangeModel(await openWindow());
  });
});

test('with no input it shows the demo, labelled as simulated, and each of its stations', async () => {
  const page = await openWindow();
  expect(await page.getByText('Simulated data').isVisible()).toBe(true);
  expect(await page.getByRole('tab', { name: 'Station', selected: true }).count()).toBe(1);
  expect((await eventCells(page, '2024-04-11 06:30'))[1]).toBe('jump');
  await page.getByRole('button', { name: /SIM2/ }).click();
  await showing(page, 'SIM2');
  expect(await page.getByText('No events at this station.').isVisible()).toBe(true);
});

test('the controls change the mode, the method and its settings', async () => {
  const page = await openWindow();
  await page.getByLabel('Mode', { exact: true }).selectOption('live');
  await expect.poll(async () => (await eventCells(page, '2024-04-11 06:30'))[6]).toMatch(/^2024-04-11 0[78]:30/);
  await page.getByLabel('Method').selectOption('paper');
  await expect.poll(() => summaryOf(page)).toMatch(/t rejects [1-9]/);
  await page.getByLabel('Alpha').fill('7');
  await page.keyboard.press('Enter');
  await page.getByText('not usable; still 0.001').waitFor();
  await page.getByLabel('Alpha').fill('0');
  await page.keyboard.press('Enter');
  await expect.poll(() => summaryOf(page)).toContain('t rejects 0, χ² rejects 0');
});

test('a named reference takes over the jump that all stations show, and says why', async () => {
  const network = hourlyNetwork(1, 400, undefined, { reference: [{ epoch: 300, sizeMm: [12, -9, 0] }] });
  const folder = folderWith({ 'net.csv': [...csvLines(network, 'local')].join('') });
  const page = await openWindow([join(folder, 'net.csv')], 'S1');
  expect((await eventCells(page, '2020-01-14 00:00'))[1]).toBe('jump');
  expect(await summaryOf(page)).toMatch(/Detectable in 3 epochs \(mm\): \d/);
  await page.getByLabel('Reference').fill('GOPE');
  await page.keyboard.press('Enter');
  await expect
    .poll(async () => (await eventCells(page, '2020-01-14 00:00'))[1], { timeout: 20_000 })
    .toBe('reference (GOPE)');
  expect((await eventCells(page, '2020-01-14 00:00')).at(-1)).toContain(
    '7 of 7 stations seem to move the opposite way',
  );
});

test('the time axis zooms by event, button and wheel, and the pointer reads an epoch', async () => {
  const page = await openWindow();
  const hoursInView = async () => {
    const { fromMs, toMs } = await spanInView(page);
    return (toMs - fromMs) / 3_600_000;
  };
  await page.getByRole('button', { name: '2024-04-11 06:30' }).click();
  expect(await hoursInView()).toBe(120);
  await page.getByRole('button', { name: 'Zoom in' }).press('Enter');
  expect(await hoursInView()).toBe(60);
  await drawn(page);
  const [x, y] = await pointAt(page, Date.parse('2024-04-11T06:30Z'));
  await page.mouse.move(x, y);
  await expect.poll(() => page.locator('.readout').innerText()).toMatch(/^2024-04-11 06:30 UTC/);
  await page.mouse.wheel(0, 200);
  await expect.poll(hoursInView).toBeGreaterThan(65);
  expect(await hoursInView()).toBeLessThan(120);
  await drawn(page);
  const [from, to] = await Promise.all(
    ['T12:30Z', 'T02:30Z'].map((time) => pointAt(page, Date.parse(`2024-04-11${time}`))),
  );
  const before = await spanInView(page);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
  expect(((await spanInView(page)).fromMs - before.fromMs) / 3_600_000).toBeCloseTo(10, 0);
  await page.getByRole('button', { name: 'Whole series' }).click();
  expect(await hoursInView()).toBeGreaterThan(1400);
});

test('files open by dropping and from the recent list, and a bad one is named', async () => {
  const folder = folderWith({
    'a.csv': jumpCsv('AAAA'),
    'b.csv': jumpCsv('BBBB'),
    'bad.csv': 'epoch,north\n2020-01-01,x\n',
  });
  const page = await openWindow([join(folder, 'a.csv')], 'AAAA');
  await drop(page, [join(folder, 'b.csv'), join(folder, 'bad.csv')]);
  await showing(page, 'BBBB');
  expect(await page.getByRole('alert').innerText()).toContain('bad.csv, line 2: north is not a number: "x"');

  await page.getByRole('button', { name: 'Recent' }).click();
  await page.getByRole('menuitem', { name: 'a.csv', exact: true }).click();
  await showing(page, 'AAAA');
  expect(await page.getByRole('alert').count()).toBe(0);

  await openByDialog(page, join(folder, 'bad.csv'));
  await page.getByRole('alert').waitFor();
  expect(await summaryOf(page)).toContain('AAAA');
});

test('a station name that holds HTML stays text', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const page = await openWindow([join(folderWith({ a: jumpCsv(name) }), 'a')], name);
  expect(await page.locator('img').count()).toBe(0);
});

test('axe finds nothing serious', async () => {
  await expectAccessible(await openWindow());
});
