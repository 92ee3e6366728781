import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer, type InlineConfig } from 'vite';

export interface DemoServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the demos as `npm start` does, on a free port of this machine. */
export async function serveDemos(overrides: InlineConfig = {}): Promise<DemoServer> {
  // Servers that run at the same time would overwrite each other's cache.
  const cacheDir = mkdtempSync(join(tmpdir(), 'rapier2d-fluid-'));
  const server = await createServer({
    configFile: fileURLToPath(new URL('../vite.config.ts', import.meta.url)),
    cacheDir,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, watch: null },
    ...overrides,
  });
  await server.listen();
  return {
    url: server.resolvedUrls!.local[0],
    async close(): Promise<void> {
      await server.close();
      rmSync(cacheDir, { recursive: true, force: true });
    },
  };
}
