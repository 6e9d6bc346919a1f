// Runs a TypeScript file under plain Node, bundled as the product is: node scripts/run-bundled.js FILE [ARGS…]
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './prepare.js';

const [entry, ...args] = process.argv.slice(2);
const outfile = join(ROOT, 'node_modules/.cache/posun', `${basename(entry, '.ts')}.mjs`);
await build({ entryPoints: [entry], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' }).status ?? 1;
