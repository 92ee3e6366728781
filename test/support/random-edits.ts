import fc from 'fast-check';
import { rotate } from './build.ts';
import { vector } from './geometry.ts';
import { anyWall, between, describeWall } from './random-container.ts';
import { RAPIER } from './rapier.ts';

// Obstacles are few, small and near the middle, so the water has room. No edit opens a wall.
const MOST_OBSTACLES = 3;

const SHAPES = {
  ball: (size) => new RAPIER.Ball(size),
  cuboid: (size) => new RAPIER.Cuboid(size, size / 2),
  plate: (size) => new RAPIER.Cuboid(size, 0.005),
  capsule: (size) => new RAPIER.Capsule(size / 2, size / 2),
  roundCuboid: (size) => new RAPIER.RoundCuboid(size / 2, size / 2, size / 4),
  triangle: (size) =>
    new RAPIER.Triangle(
      ...[
        [-size, 0],
        [0, size],
        [size, -size / 2],
      ].map(vector),
    ),
};
const shapeOf = ({ shape, size }) => SHAPES[shape](size);

/** Makes an edit of one of the obstacles, which does nothing while there are none. */
const onObstacle = (edit) => (scene, values) => {
  const body = scene.obstacles[values.index % scene.obstacles.length];
  if (body) edit(body, values, scene);
};

const EDITS = {
  addObstacle({ world, obstacles }, values) {
    if (obstacles.length === MOST_OBSTACLES) return;
    const { type, point, angle, density } = values;
    const desc = RAPIER.RigidBodyDesc[type]().setTranslation(point.x, point.y).setRotation(angle);
    const body = world.createRigidBody(desc.setCcdEnabled(true));
    world.createCollider(new RAPIER.ColliderDesc(shapeOf(values)).setDensity(density), body);
    obstacles.push(body);
  },
  removeObstacle: onObstacle((body, _, { world, obstacles }) => {
    obstacles.splice(obstacles.indexOf(body), 1);
    world.removeRigidBody(body);
  }),
  teleport: onObstacle((body, { point, angle }) => {
    body.setTranslation(point, true);
    body.setRotation(angle, true);
  }),
  reshape: onObstacle((body, values) => {
    body.setTranslation(values.point, true);
    body.collider(0).setShape(shapeOf(values));
  }),
  toggleEnabled: onObstacle((body, { point }) => {
    body.setTranslation(point, true);
    body.setEnabled(!body.isEnabled());
  }),
  setDensity: onObstacle((body, { density }) => body.collider(0).setDensity(density)),
  spinObstacle: onObstacle((body, { angle }) => body.setAngvel(3 * angle, true)),
  turnGravity({ world }, { angle, size }) {
    world.gravity = rotate({ x: 0, y: -100 * size }, angle);
  },
  setTimestep({ world }, { timestep }) {
    world.timestep = timestep;
  },
  spinRoom: ({ room }, { angle }) => room.setAngvel(angle, true),
  replaceWall({ world, room, corners, walls }, { index, wall }) {
    const side = index % walls.length;
    world.removeCollider(walls[side], true);
    walls[side] = world.createCollider(describeWall(corners, side, wall), room);
  },
  addWater(scene, { point, size, angle }) {
    const velocity = rotate({ x: 50 * size, y: 0 }, angle);
    const shape = new RAPIER.Ball(size);
    // A room turns about its centre of mass, which carries its middle away from the origin.
    const middle = scene.room.translation();
    const position = { x: middle.x + point.x, y: middle.y + point.y };
    scene.count += scene.fluid.fill({ shape, position, velocity }).length;
  },
  removeWater(scene, { index }) {
    const ids = scene.fluid.ids.filter((id) => id % 8 === index);
    scene.fluid.removeParticles(ids);
    scene.count -= ids.length;
  },
};

export const anyEdit = fc.record({
  name: fc.noBias(fc.constantFrom('addObstacle', 'addObstacle', ...Object.keys(EDITS))),
  stepsAfter: fc.integer({ min: 0, max: 20 }),
  index: fc.nat(7),
  point: fc.record({ x: between(-0.35, 0.35), y: between(-0.35, 0.35) }),
  angle: between(-Math.PI, Math.PI),
  size: between(0.05, 0.2),
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  type: fc.constantFrom('dynamic', 'fixed', 'kinematicVelocityBased'),
  density: fc.constantFrom(0.05, 0.5, 1, 4),
  timestep: fc.constantFrom(0, 1 / 240, 1 / 60, 1 / 30),
  wall: anyWall,
});

export const applyEdit = (scene, edit) => EDITS[edit.name](scene, edit);
