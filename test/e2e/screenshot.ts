// Pictures of the window.
//   npm run screenshot                       the manual's, of the simulated demo
//   npm run screenshot -- FOLDER [ARGS…]     each view of `posun serve ARGS`, in both themes and two sizes
import { join } from 'node:path';
import { launchChromium, startServer } from '../support/browser';

const [folder, ...args] = process.argv.slice(2);
const SMALL = { width: 1280, height: 720 };
const LARGE = { width: 1920, height: 1080 };
/** Charts are drawn a frame or two after their numbers arrive. */
const DRAWING_MS = 1500;

const VIEWS = {
  async Network(page) {
    await page.locator('.network[data-state="done"]').waitFor();
    await page.getByRole('combobox', { name: 'Show', exact: true }).selectOption({ label: 'displacement' });
  },
  async Station(page) {
    await page.locator('.analysis[aria-busy="false"] .drawing[data-state="done"]').waitFor();
    await page.getByRole('slider', { name: 'Epoch' }).press('[');
  },
  Models: (page) => page.locator('.comparison[aria-busy="false"]').waitFor(),
  Events: (page) => page.locator('.event-chart[aria-busy="false"]').waitFor(),
};

const server = await startServer(['serve', ...args]);
const browser = await launchChromium();

async function photograph(viewport, colorScheme, pathOf) {
  const page = await browser.newPage({ viewport, colorScheme });
  page.setDefaultTimeout(300_000);
  await page.goto(server.address);
  for (const [name, prepare] of Object.entries(VIEWS)) {
    await page.getByRole('tab', { name, exact: true }).click();
    await prepare(page);
    await page.waitForTimeout(DRAWING_MS);
    await page.screenshot({ path: pathOf(name.toLowerCase()) });
  }
  await page.close();
}

try {
  if (!folder) await photograph({ width: 1440, height: 860 }, 'light', (view) => `docs/pictures/${view}.png`);
  for (const size of folder ? [SMALL, LARGE] : []) {
    for (const theme of ['light', 'dark'])
      await photograph(size, theme, (view) => join(folder, `${view}-${size.width}-${theme}.png`));
  }
} finally {
  await browser.close();
  await server.stop();
}
