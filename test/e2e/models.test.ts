import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csvLines } from '../../shared/formats/write-csv';
import { folderWith, posun } from '../support/command';
import { stationWith } from '../support/motions';
import { needsSamples } from '../support/needs';
import { expectWithin } from '../support/numbers';
import { chromiumPages, downloaded, expectAccessible, exported } from '../support/page';
import { P157 } from '../support/window';

const openPage = chromiumPages();
needsSamples();

/** Six years, with the Mendocino earthquake of 2024-12-05. */
const INPUT = [P157, '--from', '2020-01-01'];
const NAME = '=<b>"afterslip"</b>';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const tab = (page, name) => page.getByRole('tab', { name, exact: true });
const modelChoice = (page) => page.getByRole('combobox', { name: 'Model', exact: true });
const ranking = (page) => page.getByRole('table', { name: 'Ranking of models' });

async function openModels(args) {
  const page = await openPage(args);
  await modelChoice(page).waitFor();
  await tab(page, 'Models').click();
  return page;
}

async function expectRanked(page, names) {
  const shown = async () => (await ranking(page).getByRole('rowheader').allInnerTexts()).sort();
  await expect.poll(shown, { timeout: 60_000 }).toEqual([...names, 'MIDAS'].sort());
  await page.locator('.comparison[aria-busy="false"]').waitFor();
}

test('the ranking is that of posun compare, and each picture draws and exports', async () => {
  const page = await openModels(INPUT);
  await expectRanked(page, ['linear', 'quadratic', 'seasonal']);
  const [{ models, midas }] = JSON.parse(posun(['compare', '--json', ...INPUT]).stdout).stations;
  const rows = JSON.parse((await exported(page, 'P157 ranking', 'JSON')).bytes);
  expect(rows.map(({ model, bic, northVelocityMmPerYear }) => [model, bic, northVelocityMmPerYear])).toEqual([
    ...models.map(({ name, bic, velocity }) => [name, bic, velocity.north]),
    ['MIDAS', null, midas.velocity.north],
  ]);
  expect(await ranking(page).getByRole('row').nth(1).innerText()).toContain(models[0].bic.toFixed(1));
  // Two ways to the velocity that share nothing.
  expectWithin(midas.velocity.east, models[0].velocity.east, 1.5);
  await expectAccessible(page);

  for (const [picture, axis] of [
    ['Spectrum', 'Cycles a year'],
    ['Innovations', 'North (σ)'],
    ['Tracks', 'Up (mm)'],
  ]) {
    await tab(page, picture).click();
    const svg = String((await exported(page, `P157 ${picture.toLowerCase()}`, 'SVG')).bytes);
    for (const text of [axis, 'quadratic']) expect(svg).toContain(`>${text}<`);
    // A long curve in the third model's colour, for each component.
    expect(svg.match(/<path d="[^"]{500,}"[^>]*stroke="#007a5a"/g)).toHaveLength(3);
  }
  expect(String((await exported(page, 'P157 tracks', 'PNG')).bytes.subarray(1, 4))).toBe('PNG');
  const drawn = () => page.locator('.picture canvas').evaluate((canvas) => canvas.toDataURL());
  const before = await drawn();
  await page.getByLabel('Remove trend and steps').uncheck();
  await expect.poll(async () => (await drawn()) === before).toBe(false);
  await page.getByRole('slider', { name: 'Shown from' }).press('PageUp');
  await page.getByRole('img', { name: /tracks .* from 2020-(0[2-9]|1)/ }).waitFor();

  await tab(page, 'Noise').click();
  expect(await page.getByRole('table', { name: 'Noise of each model' }).innerText()).toContain(
    models[0].noise.flicker.up.toFixed(1),
  );
  await tab(page, 'Detections').click();
  const earthquake = page
    .getByRole('table', { name: 'Events of each model' })
    .getByRole('row', { name: /^2024-12-05/ });
  expect((await earthquake.innerText()).match(/jump (2[6-9]|3[0-4])\.\d \/ -1\d\.\d/g)).toHaveLength(3);
  await expectAccessible(page);
  await earthquake.getByRole('button').click();
  await page.getByRole('tab', { name: 'Station', selected: true }).waitFor();
});

test('a model is built, compared, used, saved as a file, deleted, brought back and loaded', async () => {
  const page = await openModels([P157, '--from', '2023-06-01']);
  for (const name of ['quadratic', 'seasonal']) await page.getByRole('checkbox', { name, exact: true }).uncheck();
  await expectRanked(page, ['linear']);
  await button(page, 'Copy linear').click();
  const builder = page.getByRole('dialog');
  const add = async (kind) => {
    await button(builder, 'Add term').click();
    await page.getByRole('menuitem', { name: new RegExp(`^${kind}`) }).click();
  };
  await builder.getByLabel('Name').fill('Linear');
  await builder.getByText('another model has this name').waitFor();
  await builder.getByLabel('Name').fill(NAME);
  await add('kinematic');
  await builder.getByText('two forms of one motion').waitFor();
  await button(builder, 'Remove term 3').click();
  await add('logarithmic');
  await builder.getByLabel('Onset (UTC)').fill('2024-13-05');
  await builder.getByText('write it like').waitFor();
  expect(await button(builder, 'Save').isDisabled()).toBe(true);
  await expectAccessible(page);
  await builder.getByLabel('Onset (UTC)').fill('2024-12-05 18:44');
  await builder.getByLabel('Time constant (days)').fill('20');
  await builder.getByLabel('Process noise (mm²/day)').fill('0,001');
  const file = await downloaded(page, () => button(builder, 'Save as file…').click());
  await builder.getByLabel('Name').press('Enter');
  await expectRanked(page, ['linear', NAME]);
  expect(String((await exported(page, 'P157 ranking', 'CSV')).bytes)).toContain(`"'=<b>""afterslip""</b>"`);
  expect(String((await exported(page, 'P157 tracks', 'SVG')).bytes)).toContain('=&lt;b&gt;');

  const folder = folderWith({ 'afterslip.yaml': file.bytes, 'bad.yaml': 'terms:\n  - kind: wobble\n' });
  const run = posun(['detect', '--json', P157, '--from', '2023-06-01', '--model', 'afterslip.yaml'], folder);
  const rows = JSON.parse((await exported(page, 'P157 ranking', 'JSON')).bytes);
  expect(rows.find(({ model }) => model === NAME).eastVelocityMmPerYear).toBe(
    JSON.parse(run.stdout).stations[0].velocity.east,
  );

  await button(page, `Use ${NAME} for detection`).click();
  await expect.poll(() => modelChoice(page).inputValue()).toBe(NAME);
  await button(page, `Edit ${NAME}`).click();
  await builder.getByLabel('Time constant (days)').fill('50');
  await button(builder, 'Save').click();
  await builder.waitFor({ state: 'detached' });
  expect(await modelChoice(page).inputValue()).toBe(NAME);
  await modelChoice(page).selectOption('kinematic');
  await expect.poll(() => modelChoice(page).inputValue()).toBe('kinematic');

  await button(page, `Edit ${NAME}`).click();
  await button(builder, 'Delete').click();
  await expectRanked(page, ['linear']);
  await page.keyboard.press('Control+z');
  await expectRanked(page, ['linear', NAME]);

  await button(page, 'New model…').click();
  const load = async (name) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(builder, 'Load from file…').click()]);
    await chooser.setFiles(join(folder, name));
  };
  await load('bad.yaml');
  await builder.getByText('bad.yaml, line 2: terms.0.kind').waitFor();
  await load('afterslip.yaml');
  expect(await builder.getByLabel('Onset (UTC)').inputValue()).toBe('2024-12-05 18:44');
  await button(builder, 'Save').click();
  await expectRanked(page, ['linear', NAME, 'afterslip']);
});

test('a long comparison shows its progress and can be cancelled', async () => {
  const series = stationWith('linear', 1, { epochs: 60_000, intervalDays: 1 / 24, flicker: 0.5 });
  const folder = folderWith({ 'long.csv': [...csvLines([series], 'local')].join('') });
  // With the paper's method the Station view's own work is soon done.
  const page = await openModels([join(folder, 'long.csv'), '--method', 'paper', '--alpha', '0']);
  await page.getByRole('progressbar', { name: 'Comparing models at TEST' }).waitFor();
  await button(page, 'Cancel').click();
  await page.getByText('Comparing models at TEST was cancelled.').waitFor();
  await button(page, 'Run again').click();
  await page.getByRole('progressbar', { name: 'Comparing models at TEST' }).waitFor();
});
