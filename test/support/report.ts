import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { expect, onTestFinished } from 'vitest';
import { folderWith } from './command';

/** Opens a saved report from the disk. It must ask for nothing, hold nothing that runs, and satisfy axe. */
export async function openReport(browser, bytes) {
  const address = pathToFileURL(join(folderWith({ 'report.html': bytes }), 'report.html')).href;
  // Without its policy, which would hide a lapse in the page itself.
  const page = await browser.newPage({ bypassCSP: true });
  onTestFinished(() => page.close());
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.goto(address);
  expect(asked).toEqual([address]);
  expect(await page.locator('script, img, iframe, link, [onerror], [src]').count()).toBe(0);
  const isDangling = (link) => !document.querySelector(link.getAttribute('href'));
  expect(await page.evaluate(`[...document.links].filter(${isDangling}).length`)).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  return page;
}
