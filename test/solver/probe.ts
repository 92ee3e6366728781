import { resolveKernel } from '../../src/integrals/kernels.ts';
import { Engine } from '../../src/solver/engine.ts';
import { ContactRecord } from '../../src/solver/generated/records.ts';
import { Solver } from '../../src/solver/solver.ts';

const SUPPORT = 2.4;
const solver = new Solver(await Engine.create(1));
solver.materials.set([{ mass: 1, groups: 0xffffffff }]);

export function triangleOutline([a, b, c]) {
  const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const [p, q] = area > 0 ? [b, c] : [c, b];
  const edges = [a, p, p, q, q, a].flatMap(({ x, y }) => [x, y]);
  return { edges: new Float64Array(edges), kinds: new Uint8Array(3) };
}

/** λ and ∇λ at a point, from the code that a step runs. */
export function wallTerms({ kernel, support, point }, walls) {
  const { engine, obstacles, particles, workspace } = solver;
  const scale = SUPPORT / support;
  solver.kernel.set(resolveKernel(kernel), SUPPORT);
  engine.state.count = 0;
  particles.add(point.x * scale, point.y * scale, 0, 0, 0);
  const stored = walls.map(({ outline }) => obstacles.storeOutline(outline, scale));
  obstacles.reset(walls.length, walls.length, 0);
  walls.forEach(({ x = 0, y = 0, angle = 0, mirror = 1 }, w) => {
    Object.assign(obstacles.bodyAt(w), { nextX: x * scale, nextY: y * scale, nextAngle: angle });
    Object.assign(obstacles.addWall(stored[w], w), { mirror, groups: 0xffffffff });
  });
  obstacles.place();
  particles.sort();
  engine.passes.cutStrips();

  const value = engine.passes.probeWalls(0);
  const gradient = { x: 0, y: 0 };
  const { contacts, contactsEnd } = workspace.stripAt(0);
  for (let address = contacts; address < contactsEnd; address += ContactRecord.bytes) {
    const contact = new ContactRecord(engine.heap, address);
    gradient.x += contact.gx * scale;
    gradient.y += contact.gy * scale;
  }
  for (const outline of stored) obstacles.releaseOutline(outline);
  return { value, gradient };
}
