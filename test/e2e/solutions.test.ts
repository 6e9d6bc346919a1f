import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../shared/formats/limits';
import { clusteredSolutions } from '../support/clustered-solutions';
import { folderWith } from '../support/command';
import { button, says } from '../support/monitor-page';
import { needsSamples } from '../support/needs';
import { chromiumPages } from '../support/page';
import { OUTSIDE } from '../support/paths';
import { sinexText } from '../support/sinex-text';
import { drop, showing, summaryOf } from '../support/window';

const openPage = chromiumPages();
const table = (page) => page.getByRole('table', { name: 'Stations of the network' });

test('a browser takes a dropped or chosen folder whole, and its sending can be cancelled', async () => {
  // More than the hundred that a browser lists at once, and one name twice.
  const texts = [...clusteredSolutions({ seed: 1, hours: 112, stations: 2 })].map((solution) => sinexText(solution));
  const root = folderWith({
    ...Object.fromEntries(texts.map((text, hour) => [`results/${hour < 110 ? 'a' : 'b'}/${hour % 110}.SNX`, text])),
    'results/.hidden/0.SNX': 'not read',
    'results/b/cut.SNX': texts[0].slice(0, 900),
    'empty/.keep': '',
    'huge/0.SNX': '',
  });
  truncateSync(join(root, 'huge/0.SNX'), MAX_FILE_BYTES + 1);
  const page = await openPage([join(root, 'results/b/0.SNX')]);
  await says(table(page), /S000 one epoch 0 1 - - -/);
  await page.getByText('Each station has one epoch').waitFor();
  const title = page.locator('.opened-title');

  await page.route('**/files?*', () => undefined);
  await drop(page, [join(root, 'results')]);
  await page.getByText('Sending 113 files').waitFor();
  await button(page, 'Cancel').click();
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  expect([await title.innerText(), await page.getByRole('alert').count()]).toEqual(['0.SNX', 0]);
  await page.unrouteAll();

  await drop(page, [join(root, 'results')]);
  await says(table(page), /S000 quiet 0 112 .*S001 quiet 0 112 /);
  expect(await title.innerText()).toBe('results');
  expect(await page.getByRole('alert').innerText()).toMatch(
    /^Error: results\/b\/cut\.SNX, line \d+: [^\n]+\nCorrect in the import preview…$/,
  );

  await button(page, 'Project').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Open folder…' }).click(),
  ]);
  await chooser.setFiles(join(root, 'results/b'));
  await says(table(page), /S000 quiet 0 2 /);
  expect(await title.innerText()).toBe('b');

  await drop(page, [join(root, 'empty')]);
  await page.getByText('empty: the folder is empty').waitFor();
  await drop(page, [join(root, 'huge')]);
  await page.getByText('a browser can send 500 MB at a time').waitFor();
});

describe('with real solutions', () => {
  needsSamples();

  test('stations of one or two epochs claim no velocity that they cannot have', async () => {
    const page = await openPage([join(OUTSIDE, 'data/solutions/ntua-daily-52')]);
    await says(table(page), 'AKYR one epoch, silent 0 1 - - -');
    // DYNG is in the solutions of two days in a row, and in no other.
    await says(table(page), 'DYNG quiet, silent 0 2 - - -');
    await says(page.locator('.network'), 'At 22 stations the epochs are too few or too close');
    await showing(page, 'AKYR');
    expect(await summaryOf(page)).toMatch(/2008-04-09 12:00 UTC, IGb08\s+1 epoch.*too close to tell a velocity$/s);
    await page.getByRole('tab', { name: 'Models' }).click();
    await page.getByText('AKYR has 1 epoch, too few').waitFor();
  });
});
