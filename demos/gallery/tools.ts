import RAPIER from '@dimforge/rapier2d';
import type { RigidBody, SoftBody, Vector } from '@dimforge/rapier2d';
import { createCrate } from '../scenes/tank.ts';
import type { Exhibit } from './exhibit.ts';

/** What one finger or one held button does, from going down to coming up. */
export interface Gesture {
  /** Called when the pointer moves. */
  move?(point: Vector): void;
  /** Called before each step, with the place of the pointer. */
  step?(point: Vector): void;
  end?(): void;
}

export type Tool = (exhibit: Exhibit, start: Vector) => Gesture;

const ORIGIN = { x: 0, y: 0 };
/** In turn: wood, a beach ball, light wood, steel, heavy wood. */
const CARGO_DENSITIES = [0.5, 0.1, 0.25, 2.5, 0.8];
/** Pouring stops after this many particles more than there were at its start. */
const MOST_POURED = 6000;
/** In exhibit units a second. A flick of the mouse would otherwise be a gunshot. */
const TOP_SPEED = 25;

const dropped = new WeakMap<Exhibit, number>();

/** One step's travel from one point towards another. */
function approach({ unit, scene }: Exhibit, from: Vector, to: Vector): Vector {
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const share = Math.min(0.5, (TOP_SPEED * unit * scene.world.timestep) / distance);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** A kinematic body that follows the pointer. */
function createHand(exhibit: Exhibit, { x, y }: Vector): Gesture & { body: RigidBody } {
  const { world } = exhibit.scene;
  const body = world.createRigidBody(
    RAPIER.RigidBodyDesc.kinematicPositionBased().setTranslation(x, y),
  );
  return {
    body,
    step: (point) => body.setNextKinematicTranslation(approach(exhibit, body.translation(), point)),
    end: () => world.removeRigidBody(body),
  };
}

function dragBody(exhibit: Exhibit, start: Vector, body: RigidBody): Gesture {
  const hand = createHand(exhibit, start);
  const [x, y] = [start.x - body.translation().x, start.y - body.translation().y];
  const [cos, sin] = [Math.cos(body.rotation()), Math.sin(body.rotation())];
  const grip = { x: cos * x + sin * y, y: cos * y - sin * x };
  // Strong enough for the water that a light body has to push away, too.
  const mass = body.mass() + body.collider(0).volume();
  const spring = RAPIER.JointData.spring(0, 150 * mass, 15 * mass, ORIGIN, grip);
  exhibit.scene.world.createImpulseJoint(spring, hand.body, body, true);
  return hand;
}

function dragParticle(exhibit: Exhibit, body: SoftBody, index: number): Gesture {
  return {
    step(point): void {
      if (!body.isValid() || index >= body.numParticles()) return;
      const from = body.particlePosition(index);
      const to = approach(exhibit, from, point);
      const rate = 1 / exhibit.scene.world.timestep;
      body.wakeUp();
      body.setParticleVelocity(index, { x: (to.x - from.x) * rate, y: (to.y - from.y) * rate });
    },
  };
}

/** Takes hold of the loose thing at a point, if there is one. */
function grab(exhibit: Exhibit, point: Vector): Gesture | undefined {
  const { world } = exhibit.scene;
  let nearest = exhibit.unit / 2;
  let gesture: Gesture | undefined;
  for (const body of world.softBodies.getAll()) {
    const points = body.particlePositions();
    for (let i = 0; i < points.length / 2; i++) {
      const distance = Math.hypot(points[2 * i] - point.x, points[2 * i + 1] - point.y);
      if (distance >= nearest || body.isParticlePinned(i)) continue;
      nearest = distance;
      gesture = dragParticle(exhibit, body, i);
    }
  }
  const hit = world.colliders
    .getAll()
    .find(
      (collider) =>
        !collider.isDeformable() && collider.parent()?.isDynamic() && collider.containsPoint(point),
    );
  return hit ? dragBody(exhibit, point, hit.parent()!) : gesture;
}

const drop: Tool = (exhibit, position) => {
  const held = grab(exhibit, position);
  if (held) return held;
  const { world } = exhibit.scene;
  const count = dropped.get(exhibit) ?? 0;
  dropped.set(exhibit, count + 1);
  const density = CARGO_DENSITIES[count % CARGO_DENSITIES.length];
  if (density > 0.1) {
    createCrate(RAPIER, world, {
      position,
      width: exhibit.unit,
      density,
      rotation: 0.3 * Math.cos(count),
    });
  } else {
    const ball = world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic().setTranslation(position.x, position.y),
    );
    world.createCollider(RAPIER.ColliderDesc.ball(exhibit.unit / 2).setDensity(density), ball);
  }
  return {};
};

const pour: Tool = ({ scene: { fluid, world }, unit }, position) => {
  const most = fluid.count + MOST_POURED;
  const velocity = { x: 0, y: (world.gravity.y > 0 ? 7 : -7) * unit };
  const emitter = fluid.createEmitter({
    position,
    velocity,
    width: Math.max(unit / 2, 3 * fluid.spacing),
  });
  return {
    step(point): void {
      emitter.configure({ position: point });
      emitter.enabled = fluid.count < most;
    },
    end: () => fluid.removeEmitter(emitter),
  };
};

const stir: Tool = (exhibit, start) => {
  const hand = createHand(exhibit, start);
  // It meets the water only, so that it cannot crush a crate into the floor.
  const spoon = RAPIER.ColliderDesc.ball(0.55 * exhibit.unit).setActiveCollisionTypes(0 as never);
  exhibit.scene.world.createCollider(spoon, hand.body);
  return hand;
};

const draw: Tool = ({ scene, unit }, start) => {
  let last = start;
  return {
    move(point): void {
      if (Math.hypot(point.x - last.x, point.y - last.y) < unit / 2) return;
      scene.draw?.(last, point);
      last = point;
    },
  };
};

export const tools = { drop, pour, stir, draw };
export type ToolName = keyof typeof tools;
