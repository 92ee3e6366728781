export const length = ({ x, y }) => Math.hypot(x, y);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

export function standardDeviation(values) {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** A copy of the water as objects, which outlives the next step. */
export function particles({ count, ids, positions, velocities }) {
  const all = [];
  for (let i = 0; i < count; i++) {
    all.push({
      id: ids[i],
      x: positions[2 * i],
      y: positions[2 * i + 1],
      vx: velocities[2 * i],
      vy: velocities[2 * i + 1],
    });
  }
  return all;
}

export const speed = ({ vx, vy }) => Math.hypot(vx, vy);
export const rmsSpeedOf = (some) => Math.sqrt(mean(some.map(({ vx, vy }) => vx * vx + vy * vy)));
export const topSpeed = (fluid) => particles(fluid).reduce((top, p) => Math.max(top, speed(p)), 0);
export const countWhere = (fluid, predicate) => particles(fluid).filter(predicate).length;

export function rmsSpeed({ count, velocities }) {
  let squares = 0;
  for (let i = 0; i < 2 * count; i++) squares += velocities[i] * velocities[i];
  return Math.sqrt(squares / count);
}

export function centreOfMass({ count, positions }) {
  const centre = { x: 0, y: 0 };
  for (let i = 0; i < count; i++) {
    centre.x += positions[2 * i] / count;
    centre.y += positions[2 * i + 1] / count;
  }
  return centre;
}

/**
 * The surface's height over a floor at y = 0: twice the mean height of the water that stands clear
 * of `body`. The weights fade in, so that no particle on the edge of a strip tips the result.
 */
export function levelBeside(fluid, body, halfWidth) {
  const middle = body.translation().x;
  let weights = 0;
  let heights = 0;
  for (const { x, y } of particles(fluid)) {
    const clearance = (Math.abs(x - middle) - halfWidth) / fluid.spacing;
    const weight = Math.min(1, Math.max(0, (clearance - 1) / 4));
    weights += weight;
    heights += weight * y;
  }
  return (2 * heights) / weights;
}

/** How far the middle of an upright body's underside lies below the surface. */
export function draft(fluid, body, { width = 0.8, height = 0.3 } = {}) {
  return levelBeside(fluid, body, width / 2) - (body.translation().y - height / 2);
}

/** Of water of density 1 and the bodies together; `angular` is about the origin. */
export function momentum(fluid, bodies = []) {
  const total = { x: 0, y: 0, angular: 0 };
  const add = (mass, { x, y }, vx, vy) => {
    total.x += mass * vx;
    total.y += mass * vy;
    total.angular += mass * (x * vy - y * vx);
  };
  for (const p of particles(fluid)) add(fluid.spacing ** 2, p, p.vx, p.vy);
  for (const body of bodies) {
    add(body.mass(), body.worldCom(), body.linvel().x, body.linvel().y);
    total.angular += body.principalInertia() * body.angvel();
  }
  return total;
}

/** Kinetic and potential energy of a unit mass of the water, with zero potential at the origin. */
export function specificEnergy(fluid) {
  const { gravity } = fluid.world;
  const centre = centreOfMass(fluid);
  return rmsSpeed(fluid) ** 2 / 2 - gravity.x * centre.x - gravity.y * centre.y;
}

/** The particles that Rapier finds inside a wall. Those of `passable` colliders do not count. */
export function buriedParticles(fluid, passable = []) {
  const walls = fluid.world.colliders
    .getAll()
    .filter((collider) => !collider.isSensor() && !passable.includes(collider))
    .filter((collider) => collider.isEnabled() && (collider.parent()?.isEnabled() ?? true));
  return particles(fluid).filter((particle) => walls.some((wall) => wall.containsPoint(particle)));
}

/** Copies of the views, to compare bit for bit. */
export function stateOf({ ids, positions, velocities }) {
  return { ids: ids.slice(), positions: positions.slice(), velocities: velocities.slice() };
}

/** The least distance between two particles, in spacings. */
export function closestPair(fluid) {
  const all = particles(fluid);
  let least = Infinity;
  all.forEach((a, i) => {
    for (const b of all.slice(0, i)) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  });
  return Math.sqrt(least) / fluid.spacing;
}
