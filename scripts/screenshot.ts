// Takes assets/screenshot.png from the real demo.
import { launchChromium } from './chromium.ts';
import { serveDemos } from './demo-server.ts';

const STEPS = 88;

const server = await serveDemos();
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1120, height: 640 } });
  await page.goto(`${server.url}?paused`);
  await page.waitForFunction('window.demo');
  await page.evaluate(`for (let i = 0; i < ${STEPS}; i++) demo.fluid.step(); demo.stage.draw()`);
  await page.screenshot({ path: 'assets/screenshot.png' });
} finally {
  await browser.close();
  await server.close();
}
