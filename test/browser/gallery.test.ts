import { expect, test } from 'vitest';
import { describeInBrowser } from './harness.ts';
import { serveSite } from './servers.ts';
import { watchResources } from './watch-resources.ts';

const ready = (page, id) => page.waitForSelector(`body[data-ready="${id}"]`);
const run = (page, steps) => page.evaluate((count) => gallery.player.step(count), steps);
const inScene = (page, expression) =>
  page.evaluate(`(({ world, fluid, ...scene }) => ${expression})(gallery.player.exhibit.scene)`);

/** The pixel at which a point of the world is shown. */
const pixelOf = (page, point) =>
  page.evaluate(({ x, y }) => {
    const { camera, canvas } = gallery.player.stage;
    const box = canvas.getBoundingClientRect();
    const across = (x - camera.left) / (camera.right - camera.left);
    const down = (camera.top - y) / (camera.top - camera.bottom);
    return [box.left + across * box.width, box.top + down * box.height];
  }, point);

async function stroke(page, from, to, steps) {
  await page.mouse.move(...(await pixelOf(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, to)), { steps: steps ? 1 : 6 });
  await run(page, steps);
  await page.mouse.up();
}

describeInBrowser(
  'the gallery',
  (open) => {
    async function openScene(id, options?) {
      const page = await open(`?paused#${id}`, options);
      await ready(page, id);
      return page;
    }

    test('every scene opens by its link, runs, takes the pointer and changes kernel', async () => {
      const page = await openScene('integrals', { viewport: { width: 400, height: 260 } });
      const ids = await page.$$eval('#scenes a', (links) => links.map(({ hash }) => hash.slice(1)));
      expect(ids.length).toBeGreaterThan(25);
      for (const [index, id] of ids.filter((other) => other !== 'integrals').entries()) {
        await page.evaluate((hash) => (location.hash = hash), id);
        await ready(page, id);
        const before = await inScene(page, 'world.colliders.len()');
        // Wherever they land, the spoon and the puzzle's pen each add a collider.
        if (id !== 'puzzle') await page.dispatchEvent('[data-tool=stir]', 'click');
        await page.mouse.move(200, 135);
        await page.mouse.down();
        await page.mouse.move(240, 145);
        const state = await page.evaluate(
          (choice) => {
            const { player } = gallery;
            const { fluid, world } = player.exhibit.scene;
            const menu = document.querySelector('#panel select');
            player.step(6);
            menu.selectedIndex = choice;
            menu.dispatchEvent(new Event('change'));
            player.step(6);
            player.frame(0);
            return {
              switched: fluid.options.kernel === menu.value,
              finite: fluid.positions.every(Number.isFinite),
              moving: fluid.velocities.some((speed) => speed !== 0),
              solids: world.colliders.len(),
              code: document.querySelector('#source code').textContent,
            };
          },
          1 + (index % 7),
        );
        await page.mouse.up();
        expect(state, id).toMatchObject({ switched: true, finite: true, moving: true });
        expect(state.solids, id).toBeGreaterThan(before);
        expect(state.code, id).toContain('fluid');
      }
    }, 300_000);

    test('in the harbour a tapped crate floats, and boats can be dragged, water poured and stirred', async () => {
      const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
      const page = await openScene('harbour', phone);
      const outside = await page.$$eval(
        '#toolbar, #caption, #panel',
        (parts) =>
          parts.filter(
            (part) =>
              part.getBoundingClientRect().left < 0 || part.getBoundingClientRect().right > 360,
          ).length,
      );
      expect(outside).toBe(0);

      await page.touchscreen.tap(...(await pixelOf(page, { x: -0.5, y: 1 })));
      const crate = await inScene(page, 'world.bodies.len() - 1');
      await run(page, 200);
      // The sea's level is 0, and its bed is more than 1 m down.
      expect(
        Math.abs(await inScene(page, `world.bodies.getAll()[${crate}].translation().y`)),
      ).toBeLessThan(0.45);

      const tug = 'world.bodies.getAll().find((body) => body.numColliders() === 2).translation()';
      await stroke(page, await inScene(page, `({ ...${tug} })`), { x: 1, y: 2 }, 45);
      expect(await inScene(page, `${tug}.y`)).toBeGreaterThan(1.5);

      const count = await inScene(page, 'fluid.count');
      await page.click('[data-tool=pour]');
      await stroke(page, { x: -0.5, y: 2 }, { x: 0, y: 2 }, 20);
      await run(page, 1);
      const poured = await inScene(page, 'fluid.count');
      expect(poured).toBeGreaterThan(count + 20);
      await run(page, 5);
      expect(await inScene(page, 'fluid.count')).toBeLessThanOrEqual(poured);

      await page.click('#reset');
      await ready(page, 'harbour');
      await page.click('[data-tool=stir]');
      await stroke(page, { x: 0, y: -0.6 }, { x: 2, y: -0.6 }, 6);
      expect(await inScene(page, 'Math.max(...fluid.velocities)')).toBeGreaterThan(4);
      await page.click('#step');
      expect(await inScene(page, 'fluid.time')).toBeCloseTo(7 / 60, 5);
    });

    test('the puzzle is lost with no walls, and won with the right ones', async () => {
      const page = await openScene('puzzle');
      await run(page, 600);
      expect(await inScene(page, 'scene.status()')).toMatch(/^Wall left/);
      await stroke(page, { x: -2, y: 2.65 }, { x: -0.7, y: 2.15 }, 0);
      await stroke(page, { x: 0.05, y: 1.8 }, { x: 0.85, y: 1.45 }, 0);
      await stroke(page, { x: 1.93, y: 1 }, { x: 1.93, y: 1.55 }, 0);
      await run(page, 720);
      expect(await inScene(page, 'scene.status()')).toMatch(/^Solved/);
    });

    test('the explorer gives a half on a long edge, and 1 within a large triangle', async () => {
      const page = await openScene('integrals', { viewport: { width: 1200, height: 800 } });
      async function drag(handle, x, y) {
        const box = await page.locator('.handle').nth(handle).boundingBox();
        await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
        await page.mouse.down();
        const to = await page.$eval(
          '.plane',
          (plane, [u, v]) => new DOMPoint(u, v).matrixTransform(plane.getScreenCTM()).toJSON(),
          [x, y],
        );
        await page.mouse.move(to.x, to.y);
        await page.mouse.up();
      }
      const value = async () => Number(await page.textContent('.value'));
      await drag(0, -1.7, 1.7);
      await drag(1, -1.7, -1.7);
      await drag(2, 1.7, -1.7);
      await drag(3, 0, 0);
      expect(await value()).toBeCloseTo(0.5, 1);
      expect(await page.locator('.terms figcaption').allTextContents()).toHaveProperty(
        'length',
        (await value()) > 0.5 ? 2 : 1,
      );
      await drag(3, -0.7, -0.7);
      expect(await value()).toBeCloseTo(1, 4);
    });

    test('fifty changes of scene leave no GPU object and no WebAssembly memory behind', async () => {
      const page = await open('?paused#integrals');
      await page.addInitScript(watchResources);
      await page.reload();
      await ready(page, 'integrals');
      const tour = (changes) =>
        page.evaluate(async (count) => {
          const ids = ['drum', 'puzzle', 'water-wheel', 'slip', 'right-corner'];
          for (let i = 0; i < count; i++) {
            await gallery.open(ids[i % ids.length]);
            gallery.player.step();
            gallery.player.frame(0);
          }
        }, changes);
      const measure = async () => {
        await page.evaluate('gallery.open("integrals")');
        for (let i = 0; i < 3; i++) await page.requestGC();
        return page.evaluate('resources()');
      };
      await page.setViewportSize({ width: 160, height: 100 });
      await tour(5);
      const before = await measure();
      await tour(50);
      expect(before.bytes).toBeGreaterThan(0);
      expect(await measure()).toEqual(before);
    }, 300_000);
  },
  serveSite,
);
