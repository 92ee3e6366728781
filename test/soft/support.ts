import { jellyDesc } from '../../demos/scenes/jelly.ts';
import { particles } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';

export const BLOCK = { width: 0.8, height: 0.3, columns: 8, rows: 3 };

/** It stays awake unless `adjust` says otherwise, since a sleeper reports no speed. */
export function addJelly(world, options, adjust = (desc) => desc) {
  const desc = jellyDesc(RAPIER, { ...BLOCK, ...options }).setCanSleep(false);
  return world.createSoftBody(adjust(desc));
}

export function nodesOf(body) {
  return Array.from({ length: body.numParticles() }, (_, i) => {
    const { x: vx, y: vy } = body.particleVelocity(i);
    return { ...body.particlePosition(i), vx, vy, mass: body.particleMass(i) };
  });
}

/** Whether a point is within the body's closed boundary, by the crossings of a ray. */
function encloses(body) {
  const nodes = nodesOf(body);
  const boundary = body.boundary();
  return ({ x, y }) => {
    let isInside = false;
    for (let k = 0; k < boundary.length; k += 2) {
      const [a, b] = [nodes[boundary[k]], nodes[boundary[k + 1]]];
      if (a.y > y === b.y > y) continue;
      if (x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)) isInside = !isInside;
    }
    return isInside;
  };
}

export const countInside = (fluid, body) => particles(fluid).filter(encloses(body)).length;
