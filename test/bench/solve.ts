// The scatter of the sample networks' solutions, in mm: npm run bench:solve [-- NETWORK…]
import { ANTEX, apartMm, NETWORKS, rowByHand, scatterMm, solutionsOf, solveAll } from '../support/solving';
import { printTable } from './detection/table';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(NETWORKS);
const text = (sizesMm) => sizesMm.map((size) => size.toFixed(size < 10 ? 1 : 0)).join(' / ');
const rows = [];
let [seconds, baselineHours] = [0, 0];
for (const network of names.map((name) => NETWORKS[name])) {
  const solve = async (hours) => (await solveAll([network.folder, ANTEX], network.reference, { hours })).sessions;
  const startedMs = performance.now();
  const hourly = await solve(1);
  seconds += (performance.now() - startedMs) / 1000;
  const longer = await solve(4);
  const { sessions: bare } = await solveAll([network.folder], network.reference);
  for (const [station, byHandMm] of Object.entries(network.scatterMm)) {
    const solutions = solutionsOf(hourly, station);
    const offMm = solutions.map((each) => Math.hypot(...apartMm(rowByHand(network, each), each))).sort((a, b) => a - b);
    baselineHours += solutions.length;
    rows.push([
      `${network.reference.station}-${station}`,
      (solutions[0].lengthMetres / 1000).toPrecision(3),
      `${solutions.filter(({ ambiguities }) => ambiguities === 'fixed').length} of ${solutions.length}`,
      text(scatterMm(solutions)),
      text(byHandMm),
      offMm[offMm.length >> 1].toFixed(1),
      text(scatterMm(solutionsOf(bare, station))),
      text(scatterMm(solutionsOf(longer, station))),
    ]);
  }
}
printTable(['Baseline', 'km', 'Fixed', '1 h', 'By hand', 'Apart', 'No ANTEX', '4 h'], rows);
const megabytes = (process.resourceUsage().maxRSS / 1024).toFixed(0);
console.log(`${baselineHours} hourly solutions in ${seconds.toFixed(1)} s; ${megabytes} MB at most`);
