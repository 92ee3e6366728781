import { defineConfig } from 'vitest/config';
import { packageAliases } from './vite.config.ts';

export default defineConfig({
  resolve: {
    // @dimforge/rapier2d is made for bundlers: it has no `main`, and imports its .wasm file.
    alias: [
      ...packageAliases,
      { find: /^@dimforge\/rapier2d$/, replacement: '@dimforge/rapier2d/rapier.js' },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    server: { deps: { inline: [/@dimforge\/rapier2d\//] } },
  },
});
