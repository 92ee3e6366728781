import type { Obstacles } from '../../solver/obstacles.ts';
import type { StepFacts } from '../coupling/handover.ts';
import type { SoftProxy } from './soft-proxy.ts';

/** In g: the change of load that wakes a sleeper. */
const WAKING = 0.03;
/** In units of √(g × spacing): a wet body that is faster than this may not fall asleep. */
const CALM = 0.02;
/** Seconds over which a body's load is averaged. */
const LOAD_TIME = 0.25;

const vector = { x: 0, y: 0 };

/** Gives one soft body's nodes the water's push for Rapier's step, and takes it off afterwards. */
export class SoftHandover {
  /** Rounded as Rapier rounds them, so that taking them off leaves nothing. */
  private forces = new Float32Array(0);

  constructor(
    readonly proxy: SoftProxy,
    private readonly obstacles: Obstacles,
  ) {}

  give(facts: StepFacts): void {
    const { proxy } = this;
    const { positions, invMasses } = proxy.nodes;
    if (this.forces.length !== positions.length) this.forces = new Float32Array(positions.length);
    const { forces } = this;
    const { leads } = proxy.memory;
    const scale = facts.units.impulse / facts.duration;
    const centre = proxy.body.centerOfMass(vector);
    let torque = 0;
    for (let k = 0; k < forces.length; k += 2) {
      const node = this.obstacles.bodyAt(proxy.firstNode + k / 2);
      const x = node.impulseX * scale;
      const y = node.impulseY * scale;
      torque += (positions[k] - centre.x) * y - (positions[k + 1] - centre.y) * x;
      const gain = invMasses[k / 2] * facts.duration;
      forces[k] = gain > 0 ? x + leads[k] / gain : 0;
      forces[k + 1] = gain > 0 ? y + leads[k + 1] / gain : 0;
    }
    proxy.wall.torque = torque;
    proxy.memory.isWet = proxy.wall.impactSpeed >= 0;
    this.watchLoad(facts);
    if (proxy.yields) this.addForces(1);
  }

  /** After Rapier's step, on a body that is still whole. */
  takeBack({ duration, gravity, units }: StepFacts): void {
    const { proxy, forces } = this;
    const { nodes, memory } = proxy;
    const before = nodes.velocities;
    nodes.readMotion();
    memory.places.set(nodes.positions);
    if (!proxy.yields) return;
    this.addForces(-1);
    const { velocities, invMasses } = nodes;
    for (let k = 0; k < forces.length; k++) {
      const explained = (k & 1 ? proxy.ay : proxy.ax) + forces[k] * invMasses[k >> 1];
      memory.drives[k] = (velocities[k] - before[k]) / duration - explained;
    }
    this.findLeads(units.length);
    // Rapier would put a body to sleep while it still drifts or sinks slowly.
    if (memory.isWet && nodes.rmsSpeed > CALM * Math.sqrt(gravity * units.length))
      proxy.body.wakeUp();
  }

  /** Were the ballast set to Rapier's velocity, it would make or lose momentum in every step. */
  private findLeads(length: number): void {
    const { nodes, memory, firstNode } = this.proxy;
    for (let k = 0; k < memory.leads.length; k += 2) {
      const node = this.obstacles.bodyAt(firstNode + k / 2);
      const share = node.yields ? 1 - node.mobilityX / node.invMassX : 0;
      memory.leads[k] = share * (node.vx * length - nodes.velocities[k]);
      memory.leads[k + 1] = share * (node.vy * length - nodes.velocities[k + 1]);
    }
  }

  private addForces(sign: number): void {
    const { forces } = this;
    for (let k = 0; k < forces.length; k += 2) {
      if (forces[k] === 0 && forces[k + 1] === 0) continue;
      vector.x = sign * forces[k];
      vector.y = sign * forces[k + 1];
      this.proxy.body.addParticleForce(k / 2, vector, false);
    }
  }

  /** Wakes a sleeper whose load is no longer the one that it fell asleep under. */
  private watchLoad({ duration, gravity }: StepFacts): void {
    const { body, memory, wall, ax, ay, yields } = this.proxy;
    const mass = body.mass();
    if (!(mass > 0)) return;
    const changeX = wall.forceX / mass + ax - memory.loadX;
    const changeY = wall.forceY / mass + ay - memory.loadY;
    if (!yields && (memory.hasLoad || memory.isWet)) {
      const push = (Math.abs(wall.forceX) + Math.abs(wall.forceY)) / mass;
      if (Math.abs(changeX) + Math.abs(changeY) > WAKING * Math.max(gravity, push)) body.wakeUp();
      return;
    }
    const share = memory.hasLoad ? duration / (duration + LOAD_TIME) : 1;
    memory.loadX += share * changeX;
    memory.loadY += share * changeY;
    memory.hasLoad = true;
  }
}
