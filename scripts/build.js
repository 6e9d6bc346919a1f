// The targets are those of the oldest Electron that the tests run on.
import { chmodSync, rmSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { build as bundle } from 'esbuild';
import { build as buildPage } from 'vite';

const forNode = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  // Piscina starts its workers from a file of its own, `open` finds a script beside itself, and the last two have native parts.
  external: ['electron', 'piscina', 'open', 'libsql', 'ssh2-sftp-client'],
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundle({ ...forNode, entryPoints: { posun: 'electron/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  bundle({
    ...forNode,
    entryPoints: {
      worker: 'electron/service/worker.ts',
      monitor: 'electron/service/monitor/worker.ts',
      desktop: 'electron/desktop/main.ts',
      preload: 'electron/desktop/preload.ts',
    },
  }),
  buildPage({
    configFile: false,
    root: 'renderer',
    plugins: [react()],
    logLevel: 'warn',
    build: {
      outDir: '../dist/window',
      emptyOutDir: true,
      assetsDir: '',
      // The content policy refuses a font that is inlined.
      assetsInlineLimit: 0,
      target: 'chrome114',
      // The finest coastline is 3.7 MB, and is loaded only for a map that needs it.
      chunkSizeWarningLimit: 4000,
    },
  }),
]);
chmodSync('dist/posun.cjs', 0o755);
