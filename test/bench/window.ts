// Seeking and playback in real Chromium on ten hourly years, and memory on a million epochs. Linux only.
//   npm run bench:window [-- replay|memory]
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvLines } from '../../shared/formats/write-csv';
import { Random } from '../../shared/simulation/random';
import { quantile } from '../../shared/statistics/robust';
import { launchChromium, startServer } from '../support/browser';
import { longSeries } from '../support/long-series';
import { hourlySeries } from '../support/series';
import { printTable } from './detection/table';

const RUNS = { 'robust, archive': [], 'robust, live': ['--mode=live'], paper: ['--method=paper'] };
const SEEKS = 100;
const PLAYED_MS = 5000;

const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));

/** Opens a series under each method, and makes a row of what `measure` returns. */
async function rowsFor(series, measure) {
  const file = join(folder, 'series.csv');
  await pipeline(csvLines([series], 'local'), createWriteStream(file));
  const rows = [];
  for (const [name, flags] of Object.entries(RUNS)) {
    const [started, browser] = [performance.now(), await launchChromium()];
    const server = await startServer(['serve', file, ...flags]);
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      page.setDefaultTimeout(900_000);
      await page.goto(server.address);
      await drawn(page);
      rows.push([
        name,
        `${((performance.now() - started) / 1000).toFixed(0)} s`,
        ...(await measure({ page, server, browser })),
      ]);
    } finally {
      await browser.close();
      await server.stop();
    }
  }
  return rows;
}

async function drawn(page) {
  await page.locator('.drawing[data-state="done"] canvas').waitFor();
  await page.locator('.inspector-heading[aria-busy="false"]').waitFor();
}

/** In the page: from the slider's input event until the frame with that epoch's numbers has been painted. */
async function timeSeeks(indices) {
  const [slider, heading] = ['[aria-label="Epoch"]', '.inspector-heading'].map((selector) =>
    document.querySelector(selector),
  );
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  const timesMs = [];
  for (const index of indices) {
    // Each seek starts from rest.
    await new Promise((resolve) => setTimeout(resolve, 250));
    const started = performance.now();
    setValue.call(slider, index);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    while (heading.dataset.index !== String(index)) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    timesMs.push(performance.now() - started);
  }
  return timesMs;
}

/** In the page: frames a second that show another epoch than the frame before. */
async function countFrames(playedMs) {
  const heading = document.querySelector('.inspector-heading');
  let [frames, shown] = [0, heading.dataset.index];
  for (const started = performance.now(); performance.now() - started < playedMs; shown = heading.dataset.index) {
    await new Promise(requestAnimationFrame);
    if (heading.dataset.index !== shown) frames++;
  }
  return (1000 * frames) / playedMs;
}

async function replay() {
  const series = hourlySeries(
    1,
    87_660,
    [20_000, 45_000, 70_000].map((epoch) => ({ epoch, sizeMm: [15, -10, 5] })),
  );
  const random = new Random(1);
  const rows = await rowsFor(series, async ({ page }) => {
    const indices = Array.from({ length: SEEKS }, () => Math.floor(random.uniform(0, series.epochsMs.length)));
    const timesMs = await page.evaluate(timeSeeks, indices);
    await page.getByRole('slider', { name: 'Epoch' }).fill('72000');
    await page.getByLabel('Speed').selectOption('100');
    await page.getByRole('button', { name: 'Play' }).click();
    const framesPerSecond = await page.evaluate(countFrames, PLAYED_MS);
    return [...[0.5, 0.95, 1].map((share) => `${quantile(timesMs, share).toFixed(0)} ms`), framesPerSecond.toFixed(0)];
  });
  printTable(['Ten hourly years', 'Opens in', 'Median seek', '95% of seeks', 'Slowest seek', 'Frames a second'], rows);
}

function peakMegabytes(pid) {
  return Math.round(1.024e-3 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]));
}

async function memory() {
  const rows = await rowsFor(longSeries(1_000_000).series, async ({ page, server, browser }) => {
    await page.getByRole('slider', { name: 'Epoch' }).fill('500000');
    for (const key of '++++++++++0') {
      await drawn(page);
      await page.keyboard.press(key);
    }
    await drawn(page);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const pages = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakMegabytes(id));
    return [`${peakMegabytes(server.child.pid)} MB`, `${Math.max(...pages)} MB`];
  });
  printTable(['A million epochs', 'Opens in', 'Peak of Posun with its workers', "Peak of the page's process"], rows);
}

try {
  for (const part of [replay, memory]) if ([undefined, part.name].includes(process.argv[2])) await part();
} finally {
  rmSync(folder, { recursive: true });
}
