// Takes assets/screenshot.png and assets/harbour.webp from the real gallery.
import type { Page } from 'playwright-core';
import type { Gallery } from '../demos/gallery/gallery.ts';
import { animatedWebp } from './animated-webp.ts';
import { saveAsset } from './assets.ts';
import { launchChromium } from './chromium.ts';
import { serveDemos } from './demo-server.ts';

declare const gallery: Gallery;

const SCREENSHOT = { width: 1280, height: 720, steps: 106 };
const FILM = {
  width: 768,
  height: 432,
  firstStep: 6,
  frames: 96,
  stepsPerFrame: 3,
  quality: 0.6,
};
/** Frames of the film at which the mouse drops something, and where, in pixels. */
const CLICKS: Record<number, [number, number]> = { 38: [300, 20], 54: [520, 60], 66: [60, 70] };
const MOST_BYTES = 2_000_000;

async function openHarbour(width: number, height: number): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.goto(`${server.url}?paused#harbour`);
  await page.waitForSelector('body[data-ready]');
  return page;
}

/** Draws the last steps only, which is enough for foam to build up. */
function advance(steps: number): void {
  for (let left = steps; left > 0; left--) {
    gallery.player.step();
    if (left < 90) gallery.player.exhibit!.root.updateMatrixWorld();
  }
}

async function takeScreenshot(): Promise<void> {
  const page = await openHarbour(SCREENSHOT.width, SCREENSHOT.height);
  await page.evaluate(advance, SCREENSHOT.steps);
  // The picture is of a running scene, which is held only to be taken.
  await page.evaluate("document.querySelector('#pause').ariaPressed = 'false'");
  saveAsset('screenshot.png', await page.screenshot());
  await page.close();
}

async function takeFilm(): Promise<void> {
  const { width, height, firstStep, frames, stepsPerFrame, quality } = FILM;
  const page = await openHarbour(width, height);
  await page.addStyleTag({ content: '#caption, #panel, #toolbar { display: none }' });
  await page.evaluate(advance, firstStep);
  const stills: Buffer[] = [];
  for (let frame = 0; frame < frames; frame++) {
    if (frame in CLICKS) await page.mouse.click(...CLICKS[frame]);
    const url = await page.evaluate<string>(`(${advance})(${stepsPerFrame});
      gallery.player.stage.draw();
      gallery.player.stage.canvas.toDataURL('image/webp', ${quality})`);
    stills.push(Buffer.from(url.split(',')[1], 'base64'));
  }
  const film = animatedWebp(stills, width, height, (1000 * stepsPerFrame) / 60);
  if (film.length > MOST_BYTES)
    throw new Error(`The film has ${film.length} bytes: lower its quality`);
  saveAsset('harbour.webp', film);
}

const server = await serveDemos();
const browser = await launchChromium();
try {
  await takeScreenshot();
  await takeFilm();
} finally {
  await browser.close();
  await server.close();
}
