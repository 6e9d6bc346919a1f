// The window in real Chromium, for tests.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM, launchChromium, startServer } from './browser';
import { needs } from './needs';

/**
 * Call at the top of a test file. Returns what opens a page on `posun serve ARGS`, with a server of its own.
 * Any error in its console, a breach of the content policy included, fails the test unless it matches `expected`.
 */
export function chromiumPages() {
  needs(CHROMIUM, 'Chromium on the PATH, or named by CHROMIUM');
  let browser = null;
  beforeAll(async () => {
    if (CHROMIUM) browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async (args = [], { expected = /$^/, cwd = undefined, env = {} } = {}) => {
    const server = await startServer(['serve', ...args], env, cwd);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, timezoneId: 'America/St_Johns' });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      await server.stop();
      expect(errors.filter((error) => !expected.test(error))).toEqual([]);
    });
    await page.goto(server.address);
    return page;
  };
}

/** axe finds nothing serious in what the page shows, in either theme. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const findings = async () => {
    const { violations } = await page.evaluate('axe.run()');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  };
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme="${colorScheme}"]`).waitFor();
    await expect.poll(findings).toEqual([]);
  }
}

/** The file that an action saves. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Exports a chart or a table by its menu. `way` is PNG, SVG, CSV or JSON. */
export async function exported(page, name, way) {
  await page.getByRole('button', { name: `Export ${name}`, exact: true }).click();
  return downloaded(page, () => page.getByRole('menuitem', { name: way }).click());
}
