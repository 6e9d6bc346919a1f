// Runs a TypeScript file under plain Node, bundled as the product is: node scripts/run-bundled.js FILE [ARGS…]
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './prepare.js';

const [entry, ...args] = process.argv.slice(2);
const outfile = join(ROOT, 'node_modules/.cache/posun', `${basename(entry, '.ts')}.mjs`);
// The product is CommonJS, and loads its native library with `require`.
const banner = { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" };
await build({
  entryPoints: [entry],
  outfile,
  banner,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' }).status ?? 1;
