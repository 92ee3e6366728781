import { expect, test } from 'vitest';
import { describeInBrowser } from './harness.ts';

describeInBrowser('npm start', (open) => {
  test('it opens on the harbour, running and isolated for threads, until it is paused', async () => {
    const page = await open('');
    await page.waitForFunction(() => window.gallery?.player.exhibit?.scene.fluid.time > 0.03);
    await page.click('#pause');
    const time = await page.evaluate('gallery.player.exhibit.scene.fluid.time');
    expect(await page.title()).toMatch(/^Harbour/);
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);
    await page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
    expect(await page.evaluate('gallery.player.exhibit.scene.fluid.time')).toBe(time);
  });
});
