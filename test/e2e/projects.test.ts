import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { localCsv } from '../electron/project/version-1';
import { folderWith, jumpCsv } from '../support/command';
import { needsSamples } from '../support/needs';
import { chromiumPages, expectAccessible } from '../support/page';
import { serving, sql, storedProject } from '../support/project';
import { drop, openByDialog, P157, reviewOf, showing } from '../support/window';

const openPage = chromiumPages();

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const titled = (page, title) => expect.poll(() => page.title()).toBe(`${title} – Posun`);

async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
}

describe('with real data', () => {
  needsSamples();
  test('a review is saved as a project, is not dropped unasked, and is there when the project is opened', async () => {
    const cwd = folderWith({ 'b.csv': jumpCsv('BBBB'), 'taken/notes.txt': '' });
    const page = await openPage([P157, '--from', '2023-01-01'], { cwd, expected: /400/ });
    const review = await reviewOf(page, 'P157 2024-12-05');
    await button(review, 'Confirm').click();
    await button(page, 'Not saved').waitFor();

    const question = page.getByRole('dialog', { name: 'Save your work first?' });
    await drop(page, [join(cwd, 'b.csv')]);
    expect(await question.innerText()).toContain('Not saved in any project: 1 review.');
    await expectAccessible(page);
    // The view behind a dialog does not hear its keys.
    await page.keyboard.press('r');
    await page.keyboard.press('Escape');
    await question.waitFor({ state: 'detached' });
    expect(await button(review, 'Confirm').getAttribute('aria-pressed')).toBe('true');

    // This note is still being typed when the files come.
    await review.getByLabel('Note').fill('M7.0 off Cape Mendocino');
    await drop(page, [join(cwd, 'b.csv')]);
    await button(question, 'Save as project…').click();
    const saving = page.getByRole('dialog', { name: 'Save as project' });
    expect(await saving.getByLabel('Name').inputValue()).toBe('P157-project');
    for (const [name, fault] of [
      ['../outside', 'Use up to 80 letters'],
      ['taken', 'this folder holds other files'],
    ]) {
      await saving.getByLabel('Name').fill(name);
      await page.keyboard.press('Enter');
      await saving.getByText(fault).waitFor();
    }
    await expectAccessible(page);
    await saving.getByLabel('Name').fill('Mendocino');
    await page.keyboard.press('Enter');
    await showing(page, 'BBBB');

    await choose(page, 'Project', 'Open project…');
    await button(page.getByRole('dialog'), 'Mendocino').waitFor();
    await expectAccessible(page);
    await button(page.getByRole('dialog'), 'Mendocino').click();
    await titled(page, 'Mendocino');
    await reviewOf(page, 'P157 2024-12-05');
    expect(await review.getByLabel('Note').inputValue()).toBe('M7.0 off Cape Mendocino');
    expect(await button(review, 'Confirm').getAttribute('aria-pressed')).toBe('true');
    expect(await page.getByText('Saved', { exact: true }).isVisible()).toBe(true);
  });
});

test('files are added to a project by menu and by dropping, and each change is stored, undone and redone', async () => {
  const folder = storedProject();
  const files = folderWith({ 'more.csv': localCsv(1100, 100), 'c.csv': jumpCsv('CCCC'), 'bad.csv': 'x' });
  const page = await openPage([folder]);
  const review = await reviewOf(page, 'SIMA 2021-08-23');
  const stored = () => sql(folder, "SELECT json ->> 'status' FROM entries WHERE id LIKE 'review%'").flat();
  await button(review, 'Reject').click();
  await expect.poll(stored).toEqual(['rejected']);

  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Project', 'Add files to project…');
  await (await chooser).setFiles([join(files, 'more.csv'), join(files, 'bad.csv')]);
  expect(await page.getByRole('alert').innerText()).toContain('bad.csv');
  await drop(page, [join(files, 'c.csv')], 1000);
  await page.getByRole('grid').getByText('CCCC').waitFor();
  expect(sql(folder, 'SELECT station, epochs FROM series').join(' ')).toBe('SIMA,1200 SIMB,30 CCCC,300');

  await reviewOf(page, 'SIMA 2021-08-23');
  for (const [retrace, status] of [
    [() => page.keyboard.press('Control+z'), 'confirmed'],
    [() => page.keyboard.press('Control+Shift+Z'), 'rejected'],
    [() => button(page, 'Undo').click(), 'confirmed'],
    [() => button(page, 'Redo').click(), 'rejected'],
  ]) {
    await retrace();
    await expect.poll(stored).toEqual([status]);
  }

  // In a field the keys are the field's.
  const note = review.getByLabel('Note');
  await note.pressSequentially('2?');
  expect(await note.inputValue()).toContain('2?');
  await note.press('Control+z');
  expect(await note.inputValue()).not.toContain('2?');
  await button(review, 'Reject').click();
  await expect.poll(stored).toEqual(['open']);
});

test('keys switch views and list themselves; the theme is remembered; the header fits; work can be discarded', async () => {
  const name = `${'a-very-long-name-'.repeat(8)}.csv`;
  const cwd = folderWith({ [name]: jumpCsv('AAAA'), 'set/b.csv': jumpCsv('BBBB'), 'set/.hidden': 'x' });
  const page = await openPage([name], { cwd });
  await showing(page, 'AAAA');
  for (const [rank, view] of ['Network', 'Station', 'Models', 'Events', 'Monitor'].entries()) {
    await page.keyboard.press(String(rank + 1));
    await page.getByRole('tab', { name: view, selected: true }).waitFor();
  }
  await button(await reviewOf(page, 'AAAA 2020-07-19'), 'Confirm').click();
  await button(page, 'Not saved').waitFor();
  expect(await page.locator('header.header').evaluate((header) => header.scrollWidth)).toBe(1280);

  await page.keyboard.press('Shift+?');
  const list = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  expect(await list.getByRole('row', { name: 'Play or pause' }).innerText()).toContain('Space');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  const [warning] = await Promise.all([
    page.waitForEvent('dialog'),
    page.evaluate('setTimeout(() => location.reload())'),
  ]);
  expect(warning.type()).toBe('beforeunload');
  await warning.dismiss();
  await openByDialog(page, join(cwd, 'set/b.csv'));
  await button(page, 'Discard').click();
  await titled(page, 'b.csv');
  expect(existsSync(join(cwd, 'AAAA-project'))).toBe(false);

  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Project', 'Open folder…');
  const sent = page.waitForResponse(/\/files\?/);
  await (await chooser).setFiles(join(cwd, 'set'));
  await sent;
  await showing(page, 'BBBB');
  expect(await page.getByRole('alert').count()).toBe(0);

  const scheme = () => page.locator('html').getAttribute('data-mantine-color-scheme');
  await choose(page, 'Theme', 'Dark');
  await expect.poll(scheme).toBe('dark');
  await page.goto((await serving([name], cwd)).address);
  await titled(page, name);
  expect(await scheme()).toBe('dark');
  await choose(page, 'Theme', 'System');
  await expect.poll(scheme).toBe('light');
  await page.goto('about:blank');
});
