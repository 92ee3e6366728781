import type { Obstacles } from '../../solver/obstacles.ts';
import type { Collider, ImpulseJoint, RigidBody, World } from '../rapier.ts';
import type { BodyProxy } from './body-proxy.ts';
import { wrapAngle } from './pose.ts';

// Rapier's JointType.
const REVOLUTE = 0;
const FIXED = 1;
const PRISMATIC = 2;
const ROPE = 3;

type Manifold = Parameters<Parameters<World['contactPair']>[2]>[0];
type LimitedJoint = ImpulseJoint & {
  limitsEnabled(): boolean;
  limitsMin(): number;
  limitsMax(): number;
};

/** One direction in which two bodies are held, in the world's units. A body of −1 is the ground. */
class Link {
  a = 0;
  b = 0;
  nx = 0;
  ny = 0;
  momentA = 0;
  momentB = 0;
  /** NaN if it holds both ways. */
  gap = NaN;
  friction = 0;
}

const normal = { x: 0, y: 0 };
const point = { x: 0, y: 0 };

/** Reads the joints and contacts that hold the bodies in the water, and the bodies they lead to. */
export class LinkReader {
  count = 0;
  private readonly links: Link[] = [];
  private readonly others: (Collider | null)[] = [];
  private readonly joints: number[] = [];
  private a: BodyProxy | undefined;
  private b: BodyProxy | undefined;
  private other: RigidBody | null = null;

  /** `join` gives a body's proxy, bringing it into the step; or nothing, to treat it as ground. */
  constructor(
    private readonly world: World,
    private readonly join: (body: RigidBody | null) => BodyProxy | undefined,
  ) {}

  /** Adds the links of one body. Bodies must come in order of `index`, each link being added once. */
  read(proxy: BodyProxy): void {
    const { world } = this;
    const { body } = proxy;
    if (world.impulseJoints.len() > 0) {
      this.joints.length = 0;
      world.impulseJoints.forEachJointHandleAttachedToRigidBody(body.handle, this.listJoint);
      for (const handle of this.joints) this.readJoint(proxy, world.getImpulseJoint(handle));
    }
    if (!proxy.memory.held) return;
    for (let c = 0; c < body.numColliders(); c++) {
      const collider = body.collider(c);
      this.others.length = 0;
      world.contactPairsWith(collider, this.listCollider);
      for (const other of this.others) {
        // A soft body is neither ground nor one rigid whole. Its push is learnt as a drive.
        if (!other?.isEnabled() || other.parent()?.isSoftFrame?.()) continue;
        this.a = proxy;
        this.other = other.parent();
        world.contactPair(collider, other, this.readManifold);
      }
    }
  }

  write(obstacles: Obstacles, ground: number, length: number): void {
    for (let l = 0; l < this.count; l++) {
      const { a, b, nx, ny, momentA, momentB, gap, friction } = this.links[l];
      const record = obstacles.addLink(a < 0 ? ground : a, b < 0 ? ground : b);
      record.nx = nx;
      record.ny = ny;
      record.momentA = momentA / length;
      record.momentB = momentB / length;
      record.oneSided = Number(!Number.isNaN(gap));
      record.gap = Number.isNaN(gap) ? 0 : gap / length;
      record.friction = friction;
    }
  }

  private readonly listJoint = (handle: number): void => void this.joints.push(handle);
  private readonly listCollider = (other: Collider | null): void => void this.others.push(other);

  private readonly readManifold = (manifold: Manifold, flipped: boolean): void => {
    const points = manifold.numSolverContacts();
    if (points === 0) return;
    const b = (this.b = this.join(this.other));
    if (b?.yields && b.memory.held && b.index < this.a!.index) return;
    const { x, y } = manifold.normal(normal);
    const nx = flipped ? -x : x;
    const ny = flipped ? -y : y;
    // Rapier before 0.21 keeps friction with each point.
    const friction = manifold.friction?.() ?? 0.5;
    for (let p = 0; p < points; p++) {
      const { x: px, y: py } = manifold.solverContactPoint(p, point)!;
      this.addAlong(nx, ny, px, py, px, py).gap = manifold.solverContactDist(p);
      if (friction > 0) this.addAlong(-ny, nx, px, py, px, py).friction = friction;
    }
  };

  private readJoint(proxy: BodyProxy, joint: ImpulseJoint | null): void {
    if (!joint || joint.body1().isSoftFrame?.() || joint.body2().isSoftFrame?.()) return;
    const a = (this.a = this.join(joint.body1()));
    const b = (this.b = this.join(joint.body2()));
    const other = a === proxy ? b : a;
    if (!a || !b || (other!.yields && other!.index < proxy.index)) return;
    const { x: x1, y: y1 } = joint.anchor1(point);
    const { x: x2, y: y2 } = joint.anchor2(point);
    const ax = a.pose.worldX(x1, y1);
    const ay = a.pose.worldY(x1, y1);
    const bx = b.pose.worldX(x2, y2);
    const by = b.pose.worldY(x2, y2);
    const type: number = joint.type();
    if (type === REVOLUTE || type === FIXED) {
      this.addAlong(1, 0, ax, ay, bx, by);
      this.addAlong(0, 1, ax, ay, bx, by);
    }
    if (type === FIXED || type === PRISMATIC) this.add(0, 0, 1, 1);
    if (type === REVOLUTE && (joint as LimitedJoint).limitsEnabled()) {
      const angle = wrapAngle(b.pose.angle - a.pose.angle);
      this.add(0, 0, 1, 1).gap = angle - (joint as LimitedJoint).limitsMin();
      this.add(0, 0, -1, -1).gap = (joint as LimitedJoint).limitsMax() - angle;
    }
    // Rapier does not tell a rope's length, but one that holds its body is taut.
    const span = Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    if (type === ROPE && proxy.memory.held && span > 0) {
      this.addAlong((ax - bx) / span, (ay - by) / span, ax, ay, bx, by).gap = 0;
    }
  }

  private addAlong(nx: number, ny: number, ax: number, ay: number, bx: number, by: number): Link {
    const { a, b } = this;
    const momentA = a ? (ax - a.pivotX) * ny - (ay - a.pivotY) * nx : 0;
    const momentB = b ? (bx - b.pivotX) * ny - (by - b.pivotY) * nx : 0;
    return this.add(nx, ny, momentA, momentB);
  }

  private add(nx: number, ny: number, momentA: number, momentB: number): Link {
    const link = (this.links[this.count++] ??= new Link());
    link.a = this.a?.index ?? -1;
    link.b = this.b?.index ?? -1;
    link.nx = nx;
    link.ny = ny;
    link.momentA = momentA;
    link.momentB = momentB;
    link.gap = NaN;
    link.friction = 0;
    return link;
  }
}
