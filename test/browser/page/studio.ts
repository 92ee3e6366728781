// What the tests of the renderers and the panel use inside the page.
import RAPIER from '@dimforge/rapier2d-compat';
import { FluidWorld } from 'rapier2d-fluid';
import { createFluidPanel } from 'rapier2d-fluid/panel';
import * as drawing from 'rapier2d-fluid/three';
import * as THREE from 'three';
import { boxRegion, createTank } from '../../../demos/scenes/tank.ts';

await RAPIER.init();

/** A tank 2 m wide, and a renderer whose 200 × 200 pixels show 2.5 m of it against grey. */
async function setUp({ renderer: rendererOptions = {}, ...options } = {}) {
  const world = new RAPIER.World({ x: 0, y: -9.81 });
  createTank(RAPIER, world, { width: 2, height: 3 });
  const fluid = await FluidWorld.create(world, { spacing: 0.05, color: 0x2080e0, ...options });
  const renderer = new THREE.WebGLRenderer(rendererOptions);
  renderer.setSize(200, 200);
  const scene = new THREE.Scene();
  if (!rendererOptions.alpha) renderer.setClearColor(0x808080);
  const camera = new THREE.OrthographicCamera(-1.25, 1.25, 2.25, -0.25, -1, 1);
  const fill = (x0, y0, x1, y1, more = {}) =>
    fluid.fill({ ...boxRegion(RAPIER, { x: x0, y: y0 }, { x: x1, y: y1 }), ...more });

  /** Draws, and returns a function from a point of the world to its pixel's four bytes. */
  function shoot(eye = camera, draw = () => renderer.render(scene, eye)) {
    draw();
    const { width, height } = renderer.domElement;
    const gl = renderer.getContext();
    const data = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return (x, y) => {
      const clip = new THREE.Vector3(x, y, 0).project(eye);
      if (Math.max(Math.abs(clip.x), Math.abs(clip.y)) >= 1) return undefined;
      const column = Math.floor(((clip.x + 1) * width) / 2);
      const i = 4 * (Math.floor(((clip.y + 1) * height) / 2) * width + column);
      return [...data.subarray(i, i + 4)];
    };
  }
  return { world, fluid, renderer, scene, camera, fill, shoot };
}

const isWet = (pixel) => pixel.slice(0, 3).some((value) => Math.abs(value - 128) > 3);

/**
 * Counts the particles with no water drawn on them, those with none within a spacing and a half,
 * and the water drawn far from any particle.
 */
function compare(fluid, pixelAt) {
  const { positions, count, spacing } = fluid;
  const points = Array.from({ length: count }, (_, i) => [positions[2 * i], positions[2 * i + 1]]);
  const seen = points.map(([x, y]) => pixelAt(x, y)).filter(Boolean);
  const dry = points.filter(([x, y]) => pixelAt(x, y) && !isWet(pixelAt(x, y)));
  const ring = [0.5, 1, 1.5].flatMap((reach) =>
    Array.from({ length: 12 }, (_, i) =>
      [Math.cos, Math.sin].map((part) => reach * spacing * part(0.524 * i)),
    ),
  );
  const lost = dry.filter(
    ([x, y]) =>
      !ring
        .map(([u, v]) => pixelAt(x + u, y + v))
        .filter(Boolean)
        .some(isWet),
  );
  const result = { seen: seen.length, dry: dry.length, lost: lost.length, stray: 0 };
  for (let x = -1.24; x < 1.25; x += 0.03) {
    for (let y = -0.24; y < 2.25; y += 0.03) {
      const pixel = pixelAt(x, y);
      if (!pixel || !isWet(pixel)) continue;
      if (points.every(([u, v]) => Math.hypot(u - x, v - y) > 2 * spacing)) result.stray++;
    }
  }
  return result;
}

Object.assign(window, { loadWebGPU: () => import('three/webgpu') });
Object.assign(window, { RAPIER, THREE, ...drawing, createFluidPanel, setUp, isWet, compare });
