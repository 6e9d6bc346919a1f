import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../shared/formats/write-csv';
import { DAY_MS, toIso } from '../../shared/geodesy/time';
import { clientOf } from '../support/browser';
import { folderWith, jumpCsv } from '../support/command';
import { HOSTILE } from '../support/events';
import { needsSamples } from '../support/needs';
import { hourlyNetwork } from '../support/network';
import { chromiumPages, downloaded, expectAccessible, exported } from '../support/page';
import { sample } from '../support/paths';
import { sha256Of } from '../support/project';
import { openReport } from '../support/report';

const openPage = chromiumPages();

const listOf = (page) => page.getByRole('grid', { name: 'Events of the network' });
const chosenText = (page) => listOf(page).getByRole('row', { selected: true }).innerText();
const column = (page, key) => listOf(page).locator(`td[data-column="${key}"]`).allInnerTexts();
const drawn = (page) => page.locator('.event-chart[aria-busy="false"] [role="img"]').getAttribute('aria-label');
const csvRows = async (page) =>
  Papa.parse(String((await exported(page, 'events', 'CSV')).bytes), { header: true, skipEmptyLines: true }).data;

async function openEvents(args) {
  const page = await openPage(args);
  await page.getByRole('button', { name: 'Report', exact: true }).waitFor();
  await page.getByRole('tab', { name: 'Events' }).click();
  await listOf(page).waitFor();
  return page;
}

async function askForReport(page, item) {
  await page.getByRole('button', { name: 'Report', exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function savedReport(page, item = 'Whole network') {
  const { name, bytes } = await downloaded(page, () => askForReport(page, item));
  return { name, report: await openReport(page.context().browser(), bytes) };
}

/** As the Station view does when a step is added or a range is left out. */
const edit = (page, entry) => clientOf(page.url()).put({ id: entry.type, ...entry });

async function writeNote(page, note) {
  await page.keyboard.press('n');
  await page.keyboard.insertText(note);
  await page.keyboard.press('Enter');
}

describe('with real data', () => {
  needsSamples();
  const files = ['P157', 'P163'].map((id) => sample(`gage-mendocino-2026/${id}.cwu.igs14.csv.gz`));

  test('the Mendocino earthquake is found in the list, settled, exported and reported', async () => {
    const page = await openEvents([...files, '--from', '2021-01-01']);
    const press = (key) => page.keyboard.press(key);
    const chosen = expect.poll(() => chosenText(page));

    await page.getByRole('button', { name: 'Horiz. (mm)' }).click();
    await chosen.toMatch(/^P157\s+2024-12-05 12:00\s+jump/);
    const sizes = (await column(page, 'horizontal')).map(Number);
    expect(sizes).toEqual([...sizes].sort((a, b) => b - a));
    // Medians of ten days on either side give 30 mm north and 14 mm west.
    expect(Math.abs(sizes[0] - Math.hypot(30, 14))).toBeLessThan(5);
    expect(await page.getByRole('table', { name: 'Evidence' }).innerText()).toMatch(/Neighbours\s+1 of 1 stepped too/);
    await expect.poll(() => drawn(page)).toMatch(/^P157 around 2024-12-05 12:00, from 2024-10-06/);
    await press('+');
    await expect.poll(() => drawn(page)).toMatch(/from 2024-11-15/);
    expect(String((await exported(page, 'P157 2024-12-05', 'SVG')).bytes)).toContain('North (mm)');

    await listOf(page).focus();
    await press('c');
    await writeNote(page, 'Mendocino, M 7.0');
    await chosen.toMatch(/confirmed\s+Mendocino, M 7.0/);
    await press('ArrowDown');
    await press('r');
    await press('k');
    await chosen.toMatch(/^P163\s+2024-12-0[56] 12:00\s+excursion\*.*rejected/s);
    await press('ControlOrMeta+z');
    await chosen.toMatch(/jump.*rejected/s);
    await press('ControlOrMeta+z');
    await chosen.toMatch(/jump.*open/s);
    await page.getByLabel('Kind', { exact: true }).selectOption('transient');
    await page.getByRole('button', { name: 'Reject' }).click();
    await chosen.toMatch(/transient\*.*rejected/s);
    await expectAccessible(page);

    const rows = await csvRows(page);
    expect(rows.map(({ station }) => station)).toEqual(await column(page, 'station'));
    expect(rows.slice(0, 2)).toMatchObject([
      {
        onset: '2024-12-05T12:00:00Z',
        status: 'confirmed',
        note: 'Mendocino, M 7.0',
        eastMm: expect.stringMatching(/^-1\d\./),
      },
      { kind: 'transient', detectedKind: 'jump', status: 'rejected' },
    ]);

    const { name, report } = await savedReport(page);
    expect(name).toBe('network-report.html');
    expect(await report.locator('article svg.chart').count()).toBe(rows.length);
    const card = report.locator('article', { hasText: 'Mendocino, M 7.0' });
    expect(await card.innerText()).toMatch(/P157 · 2024-12-05 12:00 UTC · jump.*Persistence.*Review\s+confirmed/s);
    const text = await report.locator('body').innerText();
    expect(text).toContain('transient (detected as jump)');
    expect(text).not.toContain('Simulated');
    for (const file of files) expect(text).toContain(sha256Of(readFileSync(file)));
    await report.emulateMedia({ media: 'print' });
    await report.setViewportSize({ width: 703, height: 1000 }); // A4 less the margins
    expect(await report.evaluate('document.documentElement.scrollWidth')).toBe(703);

    await page.getByLabel('Model', { exact: true }).selectOption('linear');
    await page.getByLabel('Filter by review').selectOption('confirmed');
    await page.locator('.events-view[aria-busy="false"]').waitFor();
    await expect.poll(() => column(page, 'note')).toEqual(['Mendocino, M 7.0']);
    await page.getByLabel('Filter by review').selectOption('all');
    await page.getByRole('searchbox', { name: 'Search events' }).fill('p163 2024-12');
    await press('Enter');
    await chosen.toMatch(/^P163.*rejected/s);
    expect(JSON.parse((await exported(page, 'events', 'JSON')).bytes)).toMatchObject([
      { station: 'P163', found: true },
    ]);

    await listOf(page).focus();
    await press('Enter');
    await page.getByRole('tab', { name: 'Station', selected: true }).waitFor();
    await page.getByRole('heading', { name: 'P163', exact: true }).waitFor();
    const epoch = page.getByRole('slider', { name: 'Epoch' });
    await expect.poll(() => epoch.getAttribute('aria-valuetext')).toMatch(/^2024-12-0[56]/);
    const single = await savedReport(page, 'Station P163');
    expect(single.name).toBe('P163-report.html');
    expect(await single.report.getByRole('heading', { level: 3 }).allInnerTexts()).toEqual(['P163']);
  });
});

test('a given step and a range left out are listed, and reported as edits of simulated data', async () => {
  const page = await openEvents(['--mode', 'live']);
  const [{ station, onset }] = (await csvRows(page)).filter(({ kind }) => kind === 'jump');
  const daysBefore = (days) => toIso(Date.parse(onset) - days * DAY_MS);
  await edit(page, { type: 'step', station, onset: daysBefore(6) });
  await edit(page, { type: 'exclusion', station, from: daysBefore(1.5), to: daysBefore(1) });
  const edits = page.getByRole('list', { name: 'Your edits' }).getByRole('listitem');
  await expect.poll(() => edits.count()).toBe(2);
  await page.locator('.events-view[aria-busy="false"]').waitFor();
  await listOf(page).getByRole('row', { name: '(given)' }).click();
  await expect.poll(() => page.getByRole('table', { name: 'Evidence' }).innerText()).toContain('Given step');
  expect((await csvRows(page)).filter(({ given }) => given === 'true')).toMatchObject([{ station, alarmAt: '' }]);

  const { report } = await savedReport(page);
  const text = await report.locator('body').innerText();
  expect(text).toMatch(
    /Simulated data.*1 of them given.*\(given\).*Edits.*Step at .*left out.*Left out\s+\d+ epochs.*No file was read/s,
  );
  expect(
    await report
      .locator('.station', { has: report.locator('.chart .left-out') })
      .locator('h3')
      .innerText(),
  ).toBe(station);

  await edits.first().getByRole('button', { name: 'Remove' }).click();
  await listOf(page).getByRole('row', { name: '(given)' }).waitFor({ state: 'detached' });
});

test('HTML, quotes and a leading = stay text in the list, its tooltips, the exports and the report', async () => {
  const folder = folderWith({ 'a.csv': jumpCsv(HOSTILE), 'b.csv': jumpCsv('B') });
  const page = await openEvents([join(folder, 'a.csv'), join(folder, 'b.csv'), '--method', 'paper']);
  const note = `${HOSTILE}\n<script>alert(2)</script>, "next"`;
  await page.getByRole('searchbox', { name: 'Search events' }).fill('<img 2020-07-19');
  await page.keyboard.press('Enter');
  await writeNote(page, note);
  const tooltips = () =>
    listOf(page)
      .locator('[title]')
      .evaluateAll((all) => all.map(({ title }) => title));
  await expect.poll(tooltips).toEqual([HOSTILE, note]);
  expect(await drawn(page)).toContain(HOSTILE);
  const picture = String((await exported(page, `${HOSTILE} 2020-07-19`, 'SVG')).bytes);
  const textOf = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement.textContent;
  expect(await page.locator('main [onerror]').count()).toBe(0);
  expect(await csvRows(page)).toMatchObject([{ station: `'${HOSTILE}`, note: `'${note}` }]);
  expect(JSON.parse((await exported(page, 'events', 'JSON')).bytes)).toMatchObject([{ station: HOSTILE, note }]);

  const { report } = await savedReport(page);
  expect(await report.evaluate(textOf, picture)).toContain(`${HOSTILE} around`);
  expect(await report.locator('.note').allTextContents()).toEqual([note, note]);
  expect(await report.getByRole('heading', { level: 3 }).allTextContents()).toContain(HOSTILE);
  expect(await report.getByRole('img', { name: `${HOSTILE} around 2020-07-19` }).count()).toBe(1);
  expect(await report.locator('#summary svg text').allTextContents()).toContain(`${HOSTILE.slice(0, 9)}…`);

  // With its tests off the method finds nothing, so the review loses its event.
  const lost = page.getByRole('list', { name: 'Reviews whose event is no longer found' });
  await page.getByLabel('Alpha').fill('0');
  await page.keyboard.press('Enter');
  await expect.poll(() => lost.textContent()).toContain(note);
  await expectAccessible(page);
  expect(await csvRows(page)).toMatchObject([{ station: `'${HOSTILE}`, found: 'false' }]);
  const after = (await savedReport(page)).report;
  expect(await after.getByRole('table', { name: 'Reviews without an event' }).textContent()).toContain(note);
  await lost.getByRole('button', { name: 'Remove' }).click();
  await lost.waitFor({ state: 'detached' });
});

test('thousands of events are listed a screenful at a time, and their report can be cancelled', async () => {
  const csv = [...csvLines(hourlyNetwork(1, 3000, undefined, { stations: 40 }), 'local')].join('');
  const page = await openEvents([join(folderWith({ 'net.csv': csv }), 'net.csv'), '--method=paper', '--alpha=0.1']);
  const rows = await csvRows(page);
  expect(rows.length).toBeGreaterThan(2000);
  await listOf(page).focus();
  await page.keyboard.press('End');
  await expect.poll(() => chosenText(page)).toContain(rows.at(-1).onset.slice(0, 16).replace('T', ' '));
  expect(await listOf(page).getByRole('row').count()).toBeLessThan(60);
  await drawn(page);

  const saved = [];
  page.on('download', (download) => saved.push(download.suggestedFilename()));
  // From inside the page, so that the click comes at once however busy the machine is.
  const cancelOnSight = () => {
    const job = document.querySelector('[aria-label="Drawing the report"]')?.closest('.job');
    job?.querySelector('button').click();
    return Boolean(job);
  };
  await Promise.all([page.waitForFunction(cancelOnSight), askForReport(page, 'Whole network')]);
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  const { name } = await downloaded(page, () => askForReport(page, /^Station/));
  expect(saved).toEqual([name]);
  expect(await page.getByRole('alert').count()).toBe(0);
});
