import RAPIER from '@dimforge/rapier2d';
import { kernelNames, type KernelName } from 'rapier2d-fluid/integrals';
import { ColliderView, FluidParticles } from 'rapier2d-fluid/three';
import Stats from 'stats.js';
import { cargoSkin } from './art/cargo-skin.ts';
import { Sprites } from './art/sprites.ts';
import { createStudioWall } from './art/studio.ts';
import { Clock } from './gallery/clock.ts';
import { Stage } from './gallery/stage.ts';
import { damBreak } from './scenes/dam-break.ts';
import { createCrate } from './scenes/tank.ts';

const { world, fluid, view } = await damBreak(RAPIER);

const stage = new Stage(document.querySelector('#stage')!);
const sprites = new Sprites();
const water = new FluidParticles(fluid, { colorBy: 'speed', range: [0, 7] });
const solids = new ColliderView(fluid, { skin: (collider) => cargoSkin(sprites, collider) });
stage.scene.add(createStudioWall(0.25), water, solids);
stage.frame({ view });

const densities = [0.5, 0.2, 0.8, 3];
let dropped = 0;
stage.canvas.addEventListener('pointerdown', (event) => {
  const density = densities[dropped++ % densities.length];
  createCrate(RAPIER, world, { position: stage.pointAt(event), width: 0.4, density });
  stage.stale = true;
});

const menu = document.querySelector<HTMLSelectElement>('#kernel')!;
menu.append(...kernelNames.map((name) => new Option(name)));
menu.addEventListener('change', () => fluid.configure({ kernel: menu.value as KernelName }));

const stats = new Stats();
document.body.append(stats.dom);

// For the console and for tests.
const demo = { world, fluid, stage, paused: new URLSearchParams(location.search).has('paused') };
Object.assign(window, { demo });

const clock = new Clock();
let last = performance.now();
stage.renderer.setAnimationLoop((now) => {
  stats.begin();
  if (!demo.paused) {
    const moment = clock.advance((now - last) / 1000, world.timestep, () => fluid.step());
    water.interpolation = solids.interpolation = moment;
  }
  last = now;
  if (!demo.paused || stage.stale) stage.draw();
  if (!demo.paused) stats.end();
});
