import type { Solver } from '../../solver/solver.ts';
import type { World } from '../rapier.ts';
import { SoftCoupler } from '../soft/soft-coupler.ts';
import type { Units } from '../units.ts';
import type { BodyProxy } from './body-proxy.ts';
import { Cast } from './cast.ts';
import type { ColliderWall } from './collider-wall.ts';
import { Handover, type StepFacts } from './handover.ts';
import { wrapAngle } from './pose.ts';
import { Survey } from './survey.ts';
import { WaterReach } from './water-reach.ts';

/** In spacings: a body that Rapier leaves this near to its proxy pushes no particle. */
const NEGLIGIBLE_MISS = 0.02;

/** Colliders and bodies in, forces out. */
export class Coupler {
  readonly survey: Survey;
  readonly reach: WaterReach;
  readonly soft: SoftCoupler;
  private readonly cast: Cast;
  private readonly handovers: Handover[] = [];
  private handoverCount = 0;

  constructor(
    private readonly world: World,
    private readonly solver: Solver,
    private readonly units: Units,
  ) {
    this.survey = new Survey(world, solver.obstacles, units.length);
    this.reach = new WaterReach(solver.engine, units.length);
    this.soft = new SoftCoupler(world, solver.obstacles, this.survey, this.reach, units);
    this.cast = new Cast(world, this.survey);
  }

  get stepNumber(): number {
    return this.cast.stepNumber;
  }

  /** The walls of the last step, in the solver's order: the soft ones come last. */
  get walls(): ColliderWall[] {
    return this.cast.walls.items;
  }

  /** Its bodies, likewise. */
  get proxies(): BodyProxy[] {
    return this.cast.proxies.items;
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
    obstacles.reset(placed.length + soft.bodyCount, placed.length + soft.near.count, 0);
    placed.forEach((wall, index) => {
      wall.proxy?.writePose(obstacles.bodyAt(index), this.units.length);
      wall.write(index);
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
    this.cast.gather();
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
      wall.impactSpeed =
        record.impactCount > 0 ? (record.impactSum / record.impactCount) * length : -1;
      if (!wall.proxy || wall.impactSpeed < 0) continue;
      wall.proxy.isWet = true;
      wall.proxy.impactSpeed = Math.max(wall.proxy.impactSpeed, wall.impactSpeed);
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
    const { walls } = this;
    for (let w = 0; w < walls.length; w++) {
      if (!walls[w].isSoft) walls[w].former.set(walls[w].offset, walls[w].proxy?.pose);
    }
    return hasMissed;
  }

  /** Lets the bodies that the water carried fall, now that there is none. */
  releaseAll(): void {
    for (const proxy of this.proxies) if (proxy.isWet && this.exists(proxy)) proxy.body.wakeUp();
    this.soft.wakeWet();
    this.beginStep();
    this.cast.end();
    this.soft.joined.end();
  }

  private beginStep(): void {
    this.cast.begin();
    this.soft.joined.begin();
  }

  /** Returns whether any wall is fresh. */
  private writeObstacles(): boolean {
    const { cast, units, soft } = this;
    const { walls, proxies, links } = cast;
    const { obstacles } = this.solver;
    // After the proxies come the ground, and a body for each collider that has none.
    let bodyCount = proxies.count + 1;
    for (let w = 0; w < walls.count; w++) if (!walls.items[w].proxy) bodyCount++;
    const linkCount = links.count + soft.findSupports();
    obstacles.reset(bodyCount + soft.bodyCount, walls.count + soft.near.count, linkCount);
    for (let p = 0; p < proxies.count; p++) proxies.items[p].write(obstacles.bodyAt(p), units);
    links.write(obstacles, proxies.count, units.length);
    let spareBody = proxies.count + 1;
    let anyFresh = false;
    for (let w = 0; w < walls.count; w++) {
      const wall = walls.items[w];
      wall.write(wall.proxy?.index ?? spareBody++, cast.stepNumber);
      anyFresh ||= wall.isFresh;
      wall.isFresh = false;
    }
    if (soft.load(bodyCount, cast.stepNumber)) anyFresh = true;
    for (let s = 0; s < soft.near.count; s++) walls.add(soft.near.items[s].wall);
    cast.end();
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
}
