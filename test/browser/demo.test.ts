import { expect, test } from 'vitest';
import { describeInBrowser } from './harness.ts';

/** The share of the right half of the picture that is strongly blue. */
function blueOnTheRight() {
  const { stage } = window.demo;
  stage.draw();
  const { width, height } = stage.canvas;
  const context = new OffscreenCanvas(width / 2, height).getContext('2d');
  context.drawImage(stage.canvas, -width / 2, 0);
  const { data } = context.getImageData(0, 0, width / 2, height);
  let blue = 0;
  for (let i = 0; i < data.length; i += 4) if (data[i + 2] > data[i] + 90) blue++;
  return blue / (data.length / 4);
}

function run(steps) {
  for (let i = 0; i < steps; i++) window.demo.fluid.step();
}

describeInBrowser('the demo', (open) => {
  test('the dam break is running when the page opens, isolated for threads', async () => {
    const page = await open('');
    await page.waitForFunction(() => window.demo?.fluid.velocities.some((speed) => speed > 0.2));
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  });

  test('the water spreads, a dropped crate floats, and the kernel can be changed', async () => {
    const page = await open('?paused');
    await page.waitForFunction(() => window.demo);
    expect(await page.evaluate(blueOnTheRight)).toBeLessThan(0.01);
    await page.evaluate(run, 240);

    await page.mouse.click(150, 80);
    await page.selectOption('#kernel', 'cubicSpline');
    await page.evaluate(run, 300);
    expect(await page.evaluate(blueOnTheRight)).toBeGreaterThan(0.1);

    const { kernel, crate } = await page.evaluate(() => {
      const { fluid, world } = window.demo;
      const body = world.bodies.getAll().at(-1);
      const crate = {
        y: body.translation().y,
        density: body.collider(0).density(),
        order: world.bodies.len(),
      };
      return { kernel: fluid.options.kernel, crate };
    });
    expect(kernel).toBe('cubicSpline');
    expect(crate).toMatchObject({ density: 0.5, order: 6 });
    // 2.4 m × 2.4 m of water and 0.47 m² of displacement in a tank 6 m wide, which still sloshes.
    expect(Math.abs(crate.y - 1.04)).toBeLessThan(0.4);
  });
});
