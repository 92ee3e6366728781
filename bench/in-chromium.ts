import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { launchChromium } from '../scripts/chromium.ts';
import demoConfig from '../vite.config.ts';

const LIQUIDFUN = 'liquidfun-wasm/dist/umd/Box2D.simd';

/** Runs parts in the system's Chromium, on a page that may use threads, and prints what they do. */
export async function runInChromium(names: string[]): Promise<void> {
  const browser = await launchChromium();
  const server = await createServer({
    ...demoConfig,
    configFile: false,
    root: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'warn',
    // A dependency that is found late would reload the page.
    optimizeDeps: { noDiscovery: true },
  });
  try {
    await server.listen();
    const page = await browser.newPage();
    page.on('console', (message) => message.type() === 'log' && console.log(message.text()));
    await page.goto(`${server.resolvedUrls!.local[0]}bench/index.html`);
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve(`${LIQUIDFUN}.js`) });
    console.log(`Chromium ${browser.version()}\n`);
    const call = `runInPage(${JSON.stringify(names)}, '/node_modules/${LIQUIDFUN}.wasm')`;
    await page.evaluate(`import('/bench/browser-host.ts').then(({ runInPage }) => ${call})`);
  } finally {
    await browser.close();
    await server.close();
  }
}
