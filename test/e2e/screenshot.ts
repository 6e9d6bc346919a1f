// Writes the README's picture of the window. Usage: npm run screenshot
import { launchChromium, settled, startServer } from '../support/browser';

const server = await startServer(['serve']);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.address);
  await settled(page);
  await page.locator('.chart canvas').waitFor();
  await page.screenshot({ path: 'docs/window.png' });
} finally {
  await browser.close();
  await server.stop();
}
