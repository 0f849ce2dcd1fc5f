import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// Vitest lends its loader, its clock and the test servers.
export default defineConfig({
  root: join(import.meta.dirname, '../../..'),
  test: {
    include: ['test-e2e/compatibility/record/all.ts'],
    globalSetup: './test-e2e/servers/global-setup.ts',
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 300_000,
    hookTimeout: 900_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
