import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../shared/formats/write-csv';
import { toGeocentric } from '../../shared/geodesy/ellipsoid';
import { folderWith, jumpCsv } from '../support/command';
import { needsSamples } from '../support/needs';
import { hourlyNetwork } from '../support/network';
import { expectWithin } from '../support/numbers';
import { chromiumPages, expectAccessible, exported } from '../support/page';
import { sample } from '../support/paths';
import { whiteSeries } from '../support/series';
import { reviewOf } from '../support/window';

const openPage = chromiumPages();

const filtered = (page) => page.locator('.network[data-state="done"]').waitFor();
async function openNetwork(args) {
  const page = await openPage(args);
  await filtered(page);
  return page;
}

const fileOf = (network, frame) => join(folderWith({ 'net.csv': [...csvLines(network, frame)].join('') }), 'net.csv');
const placed = (series, station, longitudeDegrees, latitudeDegrees) => ({
  ...series,
  station,
  originMetres: toGeocentric({ longitudeDegrees, latitudeDegrees, heightMetres: 10 }),
});

const mapOf = (page) => page.getByRole('application', { name: /^Map/ });
const listOf = (page) => page.getByRole('navigation', { name: 'Stations' });
const chosenOf = (page) => page.getByRole('region', { name: 'Chosen station' }).innerText();
const select = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
const showPane = (page, name) => page.getByRole('radiogroup').getByText(name).click();
const savedRows = async (page) => JSON.parse((await exported(page, 'stations', 'JSON')).bytes);

/** Read in a blank page, since the window's content policy forbids the styles of a chart's file. */
async function textsOfSvg(page, { bytes }) {
  const blank = await page.context().browser().newPage();
  const texts = blank.evaluate((svg) => {
    const file = new DOMParser().parseFromString(svg, 'image/svg+xml');
    if (file.querySelector('parsererror, img, script')) throw new Error('the SVG is broken');
    return [...file.querySelectorAll('text')].map(({ textContent }) => textContent);
  }, String(bytes));
  return texts.finally(() => blank.close());
}

/** Where a station is drawn, in the page's pixels. */
const pointOf = (page, station) =>
  page.locator('[data-station]').evaluateAll((marks, id) => {
    const { e, f } = marks.find(({ dataset }) => dataset.station === id).getScreenCTM();
    return [e, f];
  }, station);

/** From the station to the tip of its arrow, in pixels right and up. */
const tipOf = (page, station) =>
  page.locator(`[data-arrow="${station}"] ellipse`).evaluate((ellipse) => {
    const { e, f } = ellipse.parentNode.transform.baseVal[0].matrix;
    return [e, -f];
  });

describe('with real data', () => {
  needsSamples();
  test('the Mendocino network: velocities, the earthquake of 2024, availability and the fences', async () => {
    const ids = ['P157', 'P163', 'P314', 'P318'];
    const files = ids.map((id) => sample(`gage-mendocino-2026/${id}.cwu.igs14.csv.gz`));
    const page = await openNetwork([...files, '--from', '2022-01-01']);
    await expect.poll(() => page.locator('.land').getAttribute('d')).toMatch(/^M.{500}/);
    // The position in the header of P157's file.
    expect(await chosenOf(page)).toContain('40.2475°N 124.3081°W');
    const [[x157, y157], [x318, y318]] = [await pointOf(page, 'P157'), await pointOf(page, 'P318')];
    expect([x157 < x318, y157 < y318]).toEqual([true, true]);

    const velocities = await savedRows(page);
    expect(velocities.map(({ station }) => station)).toEqual(ids);
    const [east, north] = await tipOf(page, 'P157');
    expect(east / north).toBeCloseTo(velocities[0].east_mm_per_year / velocities[0].north_mm_per_year, 1);
    await select(page, 'Relative to', 'P318');
    await page.getByText('Velocity relative to P318 (mm/yr').waitFor();
    const [relative] = await savedRows(page);
    expect(relative.north_mm_per_year).toBeCloseTo(
      velocities[0].north_mm_per_year - velocities[3].north_mm_per_year,
      2,
    );

    await select(page, 'Relative to', 'the frame');
    await select(page, 'Show', 'displacement');
    await page.getByText('Displacement at 2024-12-05 12:00 UTC (mm').waitFor();
    // The offsets listed with the sample data.
    const [p157, , p314] = await savedRows(page);
    expectWithin([p157.north_mm, p157.east_mm, p314.north_mm, p314.east_mm], [30, -14, 7, -7], 4);
    await expectAccessible(page);

    await showPane(page, 'Availability');
    await page.getByRole('img', { name: /^Data availability of 4 stations from 2021-12/ }).waitFor();
    await expectAccessible(page);
    await showPane(page, 'Reference test');
    await page.getByRole('img', { name: /^Innovations and their quartile fences/ }).waitFor();
    expect(await page.getByText('No reference is named').isVisible()).toBe(true);
    await expectAccessible(page);

    await page.mouse.dblclick(...(await pointOf(page, 'P314')));
    await page.getByRole('heading', { name: 'P314', exact: true }).waitFor();
  });
});

test('the demo: status, steering by mouse and keys, the files, and a rejected event', async () => {
  const page = await openNetwork([]);
  const names = () => listOf(page).getByRole('button').allTextContents();
  await expect.poll(names).toEqual(['SIM1 jumped', 'SIM2 quiet', 'SIM3 jumped', 'SIM4 restless', 'SIM5 quiet']);
  await expect.poll(() => page.locator('.sparkline path').count()).toBe(5);

  const start = await pointOf(page, 'SIM4');
  await page.mouse.click(...start);
  expect(await chosenOf(page)).toMatch(/^SIM4 · restless, 1 event · 48.4400°N 17.3100°E 690 m/);
  expect(await page.getByRole('tooltip').innerText()).toMatch(/^SIM4\nrestless, 1 event\nnorth \S+ ± \S+ mm\/yr/);
  await page.mouse.down();
  await page.mouse.move(start[0] - 80, start[1] + 50, { steps: 2 });
  await page.mouse.up();
  const expectAt = (x, y) =>
    expect.poll(async () => Math.hypot(...(await pointOf(page, 'SIM4')).map((v, k) => v - [x, y][k]))).toBeLessThan(5);
  await expectAt(start[0] - 80, start[1] + 50);
  await page.mouse.wheel(0, -600);
  await mapOf(page).getByText('2 km').waitFor();
  await expectAt(start[0] - 80, start[1] + 50);
  await page.keyboard.press('ArrowLeft');
  await expectAt(start[0] - 20, start[1] + 50);
  await page.keyboard.press('Home');
  await expectAt(...start);

  // SIM3's antenna was raised by 38 mm.
  await select(page, 'Show', 'displacement');
  await page.getByRole('button', { name: 'Earlier date' }).click();
  await select(page, 'Arrows', 'vertical');
  await select(page, 'Relative to', 'the median');
  const caption = 'Displacement at 2024-03-24 10:30 UTC relative to the median, vertical (simulated)';
  await mapOf(page).getByText(caption).waitFor();
  const rows = await savedRows(page);
  expect(rows.map(({ fitted }) => fitted)).toEqual([false, false, true, false, false]);
  expectWithin([rows[2].up_mm], [38], 12);
  expect(await textsOfSvg(page, await exported(page, 'network map', 'SVG'))).toEqual(
    expect.arrayContaining([caption, 'SIM5', '48.3°N']),
  );
  const { bytes } = await exported(page, 'network map', 'PNG');
  expect([String(bytes.subarray(1, 4)), bytes.readUInt32BE(16)]).toEqual([
    'PNG',
    2 * (await mapOf(page).getByRole('img').boundingBox()).width,
  ]);
  expect(bytes.length).toBeGreaterThan(20_000);

  await showPane(page, 'Availability');
  const picture = page.getByRole('img', { name: /^Data availability/ });
  const whole = await picture.getAttribute('aria-label');
  await page.getByRole('application', { name: /^Time axis/ }).press('+');
  await expect.poll(() => picture.getAttribute('aria-label')).not.toBe(whole);
  expect(await textsOfSvg(page, await exported(page, 'data availability', 'SVG'))).toContain('Simulated data');

  await listOf(page).getByRole('searchbox').fill('jumped');
  expect(await names()).toEqual(['SIM1 jumped', 'SIM3 jumped']);
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowDown');
  await page.getByRole('button', { name: 'Go to station' }).click();
  await page.getByRole('heading', { name: 'SIM3', exact: true }).waitFor();
  await page.getByRole('tab', { name: 'Network' }).click();
  await mapOf(page).getByText(caption).waitFor();

  await (await reviewOf(page, 'SIM3 2024-03-24')).getByRole('button', { name: 'Reject' }).click();
  await page.getByRole('tab', { name: 'Network' }).click();
  await expect.poll(names).toEqual(['SIM1 jumped']);
  await mapOf(page)
    .getByText(/^Displacement at 2024-04-11 06:30/)
    .waitFor();
  await expectAccessible(page);
});

test('a move of the reference shows in the fences, and stations with no position are named', async () => {
  const network = hourlyNetwork(1, 400, undefined, { reference: [{ epoch: 300, sizeMm: [12, -9, 0] }] });
  const page = await openNetwork([fileOf(network, 'local'), '--reference', 'GOPE']);
  await page.getByText('There is no map: no position is given for S1, S2, S3, S4, S5, S6, S7.').waitFor();
  await page.getByText('The reference GOPE has 1 event, the last at 2020-01-14 00:00 UTC.').waitFor();
  await showPane(page, 'Reference test');
  const axis = page.getByRole('application', { name: /^Time axis/ });
  const { width } = await axis.boundingBox();
  // Epoch 303 of 400, in the north panel.
  await axis.hover({ position: { x: 76 + (305 / 403) * (width - 98), y: 60 } });
  const tip = await page.getByRole('tooltip').innerText();
  expect(tip).toMatch(/^2020-01-14 0\d:00 UTC, north\n.*\n.*zero outside/);
  expectWithin([Number(tip.match(/stations (\S+) mm/)[1])], [-12], 4);
  expect(await textsOfSvg(page, await exported(page, 'reference test', 'SVG'))).toContain('reference moved');
});

test('names stay text in tips and files, across the antimeridian and beside a station with no position', async () => {
  const names = ['<img src=x>', '=1+"2\'&', '{a|b}<i>'];
  const network = names.map((name, rank) => placed(whiteSeries(rank, 100), name, [179.5, -179.5, -179][rank], -17));
  const page = await openNetwork([fileOf(network, 'geocentric'), join(folderWith({ a: jumpCsv('LOCAL') }), 'a')]);
  await page.getByText('Not on the map: no position is given for LOCAL.').waitFor();
  await mapOf(page).getByText('180.0°', { exact: true }).waitFor();
  for (const name of names) {
    await page.mouse.move(...(await pointOf(page, name)));
    await expect.poll(async () => (await page.getByRole('tooltip').innerText()).split('\n')[0]).toBe(name);
  }
  expect(await textsOfSvg(page, await exported(page, 'network map', 'SVG'))).toEqual(expect.arrayContaining(names));
  await select(page, 'Relative to', names[1]);
  await page.getByText(`relative to ${names[1]} (mm/yr`).waitFor();
  const { data } = Papa.parse(String((await exported(page, 'stations', 'CSV')).bytes), {
    header: true,
    skipEmptyLines: true,
  });
  expect(data.map(({ station }) => station).sort()).toEqual([`'${names[1]}`, names[0], 'LOCAL', names[2]]);
  expect(data[0].relative_to).toBe(`station ${names[1]}`);
  await showPane(page, 'Availability');
  expect(await textsOfSvg(page, await exported(page, 'data availability', 'SVG'))).toEqual(
    expect.arrayContaining(['<img src…', names[1], names[2]]),
  );
  expect(await page.locator('img, i').count()).toBe(0);
});

test('one station has a map but no list, and is told what the reference test needs', async () => {
  const page = await openPage([fileOf([placed(whiteSeries(1, 100), 'POLE', 0, -90)], 'geocentric')]);
  await page.getByRole('heading', { name: 'POLE', exact: true }).waitFor();
  expect(await listOf(page).count()).toBe(0);
  const hasOutlines = () =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /countries/.test(name)));
  expect(await hasOutlines()).toBe(false);
  await page.getByRole('tab', { name: 'Network' }).click();
  await page.locator('[data-arrow="POLE"]').waitFor();
  await expect.poll(hasOutlines).toBe(true);
  await showPane(page, 'Reference test');
  await page.getByText('The test needs three stations besides the reference, and there is 1.').waitFor();
});

test('a thousand stations are searched, sorted and paged, with only the rows in view drawn', async () => {
  const network = Array.from({ length: 1000 }, (_, rank) =>
    placed(whiteSeries(rank, 20 + (rank === 777 ? 5 : 0)), `S${rank + 1000}`, rank % 40, 30 + rank / 40),
  );
  const page = await openNetwork([fileOf(network, 'geocentric'), '--method', 'paper']);
  const rows = page.getByRole('table', { name: 'Stations of the network' }).getByRole('rowheader');
  expect(Math.max(await listOf(page).getByRole('button').count(), await rows.count())).toBeLessThan(60);
  await listOf(page).getByRole('button', { name: /S1000/ }).press('End');
  await page.keyboard.press('ArrowUp');
  expect(await chosenOf(page)).toMatch(/^S1998/);
  await rows.getByText('S1998').waitFor();

  await page.getByRole('button', { name: 'Epochs' }).dblclick();
  await listOf(page).getByRole('searchbox').fill('s177');
  await listOf(page).getByText('10 of 1000 stations').waitFor();
  expect(await rows.first().innerText()).toBe('S1777');
  await listOf(page).getByRole('searchbox').fill('');
  await showPane(page, 'Availability');
  await page.getByText(/^Stations \d+–1000 of 1000/).waitFor();
  await page.getByRole('button', { name: 'Previous stations' }).click();
  await page.getByText(/^Stations \d+–9\d\d of 1000/).waitFor();
});
