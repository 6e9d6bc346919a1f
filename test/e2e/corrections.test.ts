// Corrections of a simulated station, by the commands and in the window.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { settled } from '../support/browser';
import { folderWith, jumpCsv, posun } from '../support/command';
import { expectWithin, neu } from '../support/numbers';
import { chromiumPages, expectAccessible } from '../support/page';
import { dayIso } from '../support/series';

const table = (station, days, rowOf) =>
  ['station,epoch,north,east,up', ...days.map((day) => `${station},${dayIso(day)},${rowOf(day)}`), ''].join('\n');
const folder = () =>
  folderWith({
    'jump.csv': jumpCsv('SITE'),
    'still.csv': table('SITE', [0, 365.25, 730.5], () => '0,0,0'),
    'load.csv': table('LOAD', [0, 100, 200, 300, 400], (day) => `0,0,${day / 100}`),
  });

describe('the commands', () => {
  test('convert subtracts a model and a plate, and counts the epochs that it leaves out', () => {
    const flags = ['--plate', 'eurasia', '--position', '52,13', '--subtract', 'load.csv'];
    const { status, stdout, stderr } = posun(['convert', 'still.csv', ...flags], folder());
    const rows = stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').slice(2, 5).map(Number));
    // A year of the plate as PROJ gives it, and 3.6525 mm of the model.
    expectWithin(rows, [0, 0, 0, -15.124, -19.463, -3.6525], 0.01);
    expect(stderr).toContain('SITE: 1 epoch left out');
    expect(status).toBe(0);
  });

  test('detect finds the jump once in weekly means, less a pole', () => {
    const flags = ['--average', 'weekly', '--euler-pole', '-90,0,1', '--position', '0,-30,10', '--json'];
    const { stations, events } = JSON.parse(posun(['detect', 'jump.csv', ...flags], folder()).stdout);
    // By hand: a degree in a million years about the south pole is 111.3 mm/yr to the west.
    expect(stations[0].epochs).toBe(44);
    expectWithin(neu(stations[0].velocity).slice(0, 2), [0, 111.3], 2);
    expect(events).toMatchObject([{ kind: 'jump', onset: '2020-07-22T12:00:00Z' }]);
    expectWithin(neu(events[0].size), [20, -10, 0], 2);
  });

  test.each([
    [['--plate', 'Atlantis'], 2, /The plates are AMUR/],
    [['--euler-pole', '-99,55,0.26'], 2, /latitude must lie between/],
    [['--euler-pole', '55,-99'], 2, /degrees per million years/],
    [['--plate', 'EURA', '--euler-pole', '55,-99,0.26'], 2, /cannot be used with/],
    [['--plate', 'EURA'], 0, /SITE: plate motion is not removed.*--position/],
  ])('%j ends with status %d', (flags, status, message) => {
    expect(posun(['convert', 'still.csv', ...flags], folder())).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('the window', () => {
  const open = chromiumPages();

  test('sets corrections, says which are in force, and goes back to none', async () => {
    const cwd = folder();
    const page = await open(['jump.csv', '--plate', 'EURA'], { cwd });
    const badge = page.getByRole('button', { name: /^Corrections:/ });
    const dialog = page.getByRole('dialog', { name: 'Corrections' });
    await badge.click();
    await dialog.getByText('SITE: plate motion is not removed').waitFor();
    await dialog.getByLabel('Latitude').fill('52,0');
    await dialog.getByLabel('Longitude').fill('13');
    await dialog.getByText('At SITE the plate moves 15.1 mm/yr north and 19.5 mm/yr east.').waitFor();
    await dialog.getByLabel('Remove plate motion').selectOption('vector');
    expect(await dialog.getByLabel('ωY').inputValue()).toBe('-0.519');
    await dialog.getByLabel('Average').selectOption('weekly');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), dialog.getByText('Add files…').click()]);
    await chooser.setFiles(join(cwd, 'load.csv'));
    await dialog.getByText('load.csv (LOAD)').waitFor();
    await expectAccessible(page);
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await page
      .getByText(/\b44 epochs/)
      .first()
      .waitFor();
    await settled(page);
    expect(await badge.getAttribute('title')).toMatch(
      /^Corrections: load.csv subtracted, rotation of 0.2551°\/Myr .* weekly means$/,
    );

    await badge.click();
    await dialog.getByRole('button', { name: 'Remove all corrections' }).click();
    await page
      .getByText(/\b300 epochs/)
      .first()
      .waitFor();
    expect(await badge.count()).toBe(0);
  });
});
