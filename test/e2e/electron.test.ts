import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, jumpCsv } from '../support/command';
import { canShowWindows, findElectron, startDisplay } from '../support/electron';
import { needs, needsSamples } from '../support/needs';
import { ROOT } from '../support/paths';
import { drop, eventCells, openRealFileSeeJumpChangeModel, showing } from '../support/window';

const executablePath = findElectron();
needs(executablePath, "Electron's binary");
needs(canShowWindows(), 'Xvfb');

let display = null;
beforeAll(async () => {
  if (executablePath && canShowWindows()) display = await startDisplay();
});
afterAll(() => display?.stop());

async function launch(inputs = [], profile = folderWith()) {
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [ROOT, ...inputs, `--user-data-dir=${profile}`, '--disable-gpu', ...asRoot];
  const app = await _electron.launch({
    executablePath,
    args,
    env: { ...process.env, ...display.env },
    colorScheme: 'light',
  });
  onTestFinished(() => app.close());
  return { app, page: await app.firstWindow() };
}

describe('with real data', () => {
  needsSamples();
  test('from the demo: open a file, see its jump, change the model', async () => {
    const { page } = await launch();
    await showing(page, 'SIM1');
    expect(await page.getByText('Simulated data').isVisible()).toBe(true);
    await openRealFileSeeJumpChangeModel(page);
  });
});

test('files open by argument, menu and drop, and the recent list outlives the program', async () => {
  const folder = folderWith({ 'a.csv': jumpCsv('AAAA'), 'b.csv': jumpCsv('BBBB'), 'c.csv': jumpCsv('CCCC') });
  const profile = folderWith();
  const first = await launch([join(folder, 'a.csv')], profile);
  await showing(first.page, 'AAAA');
  // Playwright cannot reach into a native dialog, so its answer is given.
  await first.app.evaluate(
    ({ dialog, Menu }, path) => {
      dialog.showOpenDialog = async () => ({ filePaths: [path] });
      Menu.getApplicationMenu().getMenuItemById('open').click();
    },
    join(folder, 'b.csv'),
  );
  await showing(first.page, 'BBBB');
  await drop(first.page, [join(folder, 'c.csv')]);
  await showing(first.page, 'CCCC');
  await first.app.close();

  const { page } = await launch([], profile);
  await showing(page, 'SIM1');
  await page.getByRole('button', { name: 'Recent' }).click();
  await expect
    .poll(() => page.getByRole('menuitem').allInnerTexts())
    .toEqual(['c.csv', 'b.csv', 'a.csv', 'Simulated demo network']);
  await page.getByRole('menuitem', { name: 'c.csv' }).click();
  await showing(page, 'CCCC');
  expect((await eventCells(page, '2020-07-19'))[1]).toBe('jump');
});

test('the page has no Node, names no path, opens no window and goes nowhere, even with damaged preferences', async () => {
  const folder = folderWith({ 'a.csv': jumpCsv('AAAA'), 'other.html': '<p>other</p>' });
  writeFileSync(join(folder, 'preferences.json'), '{ "recent": 5, "window": ');
  const { app, page } = await launch([], folder);
  await showing(page, 'SIM1');
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);
  expect(await page.evaluate(() => window.posun.send('station.analyse', { station: 5 }))).toHaveProperty('error');
  const named = page.evaluate((path) => window.posun.sendFiles([{ name: path, path }], 'open'), join(folder, 'a.csv'));
  await expect(named).rejects.toThrow();

  await page.evaluate(() => location.assign('posun://window/elsewhere'));
  const reply = await page.evaluate(() => window.posun.send('workspace.get', {}));
  expect([page.url(), reply.value.isSimulated]).toEqual(['posun://window/', true]);
});
