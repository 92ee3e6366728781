import type { Obstacles } from '../../solver/obstacles.ts';
import type { Collider, RigidBody, World } from '../rapier.ts';
import { isSoftSurface } from '../soft/surface.ts';
import { BodyProxy } from './body-proxy.ts';
import { ColliderWall } from './collider-wall.ts';
import type { WaterReach } from './water-reach.ts';

/** Colliders far from the water that are read anyway in each step, in turn. */
const PATROL = 32;

const centre = { x: 0, y: 0 };
const half = { x: 0, y: 0 };
const byRank = (a: ColliderWall, b: ColliderWall): number => a.rank - b.rank;

/**
 * Finds the colliders near the water without reading them all. It reads those that are new, were
 * near, are on a moving body, or that Rapier's broad phase puts near, and a few of the rest.
 */
export class Survey {
  /** In Rapier's order, solid or not. */
  readonly near: ColliderWall[] = [];
  /** Of the fastest solid one. */
  wallSpeed = 0;
  private all: ColliderWall[] = [];
  readonly unread: ColliderWall[] = [];
  private readonly walls = new WeakMap<Collider, ColliderWall>();
  private readonly proxies = new WeakMap<RigidBody, BodyProxy>();
  private readonly softSurfaces = new WeakSet<ColliderWall>();
  private readonly queue: ColliderWall[] = [];
  private readonly pushers: ColliderWall[] = [];
  private serial = 0;
  patrolCursor = 0;
  private matched = 0;
  private duration = 0;

  constructor(
    private readonly world: World,
    private readonly obstacles: Obstacles,
    private readonly spacing: number,
  ) {}

  wallOf(collider: Collider): ColliderWall {
    let wall = this.walls.get(collider);
    if (!wall) {
      const body = collider.parent();
      const proxy = body ? this.proxyOf(body) : undefined;
      wall = new ColliderWall(collider, proxy, this.obstacles, this.spacing);
      this.walls.set(collider, wall);
      // A soft body's surface is a wall by its nodes, and must not count twice.
      if (isSoftSurface(collider)) this.softSurfaces.add(wall);
      else this.unread.push(wall);
    }
    return wall;
  }

  knownWall(collider: Collider): ColliderWall | undefined {
    return this.walls.get(collider);
  }

  proxyOf(body: RigidBody): BodyProxy {
    let proxy = this.proxies.get(body);
    if (!proxy) this.proxies.set(body, (proxy = new BodyProxy(body)));
    return proxy;
  }

  /** Reads the body's motion, unless this survey has. */
  readProxy(proxy: BodyProxy): void {
    if (proxy.readAt !== this.serial) proxy.readMotion(this.duration);
    proxy.readAt = this.serial;
  }

  /** Fills `near`. `thorough` reads every collider, for when the water is somewhere new. */
  run(reach: WaterReach, duration: number, thorough: boolean): void {
    const { queue, near } = this;
    this.serial++;
    this.duration = duration;
    this.followMembership();
    queue.length = 0;
    for (const wall of this.unread) this.enqueue(wall);
    for (const wall of near) this.enqueue(wall);
    this.world.forEachActiveRigidBody(this.enqueueBody);
    const patrol = thorough ? this.all.length : Math.min(PATROL, this.all.length);
    for (let k = 0; k < patrol; k++) {
      this.patrolCursor = (this.patrolCursor + 1) % this.all.length;
      this.enqueue(this.all[this.patrolCursor]);
    }
    const patrolled = this.readQueue(0);
    this.unread.length = 0;

    this.wallSpeed = 0;
    for (const wall of queue) {
      const speed = wall.isSolid ? wall.speed() : 0;
      if (speed > this.wallSpeed && wall.meets(reach, duration)) this.wallSpeed = speed;
    }
    // What a wall hits may leave at twice its speed.
    reach.widen(2 * this.wallSpeed * duration);
    if (duration > 0) this.extendToPushers(reach, duration);
    if (queue.length < this.all.length) this.askBroadPhase(reach);
    this.readQueue(patrolled);

    near.length = 0;
    let isOrdered = true;
    for (const wall of queue) {
      if (!wall.meets(reach, duration)) continue;
      if (near.length > 0 && near[near.length - 1].rank > wall.rank) isOrdered = false;
      near.push(wall);
    }
    if (!isOrdered) near.sort(byRank);
  }

  private extendToPushers(reach: WaterReach, duration: number): void {
    const { pushers } = this;
    pushers.length = 0;
    for (const wall of this.queue) {
      const pushes = wall.isSolid && (wall.isFresh || wall.speed() > 0 || wall.proxy?.isDynamic);
      if (pushes && wall.meets(reach, duration)) pushers.push(wall);
    }
    if (pushers.length > 0) reach.beginExtra();
    for (const wall of pushers) wall.extend(reach, duration);
  }

  private readQueue(first: number): number {
    for (let k = first; k < this.queue.length; k++) {
      const wall = this.queue[k];
      if (wall.proxy) this.readProxy(wall.proxy);
      wall.read();
    }
    return this.queue.length;
  }

  private askBroadPhase({ boxes, count }: WaterReach): void {
    for (let k = 0; k < 4 * count; k += 4) {
      centre.x = (boxes[k] + boxes[k + 2]) / 2;
      centre.y = (boxes[k + 1] + boxes[k + 3]) / 2;
      half.x = boxes[k + 2] - centre.x;
      half.y = boxes[k + 3] - centre.y;
      this.world.collidersWithAabbIntersectingAabb(centre, half, this.enqueueCollider);
    }
  }

  /** Compares Rapier's list with ours, which costs no call into its WebAssembly. */
  private followMembership(): void {
    this.matched = 0;
    this.world.colliders.forEach(this.match);
    if (this.matched === this.all.length && this.matched === this.world.colliders.len()) return;
    const before = this.all;
    for (const wall of before) wall.rank = -1;
    this.all = this.world.colliders.getAll().map((collider, rank) => {
      const wall = this.wallOf(collider);
      wall.rank = rank;
      return wall;
    });
    for (const wall of before) if (wall.rank < 0) wall.release();
  }

  private readonly match = (collider: Collider): void => {
    if (this.all[this.matched]?.collider === collider) this.matched++;
  };

  private enqueue(wall: ColliderWall): void {
    if (wall.readAt === this.serial || this.all[wall.rank] !== wall) return;
    wall.readAt = this.serial;
    if (!this.softSurfaces.has(wall)) this.queue.push(wall);
  }

  // The broad phase and the list of active bodies may still name what the game has removed.
  private readonly enqueueCollider = (collider: Collider | null): boolean => {
    if (collider) this.enqueue(this.wallOf(collider));
    return true;
  };

  private readonly enqueueBody = (body: RigidBody | null): void => {
    if (!body) return;
    for (let c = body.numColliders() - 1; c >= 0; c--) this.enqueueCollider(body.collider(c));
  };
}
