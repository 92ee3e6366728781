import { ColliderView } from 'rapier2d-fluid/three';
import { Box3, Object3D, Triangle } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { RAPIER } from '../support/rapier.ts';

const { ColliderDesc, RigidBodyDesc, SoftBodyDesc } = RAPIER;

function setUp(options = {}) {
  const world = new RAPIER.World({ x: 0, y: 0 });
  onTestFinished(() => world.free());
  return { world, view: new ColliderView(world, options) };
}

/** The filled meshes that a renderer would draw now. */
function fills(view) {
  view.updateMatrixWorld();
  const meshes = [];
  view.traverseVisible((child) => child.isMesh && !child.material.wireframe && meshes.push(child));
  return meshes;
}

function drawnArea(view) {
  let area = 0;
  for (const { geometry } of fills(view)) {
    const { position } = geometry.attributes;
    for (let i = 0; i < position.count; i += 3) {
      area += new Triangle().setFromAttributeAndIndices(position, i, i + 1, i + 2).getArea();
    }
  }
  return area;
}

const drawnBox = (view) => new Box3().setFromObject(fills(view)[0], true);

test.each([
  ['ball', () => ColliderDesc.ball(0.5), Math.PI / 4],
  ['cuboid', () => ColliderDesc.cuboid(1, 0.25), 1],
  ['capsule', () => ColliderDesc.capsule(1, 0.5), 2 + Math.PI / 4],
  ['segment', () => ColliderDesc.segment({ x: 0, y: 0 }, { x: 3, y: 4 }), 5 * 0.002],
])('a %s is drawn with its own area', (_, desc, area) => {
  const { world, view } = setUp({ lineWidth: 0.002 });
  world.createCollider(desc());
  expect(drawnArea(view) / area).toBeCloseTo(1, 3);
});

test('it follows a collider that is moved, resized, disabled and removed', () => {
  const { world, view } = setUp();
  const collider = world.createCollider(ColliderDesc.cuboid(1, 0.5));
  expect(drawnArea(view)).toBeCloseTo(2);
  collider.setHalfExtents({ x: 2, y: 0.5 });
  collider.setTranslation({ x: 10, y: 20 });
  collider.setRotation(Math.PI / 2);
  expect(drawnBox(view).max.x).toBeCloseTo(10.5);
  expect(drawnBox(view).max.y).toBeCloseTo(22);
  collider.setEnabled(false);
  expect(drawnArea(view)).toBe(0);
  world.removeCollider(collider, true);
  world.createCollider(ColliderDesc.cuboid(0.5, 0.5));
  expect(drawnArea(view)).toBeCloseTo(1);
  expect(view.children).toHaveLength(1);
});

test('interpolation 0 shows a spinning body where it was before the step', () => {
  const { world, view } = setUp();
  const body = world.createRigidBody(RigidBodyDesc.dynamic().setLinvel(3, -2).setAngvel(4));
  world.createCollider(ColliderDesc.cuboid(1, 0.1).setTranslation(2, 0), body);
  world.createCollider(ColliderDesc.ball(0.5).setTranslation(0, 1), body);
  world.step();
  const before = drawnBox(view);
  world.step();
  expect(drawnBox(view).max.distanceTo(before.max)).toBeGreaterThan(0.05);
  view.interpolation = 0;
  expect(drawnBox(view).max.distanceTo(before.max)).toBeLessThan(1e-3);
});

test.each([
  ['grid', () => SoftBodyDesc.grid({ x: 0, y: 0 }, { x: 1, y: 0.5 }, 5, 4), 2],
  ['balloon', () => SoftBodyDesc.disk({ x: 0, y: 0 }, 1, 12), 3],
  ['rope', () => SoftBodyDesc.rope({ x: 0, y: 0 }, { x: 2, y: 0 }, 9), 2 * 0.0001],
])('a soft %s is drawn once, and goes when it is removed', (_, desc, area) => {
  const { world, view } = setUp({ lineWidth: 0.0001 });
  const body = world.createSoftBody(desc());
  expect(drawnArea(view) / area).toBeCloseTo(1, 2);
  world.removeSoftBody(body);
  expect(drawnArea(view)).toBe(0);
});

test('a skin takes the place of the flat shape, and is let go with its collider', () => {
  const sprite = new Object3D();
  const { world, view } = setUp({ skin: (collider) => (collider.isSensor() ? null : sprite) });
  const collider = world.createCollider(ColliderDesc.ball(1).setTranslation(3, 4));
  world.createCollider(ColliderDesc.ball(1).setSensor(true));
  expect(drawnArea(view)).toBe(0);
  expect(sprite.matrixWorld.elements.slice(12, 14)).toEqual([3, 4]);
  world.removeCollider(collider, true);
  view.updateMatrixWorld();
  expect(sprite.parent).toBeNull();
});

test('bad arguments are named', () => {
  const { world, view } = setUp();
  expect(() => new ColliderView({})).toThrow(/source must be/);
  expect(() => new ColliderView(world, { lineWidth: -1 })).toThrow(/lineWidth .* -1/);
  expect(() => (view.interpolation = 2)).toThrow(/interpolation .* 2/);
  expect(view.interpolation).toBe(1);
});
