import type { Solver } from '../../solver/solver.ts';
import type { RigidBody, World } from '../rapier.ts';
import { SoftCoupler } from '../soft/soft-coupler.ts';
import type { Units } from '../units.ts';
import { BodyMemory, type BodyProxy } from './body-proxy.ts';
import type { ColliderWall } from './collider-wall.ts';
import { Handover, type StepFacts } from './handover.ts';
import { LinkReader } from './links.ts';
import { wrapAngle } from './pose.ts';
import { Survey } from './survey.ts';
import { WaterReach } from './water-reach.ts';

/** Dry bodies that joints and contacts may bring into one step. */
const MAX_DRY_BODIES = 256;
/** In spacings: a body that Rapier leaves this near to its proxy pushes no particle. */
const NEGLIGIBLE_MISS = 0.02;

/** Colliders and bodies in, forces out. */
export class Coupler {
  readonly survey: Survey;
  readonly reach: WaterReach;
  readonly soft: SoftCoupler;
  /** The walls of the last step, in the solver's order: the soft ones come last. */
  readonly walls: ColliderWall[] = [];
  /** Its bodies, likewise. */
  readonly proxies: BodyProxy[] = [];
  stepNumber = 0;
  private readonly placed: ColliderWall[] = [];
  private readonly links: LinkReader;
  private readonly handovers: Handover[] = [];
  private handoverCount = 0;
  private proxyLimit = Infinity;

  constructor(
    private readonly world: World,
    private readonly solver: Solver,
    private readonly units: Units,
  ) {
    this.survey = new Survey(world, solver.obstacles, units.length);
    this.reach = new WaterReach(solver.engine, units.length);
    this.soft = new SoftCoupler(world, solver.obstacles, this.survey, this.reach, units);
    this.links = new LinkReader(world, (body) => this.joinLinked(body));
  }

  /** Between steps: gives the solver every wall that meets the box, standing still. */
  placeWallsIn(minX: number, minY: number, maxX: number, maxY: number): void {
    const { obstacles } = this.solver;
    this.reach.boxes.set([minX, minY, maxX, maxY]);
    this.reach.count = 1;
    this.reach.widen(this.units.length);
    this.survey.run(this.reach, 0, true);
    this.placed.length = 0;
    for (const wall of this.survey.near) if (wall.isSolid) this.placed.push(wall);
    const { placed, soft } = this;
    soft.findNear(0);
    obstacles.reset(placed.length + soft.bodyCount, placed.length + soft.near.length, 0);
    this.placed.forEach((wall, index) => {
      wall.proxy?.writePose(obstacles.bodyAt(index), this.units.length);
      this.writeWall(wall, index);
    });
    soft.place(placed.length);
    obstacles.place();
  }

  /** Gives the solver the walls, bodies and links of a step. Returns whether any wall is fresh. */
  load(duration: number, gravity: number): boolean {
    const { proxies, walls, links, units, soft, survey } = this;
    const { obstacles } = this.solver;
    this.reach.measure(duration, gravity * duration * duration);
    const softSpeed = soft.findNear(duration);
    this.reach.widen(2 * softSpeed * duration);
    survey.run(this.reach, duration, false);
    survey.wallSpeed = Math.max(survey.wallSpeed, softSpeed);

    this.beginStep();
    for (const wall of survey.near) {
      if (!wall.isSolid) continue;
      walls.push(wall);
      if (!wall.proxy) continue;
      this.join(wall.proxy);
      wall.proxy.radius = Math.max(wall.proxy.radius, wall.radius());
    }
    links.count = 0;
    this.proxyLimit = proxies.length + MAX_DRY_BODIES;
    // The list grows while it is walked.
    for (let p = 0; p < proxies.length; p++) if (proxies[p].yields) links.read(proxies[p]);

    // After the proxies come the ground, and a body for each collider that has none.
    let bodyCount = proxies.length + 1;
    for (const wall of walls) if (!wall.proxy) bodyCount++;
    const linkCount = links.count + soft.findSupports();
    obstacles.reset(bodyCount + soft.bodyCount, walls.length + soft.near.length, linkCount);
    for (const proxy of proxies) proxy.write(obstacles.bodyAt(proxy.index), units);
    links.write(obstacles, proxies.length, units.length);
    let spareBody = proxies.length + 1;
    let anyFresh = false;
    for (const wall of walls) {
      this.writeWall(wall, wall.proxy?.index ?? spareBody++);
      anyFresh ||= wall.isFresh;
      wall.isFresh = false;
    }
    if (soft.load(bodyCount, this.stepNumber)) anyFresh = true;
    for (const { wall } of soft.near) walls.push(wall);
    obstacles.place();
    return anyFresh;
  }

  /** Reads the water's push from the solver, and hands it to Rapier. */
  give(facts: StepFacts): void {
    const { units } = this;
    const { obstacles } = this.solver;
    for (let w = 0; w < this.walls.length; w++) {
      const wall = this.walls[w];
      const record = obstacles.wallAt(w);
      wall.forceX = (record.impulseX * units.impulse) / facts.duration;
      wall.forceY = (record.impulseY * units.impulse) / facts.duration;
      wall.torque = (record.impulseSpin * units.inertia) / facts.duration;
      wall.impactSpeed = record.impactSpeed * units.length;
      if (wall.proxy && wall.impactSpeed >= 0) wall.proxy.isWet = true;
    }
    this.soft.give(facts);
    this.handoverCount = 0;
    for (const proxy of this.proxies) {
      if (!proxy.isDynamic) continue;
      const handover = (this.handovers[this.handoverCount++] ??= new Handover());
      handover.give(proxy, obstacles.bodyAt(proxy.index), facts);
    }
  }

  /** After Rapier's step: takes our forces off. Returns whether walls must follow their bodies. */
  takeBack(facts: StepFacts): boolean {
    const { obstacles } = this.solver;
    const { length } = this.units;
    for (let h = 0; h < this.handoverCount; h++) {
      const handover = this.handovers[h];
      if (this.exists(handover.proxy))
        handover.takeBack(obstacles.bodyAt(handover.proxy.index), facts);
    }
    let miss = this.soft.takeBack(facts);
    for (const proxy of this.proxies) {
      if (proxy.isFixed || !this.exists(proxy)) continue;
      const record = obstacles.bodyAt(proxy.index);
      proxy.readPose();
      proxy.writePose(record, length);
      const turn = (Math.abs(wrapAngle(record.nextAngle - record.angle)) * proxy.radius) / length;
      const shift = Math.abs(record.nextX - record.x) + Math.abs(record.nextY - record.y);
      if (proxy.radius > 0) miss = Math.max(miss, shift + turn);
    }
    return miss > NEGLIGIBLE_MISS;
  }

  /** Lets the bodies that the water carried fall, now that there is none. */
  releaseAll(): void {
    for (const proxy of this.proxies) if (proxy.isWet && this.exists(proxy)) proxy.body.wakeUp();
    this.soft.wakeWet();
    this.beginStep();
  }

  private beginStep(): void {
    for (const wall of this.walls) {
      wall.forceX = wall.forceY = wall.torque = 0;
      wall.impactSpeed = -1;
    }
    this.walls.length = this.proxies.length = this.soft.joined.length = 0;
    this.stepNumber++;
  }

  private exists({ body }: BodyProxy): boolean {
    return this.world.getRigidBody(body.handle) === body;
  }

  private join(proxy: BodyProxy): void {
    if (proxy.joinedAt === this.stepNumber) return;
    if (proxy.joinedAt !== this.stepNumber - 1) proxy.memory = new BodyMemory();
    proxy.joinedAt = this.stepNumber;
    proxy.index = this.proxies.push(proxy) - 1;
    proxy.isWet = false;
    if (proxy.isDynamic) proxy.readDynamics(this.world);
  }

  private joinLinked(body: RigidBody | null): BodyProxy | undefined {
    if (!body) return undefined;
    const proxy = this.survey.proxyOf(body);
    if (proxy.joinedAt !== this.stepNumber && this.proxies.length >= this.proxyLimit)
      return undefined;
    this.survey.readProxy(proxy);
    this.join(proxy);
    return proxy;
  }

  private writeWall(wall: ColliderWall, body: number): void {
    const { obstacles } = this.solver;
    const { length } = this.units;
    const { offset, proxy } = wall;
    const pivotX = proxy?.centreX ?? offset.worldX(wall.centroidX, wall.centroidY);
    const pivotY = proxy?.centreY ?? offset.worldY(wall.centroidX, wall.centroidY);
    if (!proxy) {
      obstacles.bodyAt(body).nextX = pivotX / length;
      obstacles.bodyAt(body).nextY = pivotY / length;
    }
    const record = obstacles.addWall(wall.storedOutline(), body);
    record.offsetX = (offset.x - pivotX) / length;
    record.offsetY = (offset.y - pivotY) / length;
    record.offsetAngle = offset.angle;
    record.groups = wall.groups;
    record.slip = wall.options.slip ?? -1;
    record.feels = Number(!wall.options.oneWay);
    record.fresh = Number(wall.isFresh);
  }
}
