import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { findChromium, launchChromium, NO_CHROMIUM } from '../../scripts/chromium.ts';
import { serveDemos } from '../../scripts/demo-server.ts';

/**
 * A suite with a server and a browser. Its body is given `open(path, pageOptions)`, whose page
 * fails the test if it reports an error. Without Chromium it is skipped, unless REQUIRE_BROWSER=1.
 */
export function describeInBrowser(name, body, serve = serveDemos) {
  const skipped = !findChromium() && process.env.REQUIRE_BROWSER !== '1';
  if (skipped) process.stderr.write(`Skipping "${name}". ${NO_CHROMIUM}\n`);

  describe.skipIf(skipped)(name, () => {
    let browser;
    let server;
    beforeAll(async () => {
      browser = await launchChromium();
      server = await serve();
    }, 120_000);
    afterAll(async () => {
      await browser?.close();
      await server?.close();
    }, 60_000);

    body(async (path, options = {}) => {
      const page = await browser.newPage({ viewport: { width: 480, height: 300 }, ...options });
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.stack));
      page.on('console', (message) => {
        // WebGL reports its errors as warnings.
        const text = message.text();
        if (message.type() === 'error' || /INVALID_|THREE\./.test(text)) problems.push(text);
      });
      onTestFinished(async () => {
        await page.close();
        expect(problems).toEqual([]);
      });
      page.setDefaultTimeout(90_000);
      await page.goto(server.url + path);
      return page;
    });
  });
}
