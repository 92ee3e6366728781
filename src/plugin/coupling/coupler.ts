import type { Solver } from '../../solver/solver.ts';
import type { RigidBody, World } from '../rapier.ts';
import { SoftCoupler } from '../soft/soft-coupler.ts';
import type { Units } from '../units.ts';
import { BodyMemory, type BodyProxy } from './body-proxy.ts';
import type { ColliderWall } from './collider-wall.ts';
import { Handover, type StepFacts } from './handover.ts';
import { LinkReader } from './links.ts';
import { wrapAngle } from './pose.ts';
import { Refill } from './refill.ts';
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
  stepNumber = 0;
  private readonly stepWalls = new Refill<ColliderWall>();
  private readonly stepProxies = new Refill<BodyProxy>();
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
    this.links = new LinkReader(world, this.survey, (body) => this.joinLinked(body));
  }

  /** The walls of the last step, in the solver's order: the soft ones come last. */
  get walls(): ColliderWall[] {
    return this.stepWalls.items;
  }

  /** Its bodies, likewise. */
  get proxies(): BodyProxy[] {
    return this.stepProxies.items;
  }

  /** Between steps: gives the solver every wall that meets the box, standing still. */
  placeWallsIn(minX: number, minY: number, maxX: number, maxY: number): void {
    const { obstacles } = this.solver;
    this.reach.boxes.set([minX, minY, maxX, maxY]);
    this.reach.count = 1;
    this.reach.widen(this.units.length);
    this.survey.run(this.reach, 0, true);
    const placed = this.survey.near.filter((wall) => wall.isSolid);
    const { soft } = this;
    soft.findNear(0);
    obstacles.reset(placed.length + soft.bodyCount, placed.length + soft.near.length, 0);
    placed.forEach((wall, index) => {
      wall.proxy?.writePose(obstacles.bodyAt(index), this.units.length);
      this.writeWall(wall, index);
    });
    soft.place(placed.length);
    obstacles.place();
  }

  /** Gives the solver the walls, bodies and links of a step. Returns whether any wall is fresh. */
  load(duration: number, gravity: number): boolean {
    const { soft, survey } = this;
    this.reach.measure(duration, gravity * duration * duration);
    const softSpeed = soft.findNear(duration);
    this.reach.widen(2 * softSpeed * duration);
    survey.run(this.reach, duration, false);
    survey.wallSpeed = Math.max(survey.wallSpeed, softSpeed);

    this.beginStep();
    this.joinBodies();
    return this.writeObstacles();
  }

  /** Reads the water's push from the solver, and hands it to Rapier. */
  give(facts: StepFacts): void {
    const { impulse, inertia, length } = this.units;
    const { obstacles } = this.solver;
    for (let w = 0; w < this.walls.length; w++) {
      const wall = this.walls[w];
      const record = obstacles.wallAt(w);
      wall.forceX = (record.impulseX * impulse) / facts.duration;
      wall.forceY = (record.impulseY * impulse) / facts.duration;
      wall.torque = (record.impulseSpin * inertia) / facts.duration;
      wall.impactSpeed = record.impactSpeed * length;
      if (wall.proxy && wall.impactSpeed >= 0) wall.proxy.isWet = true;
    }
    this.soft.give(facts);
    this.handoverCount = 0;
    for (let p = 0; p < this.proxies.length; p++) {
      const proxy = this.proxies[p];
      if (!proxy.isDynamic) continue;
      const handover = (this.handovers[this.handoverCount++] ??= new Handover());
      handover.give(proxy, obstacles.bodyAt(proxy.index), facts);
    }
  }

  /** After Rapier's step: takes our forces off. Returns whether walls must follow their bodies. */
  takeBack(facts: StepFacts): boolean {
    const { obstacles } = this.solver;
    for (let h = 0; h < this.handoverCount; h++) {
      const handover = this.handovers[h];
      if (this.exists(handover.proxy))
        handover.takeBack(obstacles.bodyAt(handover.proxy.index), facts);
    }
    let hasMissed = this.soft.takeBack(facts) > NEGLIGIBLE_MISS;
    for (let p = 0; p < this.proxies.length; p++) {
      const proxy = this.proxies[p];
      if (proxy.isFixed || !this.exists(proxy)) continue;
      proxy.readPose();
      if (this.moveOn(proxy)) hasMissed = true;
    }
    return hasMissed;
  }

  /** Lets the bodies that the water carried fall, now that there is none. */
  releaseAll(): void {
    for (const proxy of this.proxies) if (proxy.isWet && this.exists(proxy)) proxy.body.wakeUp();
    this.soft.wakeWet();
    this.beginStep();
    this.stepWalls.end();
    this.stepProxies.end();
  }

  private beginStep(): void {
    const { walls } = this;
    for (let w = 0; w < walls.length; w++) {
      walls[w].forceX = walls[w].forceY = walls[w].torque = 0;
      walls[w].impactSpeed = -1;
    }
    this.stepWalls.begin();
    this.stepProxies.begin();
    this.soft.joined.length = 0;
    this.stepNumber++;
  }

  /** Takes in the solid walls near the water, their bodies, and all that those are linked to. */
  private joinBodies(): void {
    const { stepProxies, links } = this;
    const { near } = this.survey;
    for (let w = 0; w < near.length; w++) {
      const { proxy, isSolid, radius } = near[w];
      if (!isSolid) continue;
      this.stepWalls.add(near[w]);
      if (!proxy) continue;
      this.join(proxy);
      proxy.radius = Math.max(proxy.radius, radius);
    }
    links.begin(this.stepNumber);
    this.proxyLimit = stepProxies.count + MAX_DRY_BODIES;
    // The list grows while it is walked.
    for (let p = 0; p < stepProxies.count; p++) links.read(stepProxies.items[p]);
    stepProxies.end();
  }

  /** Returns whether any wall is fresh. */
  private writeObstacles(): boolean {
    const { proxies, walls, links, units, soft } = this;
    const { obstacles } = this.solver;
    const wallCount = this.stepWalls.count;
    // After the proxies come the ground, and a body for each collider that has none.
    let bodyCount = proxies.length + 1;
    for (let w = 0; w < wallCount; w++) if (!walls[w].proxy) bodyCount++;
    const linkCount = links.count + soft.findSupports();
    obstacles.reset(bodyCount + soft.bodyCount, wallCount + soft.near.length, linkCount);
    for (let p = 0; p < proxies.length; p++) proxies[p].write(obstacles.bodyAt(p), units);
    links.write(obstacles, proxies.length, units.length);
    let spareBody = proxies.length + 1;
    let anyFresh = false;
    for (let w = 0; w < wallCount; w++) {
      const wall = walls[w];
      this.writeWall(wall, wall.proxy?.index ?? spareBody++);
      anyFresh ||= wall.isFresh;
      wall.isFresh = false;
    }
    if (soft.load(bodyCount, this.stepNumber)) anyFresh = true;
    for (let s = 0; s < soft.near.length; s++) this.stepWalls.add(soft.near[s].wall);
    this.stepWalls.end();
    obstacles.place();
    return anyFresh;
  }

  /** Aims a proxy at where Rapier has put its body. Returns whether that may push a particle. */
  private moveOn(proxy: BodyProxy): boolean {
    const { length } = this.units;
    const record = this.solver.obstacles.bodyAt(proxy.index);
    proxy.writePose(record, length);
    const turn = (Math.abs(wrapAngle(proxy.pose.angle - record.angle)) * proxy.radius) / length;
    const shift = Math.abs(record.nextX - record.x) + Math.abs(record.nextY - record.y);
    return proxy.radius > 0 && shift + turn > NEGLIGIBLE_MISS;
  }

  private exists({ body }: BodyProxy): boolean {
    return this.world.getRigidBody(body.handle) === body;
  }

  private join(proxy: BodyProxy): void {
    if (proxy.joinedAt === this.stepNumber) return;
    if (proxy.joinedAt !== this.stepNumber - 1) proxy.memory = new BodyMemory();
    proxy.joinedAt = this.stepNumber;
    proxy.index = this.stepProxies.add(proxy);
    proxy.isWet = false;
    if (proxy.isDynamic) proxy.readDynamics(this.world);
  }

  private joinLinked(body: RigidBody | null): BodyProxy | undefined {
    if (!body) return undefined;
    const proxy = this.survey.proxyOf(body);
    if (proxy.joinedAt !== this.stepNumber && this.stepProxies.count >= this.proxyLimit)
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
