import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // By default one core is left idle, which on two would double the time.
    maxWorkers: Math.min(availableParallelism(), 4),
    // Only a guard against hangs: speed is measured in test/bench.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    // A zone that is neither UTC nor a whole hour from it shows up any use of local time.
    env: { TZ: 'Asia/Kathmandu' },
  },
});
